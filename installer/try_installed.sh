#!/usr/bin/env bash
# Tries an installed program away from the checkout: installer/try_installed.sh /usr/bin/fracturedesk
# Needs xvfb-run and xdotool.
set -euo pipefail
program=$(command -v "$1")
installer=$(realpath "$(dirname "$0")")
program=$(realpath --no-symlinks "$program")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export FRACTUREDESK_HOME=$work/home

"$installer/try_commands.sh" "$program"
xvfb-run --auto-servernum bash "$installer/../.ci/window-opens" "$program" critical-flaw.pdf
