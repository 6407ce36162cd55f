/* Plain C kernels on 64-bit lanes. */
#include "core/kernels/kernels.h"

#define KERNEL static inline
typedef int64_t lane;
typedef uint64_t unsigned_lane;
#include "core/kernels/plain_blocks.h"
#include "core/kernels/plain_grades.h"

#define KERNEL_SET lc_plain64
#include "core/kernels/set.h"
