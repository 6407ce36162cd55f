#!/bin/sh
# Runs fuzz targets one after another, sharing the time equally: fuzz.sh BUILD SECONDS NAME...
#
# What a run learns is kept in BUILD/corpus for the next, unless SEED is set. An input that fails is
# saved in BUILD/found; its program repeats it. FUZZ_SHOW=1 prints the requests made of it.
set -eu

build=$1
each=$((($2 + $# - 3) / ($# - 2)))
shift 2
export UBSAN_OPTIONS=print_stacktrace=1

# Older sanitizer runtimes cannot start under the wide address randomisation of newer kernels.
fixed_addresses() {
    if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# The cut lists of the tests become seeds, each under a query of its own.
plant_cut_lists() {
    for file in tests/cut_lists/files/*; do
        printf 'sheet=2800x2070&allow_unplaced=true\n\n' | cat - "$file" >"$1/${file##*/}"
    done
}

failed=0
for name; do
    corpus=$build/corpus/$name${SEED:+-seeded}
    [ -z "${SEED:-}" ] || rm -rf "$corpus"
    mkdir -p "$corpus" "$build/found"
    [ "$name" != cut_list ] || plant_cut_lists "$corpus"
    seeds=tests/fuzz/seeds/$name
    if [ -d "$seeds" ]; then
        input="-max_len=4096 -dict=tests/fuzz/words.dict $seeds"
    else
        # Bytes that stand for choices need no examples, but their full length from the start.
        input='-max_len=384 -len_control=0'
    fi
    log=$build/$name.log
    # shellcheck disable=SC2086 # One word an argument.
    if fixed_addresses "$build/tests/fuzz/${name}_fuzz" -max_total_time="$each" -seed="${SEED:-0}" \
        -timeout=25 -print_funcs=0 -artifact_prefix="$build/found/$name-" "$corpus" $input \
        >"$log" 2>&1; then
        echo "  FUZZ $name: $(grep '^Done ' "$log"), $(grep -o 'cov: [0-9]*' "$log" | tail -n 1)"
    else
        grep -v '^#[0-9]' "$log" | tail -n 80
        echo "  FUZZ $name failed; see $log"
        failed=1
    fi
done
exit $failed
