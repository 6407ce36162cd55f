#!/bin/sh
# Reads the real service's drawings, saw files and labels with standard readers where there are any.
# Debian's ezdxf is for Debian's Python. Labels are printed by the Chromium on PATH or in CHROMIUM.
set -eu
CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || command -v google-chrome || true)}
if [ -z "$CHROMIUM" ] || ! "$CHROMIUM" --version >/dev/null 2>&1; then
    echo 'Left out: printing labels from a browser and scanning them. No Chromium runs here.' >&2
    CHROMIUM=
fi
export CHROMIUM
LAYERCUT_BINARY=$1 exec /usr/bin/python3 -B -m unittest discover --start-directory tests/drawings \
    --pattern '*_test.py'
