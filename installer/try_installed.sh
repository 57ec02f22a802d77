#!/usr/bin/env bash
# Tries an installed program away from the checkout: installer/try_installed.sh /usr/bin/fracturedesk
# Needs xvfb-run and xdotool.
set -euo pipefail
program=$(command -v "$1")
window_opens=$(realpath "$(dirname "$0")/../.ci/window-opens")
program=$(realpath --no-symlinks "$program")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export FRACTUREDESK_HOME=$work/home

for name in $("$program" list --json | sed -n 's/^    "name": "\(.*\)",$/\1/p'); do
    "$program" calc "$name" --example --pdf "$name.pdf" >/dev/null
    "$program" run "$name.pdf" >/dev/null
    echo "$name: exported and reopened"
done
printf 'stress\n100\n' >list.csv
"$program" batch critical-flaw list.csv flaw=through material=A354 --out list.xlsx --pdf list.pdf >/dev/null
"$program" batch critical-flaw list.xlsx flaw=through material=A354 >/dev/null 2>&1
"$program" validate --pdf validation.pdf | tail -n 1
xvfb-run --auto-servernum bash "$window_opens" "$program" critical-flaw.pdf
