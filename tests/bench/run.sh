#!/bin/sh
# Keeps the benchmark program working, on cases that take no time: run.sh LAYERCUT
set -eu

binary=$1
bench=$(dirname "$binary")/tests/bench/bench
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# "grain" holds three 3 x 10 parts and no more; "turned" is full only if its part may turn.
cat >"$folder/cases" <<'END'
{"name":"grain","request":{"sheet":{"length":11,"width":13},"parts":[{"length":3,"width":10,"rotate":false}]}}
{"name":"turned","request":{"sheet":{"length":12,"width":10},"parts":[{"length":5,"width":4}]}}
{"name":"decimal","request":{"sheet":{"length":12.5,"width":10},"parts":[{"length":5,"width":4}]}}
END

# expect STATUS PATTERN ARGUMENT...
expect() {
    wanted=$1 pattern=$2 status=0
    shift 2
    "$bench" --cases "$folder/cases" "$@" >"$folder/output" 2>&1 || status=$?
    if [ "$status" -ne "$wanted" ] || ! grep -Eq "$pattern" "$folder/output"; then
        echo "bench $*: wanted status $wanted and /$pattern/, got $status and:"
        cat "$folder/output"
        exit 1
    fi
}

expect 0 '^grain +90 ' "$binary" layer
expect 0 '^turned +120 ' "$binary" layer
expect 0 '^decimal +left out' "$binary" layer
expect 0 '^2 cases, all values equal' "$binary" weighted
expect 0 '^guillotine .* 100\.000 +1/1 ' --only turned "$binary" families
expect 1 'can solve none' --only decimal "$binary" layer
expect 1 'no case' --only absent "$binary" layer
expect 1 'cannot start' "$folder/absent" layer
expect 2 'no benchmark' "$binary" absent
echo "The benchmark program works."
