#!/usr/bin/env bash
# Runs tests on the lowest versions that pyproject.toml declares: installer/try_lowest.sh [PYTEST ARGUMENTS]
set -euo pipefail
cd "$(dirname "$0")/.."
environment=build/lowest
[ -x $environment/bin/python ] || python3 -m venv $environment
mapfile -t lowest < <(sed -n 's/^    "\([A-Za-z0-9-]*\)>=\([0-9.]*\)",$/\1==\2/p' pyproject.toml)
$environment/bin/python -m pip install --quiet --disable-pip-version-check "${lowest[@]}" hatchling editables \
    --requirement installer/requirements/test.txt
$environment/bin/python -m pytest -q "$@"
