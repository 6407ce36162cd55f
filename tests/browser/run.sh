#!/bin/sh
# Uses the page as an operator would, in the headless Chromium on PATH or the one named by CHROMIUM.
set -eu
CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || command -v google-chrome)} || {
    echo 'No Chromium is on PATH. Install it, or set CHROMIUM to its path.' >&2
    exit 1
}
export CHROMIUM
LAYERCUT_BINARY=$1 exec node tests/browser/page.mjs
