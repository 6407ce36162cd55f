/* Lets materials share blade settings, which a plan pays for once. */
#ifndef LC_BLADES_SHARING_H
#define LC_BLADES_SHARING_H

#include "core/planning/materials.h"

/* Whether settings cost anything, and several materials have parts to cut. */
bool lc_may_share_settings(const lc_materials *materials);

/* Plans each material again with the others' settings free, in about `steps` in all. The cost of
 * the whole plan rises only if it cuts more parts. That of a material on its own may rise. */
void lc_share_across_materials(lc_materials *materials, int64_t steps);

#endif
