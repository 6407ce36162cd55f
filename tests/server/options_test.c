/* Flags, variables, and the defaults that follow the machine or its container. */
#include "server/machine.h"

#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <cmocka.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const none[] = {NULL};
static const options_machine roomy = {.cores = 4, .memory = 65536, .simd = LC_SIMD_AVX2};

static options parse(const char *const *arguments, const char *const *environment,
                     options_machine machine) {
    options result;
    lc_message why;
    assert_int_equal(options_parse(arguments, environment, &machine, &result, &why), OPTIONS_RUN);
    return result;
}

static void defaults_are_as_documented(void **state) {
    (void)state;
    const options got = parse(none, none, roomy);
    assert_string_equal(got.host, "127.0.0.1");
    assert_int_equal(got.port, 8080);
    assert_int_equal(got.workers, 4);
    assert_int_equal(got.queue, 256);
    assert_int_equal(got.memory, 4 * 1280);
    assert_true(got.max_time_limit == 120 && got.client_timeout == 30);
    assert_true(got.drain_delay == 0 && got.grace == 20);
    assert_null(got.api_keys);
    assert_int_equal(got.simd, LC_SIMD_AVX2);
}

static void a_flag_wins_over_its_variable(void **state) {
    (void)state;
    const options got =
        parse(LIST("--port=1", "--port", "2", "--simd", "scalar"),
              LIST("LAYERCUT_PORT=3", "LAYERCUT_MAX_TIME_LIMIT=0.5",
                   "LAYERCUT_QUEUE=", "LAYERCUT_HOSTNAME=x", "LAYERCUT_API_KEYS=keys.txt"),
              roomy);
    assert_int_equal(got.port, 2);
    assert_int_equal(got.simd, LC_SIMD_SCALAR);
    assert_true(got.max_time_limit == 0.5);
    assert_int_equal(got.queue, 256);
    assert_string_equal(got.host, "127.0.0.1");
    assert_string_equal(got.api_keys, "keys.txt");
}

static void defaults_fit_a_small_container(void **state) {
    (void)state;
    const options_machine small = {.cores = 64, .memory = 512, .simd = LC_SIMD_SCALAR};
    assert_int_equal(parse(none, none, small).memory, 312);
    assert_int_equal(parse(none, none, small).workers, 2);
    assert_int_equal(parse(LIST("--memory", "1024"), none, small).workers, 8);
    const options_machine tiny = {.cores = 2, .memory = 64, .simd = LC_SIMD_SCALAR};
    assert_int_equal(parse(none, none, tiny).memory, 32);
    assert_int_equal(parse(none, none, tiny).workers, 1);
}

static void bad_settings_name_their_cause(void **state) {
    (void)state;
    const struct {
        const char *const *arguments, *const *environment;
        const char *cause;
    } cases[] = {
        {LIST("--prot", "1"), none, "unknown option '--prot'"},
        {LIST("8080"), none, "unknown option '8080'"},
        {LIST("--port"), none, "--port needs a value"},
        {LIST("--host", "--port", "0"), none, "--host needs a value"},
        {LIST("--api-keys="), none, "--api-keys needs a value"},
        {LIST("--port", "65536"), none, "from 0 to 65535"},
        {LIST("--port", "0x50"), none, "not '0x50'"},
        {LIST("--workers", "0"), none, "--workers must be"},
        {LIST("--queue", "1.5"), none, "whole number"},
        {LIST("--grace", "nan"), none, "--grace must be"},
        {LIST("--grace", "-1"), none, "--grace must be"},
        {LIST("--simd", "avx512"), none, "this CPU lacks avx512"},
        {LIST("--simd", "sse"), none, "auto, avx512, avx2 or scalar"},
        {LIST("--memory", "32", "--workers", "5"), none, "--memory of at least 40"},
        {none, LIST("LAYERCUT_MEMORY=1G"), "LAYERCUT_MEMORY must be"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        options result;
        lc_message why = {""};
        assert_int_equal(
            options_parse(cases[i].arguments, cases[i].environment, &roomy, &result, &why),
            OPTIONS_INVALID);
        if (!strstr(why.text, cases[i].cause))
            fail_msg("\"%s\" lacks \"%s\"", why.text, cases[i].cause);
    }
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

/* `files` holds paths and contents in turn. The file "self" is the process's membership. */
static options_machine under_cgroups(const char *const *files) {
    char root[] = "/tmp/layercut-cgroup-XXXXXX";
    char path[256];
    assert_non_null(mkdtemp(root));
    for (; *files; files += 2) {
        snprintf(path, sizeof path, "%s/%s", root, files[0]);
        for (char *slash = path + sizeof root; (slash = strchr(slash, '/')); *slash++ = '/') {
            *slash = '\0';
            mkdir(path, 0700);
        }
        FILE *file = fopen(path, "w");
        assert_non_null(file);
        fputs(files[1], file);
        fclose(file);
    }
    options_machine machine = roomy;
    snprintf(path, sizeof path, "%s/self", root);
    machine_apply_cgroups(root, path, &machine);
    assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    return machine;
}

static void expect_limits(const char *const *files, long cores, long memory) {
    const options_machine got = under_cgroups(files);
    assert_int_equal(got.cores, cores);
    assert_int_equal(got.memory, memory);
}

static void container_limits_lower_the_machine(void **state) {
    (void)state;
    expect_limits(LIST("self", "0::/\n", "cpu.max", "150000 100000\n", "memory.max", "536870912\n"),
                  2, 512);
    expect_limits(LIST("self", "0::/a/b\n", "a/b/cpu.max", "5000 100000\n", "a/b/memory.max",
                       "max\n", "a/memory.max", "1073741824\n", "c/memory.max", "1048576\n"),
                  1, 1024);
    expect_limits(LIST("self", "4:memory:/docker/1\n2:cpu,cpuacct:/docker/1\n",
                       "memory/memory.limit_in_bytes", "268435456\n",
                       "cpu,cpuacct/cpu.cfs_quota_us", "300000\n", "cpu,cpuacct/cpu.cfs_period_us",
                       "100000\n"),
                  3, 256);
}

static void absent_or_larger_limits_change_nothing(void **state) {
    (void)state;
    expect_limits(none, 4, 65536);
    expect_limits(LIST("self", "nonsense\n0::/\n", "cpu.max", "max 100000\n"), 4, 65536);
    expect_limits(LIST("self", "1:cpu:/\n2:memory:/\n", "cpu/cpu.cfs_quota_us", "-1\n",
                       "cpu/cpu.cfs_period_us", "100000\n", "memory/memory.limit_in_bytes",
                       "9223372036854771712\n"),
                  4, 65536);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_are_as_documented),
        cmocka_unit_test(a_flag_wins_over_its_variable),
        cmocka_unit_test(defaults_fit_a_small_container),
        cmocka_unit_test(bad_settings_name_their_cause),
        cmocka_unit_test(container_limits_lower_the_machine),
        cmocka_unit_test(absent_or_larger_limits_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
