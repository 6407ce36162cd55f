/* A limit that cannot be read counts as no limit. */
#include "server/machine.h"

#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MIB = 1024 * 1024 };

/* The file's number at `index`, counting from 0. Below 1 for "max", -1 or a missing file. */
static long long read_number(const char *folder, const char *name, int index) {
    char path[PATH_MAX];
    char line[64] = "";
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = length < PATH_MAX ? fopen(path, "re") : NULL;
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

static void apply_folder(const char *folder, options_machine *machine) {
    lower_cores(machine, read_number(folder, "cpu.max", 0), read_number(folder, "cpu.max", 1));
    lower_cores(machine, read_number(folder, "cpu.cfs_quota_us", 0),
                read_number(folder, "cpu.cfs_period_us", 0));
    lower_memory(machine, read_number(folder, "memory.max", 0));
    lower_memory(machine, read_number(folder, "memory.limit_in_bytes", 0));
}

void machine_apply_cgroups(const char *mount, const char *membership, options_machine *machine) {
    FILE *file = fopen(membership, "re");
    if (!file)
        return;
    char line[PATH_MAX / 2];
    while (fgets(line, sizeof line, file)) {
        /* "4:memory:/path" in version 1, "0::/path" in version 2. */
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        char *path = strsep(&rest, "\n");
        /* A container may see its own group at the mount's top, under a path that is the host's. */
        for (char *end = path ? path + strlen(path) : NULL; end; end = strrchr(path, '/')) {
            char folder[PATH_MAX];
            *end = '\0';
            snprintf(folder, sizeof folder, "%s/%s%s", mount, controllers, path);
            apply_folder(folder, machine);
        }
    }
    fclose(file);
}

options_machine machine_detect(void) {
    options_machine machine = {sysconf(_SC_NPROCESSORS_ONLN), INT_MAX, lc_simd_best()};
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        machine.cores = CPU_COUNT(&allowed);
    lower_memory(&machine, (long long)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
    /* Half, because stacks and heaps take address space that they never touch. */
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
        lower_memory(&machine, (long long)(space.rlim_cur / 2));
    machine_apply_cgroups("/sys/fs/cgroup", "/proc/self/cgroup", &machine);
    return machine;
}

size_t machine_resident_bytes(void) {
    return (size_t)(read_number("/proc/self", "statm", 1) * sysconf(_SC_PAGESIZE));
}
