"""Solves the table of shoulders and grooves afresh: python -m calculators.mechanics.finite_elements.step_table

It prints the greatest difference from the shipped table and, given a file name, writes the new table there.
"""

import itertools
import sys
from pathlib import Path
from typing import NamedTuple, cast

from calculators.mechanics.finite_elements.steps import net_kt
from calculators.mechanics.stepped_parts import Step, StepLoad, StepShape, step_tables


class Row(NamedTuple):
    step: Step
    load: StepLoad
    kt: float


def shipped_rows() -> list[Row]:
    return [
        Row(Step(cast(StepShape, shape), float(size), 1.0, float(radius)), cast(StepLoad, load), float(kt))
        for (shape, load), table in step_tables().items()
        for (size, radius), kt in zip(
            itertools.product(table.size_ratios, table.radius_ratios), table.values.flat, strict=True
        )
    ]


def main() -> None:
    shipped = shipped_rows()
    solved = [row._replace(kt=net_kt(row.step, row.load)) for row in shipped]
    old, new = max(zip(shipped, solved, strict=True), key=lambda pair: abs(pair[1].kt / pair[0].kt - 1))
    print(f"Of {len(solved)} values, the greatest difference is {new.kt / old.kt - 1:+.3%}: {old.load}, {old.step}")
    if sys.argv[1:]:
        lines = [f"{step.shape},{load},{step.large:g},{step.radius:g},{kt:.4f}\n" for step, load, kt in solved]
        Path(sys.argv[1]).write_text("".join(["shape,load,D/d,r/d,kt\n", *lines]), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
