/* Reads the machine's size once, at start. A limit that cannot be read counts as no limit. */
#include "server/machine.h"

#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

enum { MIB = 1024 * 1024 };

/* The file's number at `index`, counting from 0. Below 1 for "max", -1 or a missing file. */
static long long read_limit(const char *folder, const char *name, int index) {
    char path[PATH_MAX];
    char line[64] = "";
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    char *rest = fgets(line, sizeof line, file);
    fclose(file);
    long long number = 0;
    for (int i = 0; rest && i <= index; i++)
        number = strtoll(rest, &rest, 10);
    return number;
}

static void lower_cores(options_machine *machine, long long quota, long long period) {
    if (quota > 0 && period > 0 && (quota - 1) / period + 1 < machine->cores)
        machine->cores = (long)((quota - 1) / period + 1);
}

static void lower_memory(options_machine *machine, long long bytes) {
    if (bytes > 0 && bytes / MIB < machine->memory)
        machine->memory = (long)(bytes / MIB);
}

void machine_apply_cgroup(const char *folder, options_machine *machine) {
    lower_cores(machine, read_limit(folder, "cpu.max", 0), read_limit(folder, "cpu.max", 1));
    lower_cores(machine, read_limit(folder, "cpu/cpu.cfs_quota_us", 0),
                read_limit(folder, "cpu/cpu.cfs_period_us", 0));
    lower_memory(machine, read_limit(folder, "memory.max", 0));
    lower_memory(machine, read_limit(folder, "memory/memory.limit_in_bytes", 0));
}

options_machine machine_detect(void) {
    options_machine machine = {sysconf(_SC_NPROCESSORS_ONLN), LONG_MAX, lc_simd_best()};
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        machine.cores = CPU_COUNT(&allowed);
    lower_memory(&machine, (long long)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
    machine_apply_cgroup("/sys/fs/cgroup", &machine);
    return machine;
}
