#!/bin/sh
# Uses the page as an operator would, in the headless Chromium on PATH or the one named by CHROMIUM.
set -eu

# Ubuntu's Chromium is a snap, or a script that starts one. Containers cannot run a snap, and it
# cannot see the test's files in the temporary folder.
is_snap() {
    case $(readlink -f "$1") in
    /snap/* | */snap) return 0 ;;
    esac
    [ "$(head -c 2 "$1")" = '#!' ] && grep -q /snap/bin/chromium "$1"
}

find_chromium() {
    for name in chromium chromium-browser google-chrome; do
        if path=$(command -v "$name") && ! is_snap "$path"; then
            echo "$path"
            return
        fi
    done
}

CHROMIUM=${CHROMIUM:-$(find_chromium)}
if [ -z "$CHROMIUM" ]; then
    if grep -Eqs '^ID(_LIKE)?=.*ubuntu' "${OS_RELEASE:-/etc/os-release}"; then
        echo "LEFT OUT: tests/browser/page.mjs, the test of the page in a browser. Ubuntu's Chromium"
        echo 'is a snap, which it cannot drive. To run it, install Google Chrome, or set CHROMIUM to'
        echo 'the path of a Chromium that is no snap.'
        exit 0
    fi
    echo 'No Chromium is on PATH. Install it, or set CHROMIUM to its path.' >&2
    exit 1
fi
export CHROMIUM
LAYERCUT_BINARY=$1 exec node tests/browser/page.mjs
