#!/bin/sh
# Reads the real service's drawings with standard readers. Debian's ezdxf is for Debian's Python.
set -eu
LAYERCUT_BINARY=$1 exec /usr/bin/python3 -B -m unittest discover --start-directory tests/drawings \
    --pattern '*_test.py'
