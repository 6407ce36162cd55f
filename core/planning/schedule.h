/* Shares one solve's work among its materials. */
#ifndef LC_SCHEDULE_H
#define LC_SCHEDULE_H

#include "core/planning/materials.h"

/* Improves every order that has a first plan, and then tidies it. */
void lc_improve_all(lc_workspace *work, lc_materials *materials, bool allow_unplaced);

#endif
