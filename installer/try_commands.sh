#!/usr/bin/env bash
# Runs every calculator, a list and the validation, and leaves their files in the current folder:
# installer/try_commands.sh PROGRAM [ONLY THESE CALCULATORS]
set -euo pipefail
program=$1

names=${*:2}
[ -n "$names" ] || names=$("$program" list --json | sed -n 's/^    "name": "\([a-z0-9-]*\)",.*/\1/p')
[ -n "$names" ]
for name in $names; do
    "$program" calc "$name" --example --pdf "$name.pdf" >/dev/null
    "$program" run "$name.pdf" >/dev/null
    echo "$name: exported and reopened"
done

printf 'stress\n100\n' >list.csv
"$program" batch critical-flaw list.csv flaw=through material=A354 --out list.xlsx --pdf list.pdf >/dev/null
"$program" batch critical-flaw list.xlsx flaw=through material=A354 >/dev/null 2>&1
echo "A list: written as a workbook and a report, and read again"
"$program" validate --pdf validation.pdf | tail -n 1
