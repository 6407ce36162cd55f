/* Plain C kernels on 32-bit lanes. */
#include "core/kernels/kernels.h"

#define KERNEL static inline
typedef int32_t lane;
typedef uint32_t unsigned_lane;
#include "core/kernels/plain_blocks.h"
#include "core/kernels/plain_grades.h"

#define KERNEL_SET lc_plain32
#include "core/kernels/set.h"
