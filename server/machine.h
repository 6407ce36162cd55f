/* The cores and memory that this process may use: its container's, where that has limits. */
#ifndef SERVER_MACHINE_H
#define SERVER_MACHINE_H

#include "server/options.h"

options_machine machine_detect(void);

/* Lowers `machine` to the limits of a process's cgroups (version 1 or 2) and their ancestors.
 * `mount` is where they are mounted, and `membership` a file in the form of /proc/self/cgroup. */
void machine_apply_cgroups(const char *mount, const char *membership, options_machine *machine);

/* This process's resident memory, or 0 if the system does not tell. */
size_t machine_resident_bytes(void);

#endif
