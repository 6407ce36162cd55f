/* The cores and memory that this process may use: its container's, where that has limits. */
#ifndef SERVER_MACHINE_H
#define SERVER_MACHINE_H

#include "server/options.h"

options_machine machine_detect(void);

/* Lowers `machine` to the limits of the cgroup (version 1 or 2) that is mounted at `folder`. */
void machine_apply_cgroup(const char *folder, options_machine *machine);

#endif
