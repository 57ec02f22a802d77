"""toughness-statistics: means, scatter, a lower bound and an analysis of variance of a test campaign."""

from dataclasses import dataclass

import numpy as np

from calculators.laboratory.toughness_statistics.campaign import FACTOR_INPUTS, Campaign, read_campaign
from calculators.laboratory.toughness_statistics.plots import distribution_plot, mean_charts
from calculators.mechanics import sample_statistics as statistics
from calculators.mechanics.terms import Real
from calculators.record_columns import WORKSHEET, unit_input
from calculators.references import HOLDEN
from calculators.sheet import (
    Calculator,
    Choice,
    Column,
    Example,
    Given,
    Number,
    ResultTable,
    Table,
    Text,
    Worksheet,
)
from calculators.sheet.attachment import has_large_file
from calculators.sheet.model import Cell
from calculators.sheet.units import PERCENT
from calculators.shipped import EXAMPLES

LEAST_GROUP = 3
SIGNIFICANT = 0.05

_BOUND, _GROUPS = "Lower bound", "Groups to compare"

INPUTS = (
    Table("table", "Table", help="A row for each specimen, with its toughness and what sets it apart."),
    WORKSHEET,
    Text(
        "value_columns",
        "Toughness columns",
        optional=True,
        column_of="table",
        help="One, or several separated by semicolons: each is then a method, and the method is a factor.",
    ),
    unit_input("unit", "Unit of toughness", ("MPa√m", "ksi√in", "N/mm^1.5", "kJ/m²", "lbf/in", "mm", "in"), ""),
    Text("only", "Only rows with", optional=True, of_layout="table", help="Such as: alloy = 224; code = MFA24, SFA24"),
    *(
        Text(
            name,
            f"Factor {number}",
            optional=True,
            column_of="table",
            section=_GROUPS,
            help="A column that names groups: material, size or condition.",
        )
        for number, name in enumerate(FACTOR_INPUTS, 1)
    ),
    Number(
        "survival",
        "Share above the bound",
        "p",
        PERCENT,
        at_least=0.5,
        at_most=0.9999,
        default="90 %",
        section=_BOUND,
        help="The share of the material that is to be tougher than the bound.",
    ),
    Number(
        "confidence",
        "Confidence",
        "γ",
        PERCENT,
        at_least=0.5,
        at_most=0.999,
        default="95 %",
        section=_BOUND,
        help="That the bound, which rests on a sample, is low enough.",
    ),
    Choice(
        "distribution",
        "Distribution",
        {"lognormal": "Lognormal", "normal": "Normal"},
        default="lognormal",
        section=_BOUND,
        help="The normal one gives the lower bound of the two, and with much scatter none above zero.",
    ),
)


@dataclass(frozen=True, eq=False)
class _Group:
    labels: tuple[str, ...]
    values: Real
    bound: float | None


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    work.assume("The specimens are a random sample of the material, and each value is a valid measure of it.")
    campaign = read_campaign(given, work)
    values, dimension = campaign.values, campaign.dimension
    work.section("All the values")
    work.result("count", "Values", len(values))
    mean = work.found("m", "Mean", values.mean(), dimension, source=f"of {len(values)} values", result="mean", key=True)
    deviation = work.found(
        "s", "Standard deviation", values.std(ddof=1), dimension, source="of the sample", result="deviation"
    )
    work.step("v", "Coefficient of variation", deviation / mean, PERCENT, result="variation", key=True)
    work.result("least", "Least value", values.min(), dimension)
    work.result("greatest", "Greatest value", values.max(), dimension)
    groups = _groups(given, campaign)
    significant = _analyse(work, campaign) if campaign.factors else []
    if campaign.factors:
        _tabulate(work, campaign, groups)
        work.plots += mean_charts(campaign)
    is_pooled = significant == [] and not campaign.has_methods
    sample = _Group((), values, _bound(given, values)) if is_pooled else _weakest(work, groups)
    bound = _report_bound(given, work, campaign, sample)
    work.plots.append(distribution_plot(campaign, sample.labels, sample.values, bound))
    _conclude(given, work, campaign, sample, bound, significant)


def _bound(given: Given, values: Real) -> float | None:
    if len(values) < LEAST_GROUP:
        return None
    scaled = np.log(values) if given.distribution == "lognormal" else values
    factor = statistics.tolerance_factor(len(values), given.survival.value, given.confidence.value)
    bound = float(statistics.lower_bound(scaled.mean(), scaled.std(ddof=1), factor))
    return float(np.exp(bound)) if given.distribution == "lognormal" else bound


def _groups(given: Given, campaign: Campaign) -> list[_Group]:
    if not campaign.factors:
        return []
    cells, cell_of = np.unique(np.column_stack([f.levels for f in campaign.factors]), axis=0, return_inverse=True)
    groups = []
    for number, cell in enumerate(cells):
        values = campaign.values[cell_of == number]
        labels = tuple(factor.labels[level] for factor, level in zip(campaign.factors, cell, strict=True))
        groups.append(_Group(labels, values, _bound(given, values)))
    return groups


def _weakest(work: Worksheet, groups: list[_Group]) -> _Group:
    small = sum(group.bound is None for group in groups)
    message = f"{small} of the {len(groups)} groups have fewer than {LEAST_GROUP} values, and so no bound of their own."
    work.check_range("Size of the groups", not small, message)
    return min(groups, key=lambda group: (np.inf if group.bound is None else group.bound, group.values.min()))


def _analyse(work: Worksheet, campaign: Campaign) -> list[str] | None:
    """The names of the significant terms, or None if there is no scatter to judge them by."""
    factors, unit = campaign.factors, campaign.dimension.unit(work.units)
    values = campaign.dimension.from_si(campaign.values, work.units)
    effects, residual = statistics.analyse_variance(values, [factor.levels for factor in factors])
    if not residual.freedom or residual.squares <= 1e-20 * np.sum(values**2):
        work.check_range("Replicates", False, "No scatter is left within the groups, so no effect can be tested.")
        return None
    rows: list[tuple[Cell, ...]] = []
    significant = []
    for effect in effects:
        name = " × ".join(factors[number].name for number in effect.factors)
        if not effect.freedom:
            rows.append((name, None, 0, None, None, None, "cannot be told apart"))
            continue
        ratio = effect.variance / residual.variance
        chance = statistics.chance_of_ratio(ratio, effect.freedom, residual.freedom)
        level = "1 %" if chance < 0.01 else "5 %" if chance < SIGNIFICANT else "no"
        significant += [name] * (chance < SIGNIFICANT)
        rows.append((name, effect.squares, effect.freedom, effect.variance, ratio, float(f"{chance:.2g}"), level))
    total = float(np.sum((values - values.mean()) ** 2))
    rows.append(("Residual", residual.squares, residual.freedom, residual.variance, None, None, None))
    rows.append(("Total", total, len(values) - 1, total / (len(values) - 1), None, None, None))
    titles = "Term", "Sum of squares", "Freedom", "Variance", "Ratio F", "Chance p", "Significant"
    note = (
        f"In ({unit})², laid out as Holden's tables 13-16. Each term is adjusted for those that do not contain it "
        "(type II), so with unequal groups the sums of squares need not add up to the total."
    )
    work.tables.append(ResultTable("Analysis of variance", tuple(map(Column, titles)), rows, note))
    work.result("significant", "Significant at 5 %", "; ".join(significant) or "nothing")
    work.assume("The analysis of variance takes the scatter as normal and as alike in every group.")
    if campaign.has_methods:
        work.assume(
            "As in Holden's analysis, the methods count as independent although they share specimens. That "
            "overstates the significance of the other factors."
        )
    is_confounded = any(not effect.freedom for effect in effects if len(effect.factors) == 1)
    if is_confounded:
        work.check_range(
            "Separate factors", False, "A factor changes only together with another, so it cannot be tested."
        )
    return None if is_confounded and not significant else significant


def _tabulate(work: Worksheet, campaign: Campaign, groups: list[_Group]) -> None:
    measures = (Column(title, campaign.dimension) for title in ("Mean", "Deviation", "Least", "Lower bound"))
    columns = *(Column(factor.name) for factor in campaign.factors), Column("Values"), *measures
    rows = [
        (
            *group.labels,
            *(len(group.values), float(group.values.mean())),
            float(group.values.std(ddof=1)) if len(group.values) > 1 else None,
            *(float(group.values.min()), group.bound if group.bound and group.bound > 0 else None),
        )
        for group in groups
    ]
    work.tables.append(ResultTable("Each group", columns, rows))


def _report_bound(given: Given, work: Worksheet, campaign: Campaign, sample: _Group) -> Real:
    values, dimension = sample.values, campaign.dimension
    if sample.bound is None:
        return None
    if not sample.bound > dimension.smallest:
        work.check_range(
            "Lower bound", False, "The scatter is too great, for so few values, to give a bound above zero."
        )
        return None
    work.section(f"Lower bound of the weakest group: {', '.join(sample.labels)}" if sample.labels else "Lower bound")
    factor = statistics.tolerance_factor(len(values), given.survival.value, given.confidence.value)
    k = work.found(
        "k", "Tolerance factor", factor, source=f"one-sided, for {len(values)} values, from the non-central t"
    )
    if given.distribution == "lognormal":
        logs = np.log(values)
        centre = work.found("m_g", "Geometric mean", np.exp(logs.mean()), dimension, source="of these values")
        spread = work.found("s_ln", "Deviation of the logarithms", logs.std(ddof=1), source="natural logarithms")
        formula = centre * np.exp(-k * spread)
    else:
        centre = work.found("m_g", "Mean", values.mean(), dimension, source="of these values")
        spread = work.found("s_g", "Standard deviation", values.std(ddof=1), dimension, source="of these values")
        formula = statistics.lower_bound(centre, spread, k)
    bound = work.step("L", "Lower bound", formula, dimension, result="lower_bound", key=True)
    below = int(np.sum(values < bound.value * (1 - 1e-9)))
    allowed = (1 - given.survival.value) * len(values)
    message = f"{below} of its {len(values)} values lie below the bound; the share asked for allows {allowed:.3g}."
    is_borne_out = below <= allowed + 1e-9
    advice = "" if is_borne_out else " The bound may be too high: try the other distribution, or part unlike groups."
    work.check_range("Values below the bound", is_borne_out, message + advice)
    return bound


def _conclude(
    given: Given, work: Worksheet, campaign: Campaign, sample: _Group, bound: Real, significant: list[str] | None
) -> None:
    start = f"The {len(campaign.values)} values have a mean of {work.results['mean'].text()}"
    if campaign.factors and significant is not None:
        start += f"; significant at 5 %: {', '.join(significant) or 'no factor'}"
    if bound is None:
        work.conclude(f"{start}. They are too few or too scattered for a lower bound.")
        return
    whose = f"the weakest group ({', '.join(sample.labels)})" if sample.labels else "the material"
    work.conclude(
        f"{start}. With {work.show(given.confidence, PERCENT)} confidence, {work.show(given.survival, PERCENT)} of "
        f"{whose} is tougher than {work.show(bound, campaign.dimension)}."
    )


_HOLDEN = {"table": EXAMPLES / "holden-specimens.csv", "unit": "MPa√m"}
_AGED = "code = MFA8, MFA24, SFA8, SFA24"

CALCULATOR = Calculator(
    "toughness-statistics",
    "Toughness statistics",
    summary="Means, scatter and a lower bound from a table of test results, and which factors really matter.",
    inputs=INPUTS,
    compute=compute,
    is_slow=lambda given: has_large_file(given.table),
    examples=(
        Example(
            "Holden's three aged alloys by five methods",
            {
                **_HOLDEN,
                "value_columns": "kq_lefm; k_cod_wells; k_cod_dawes; k_j; kq_equivalent_energy",
                "only": _AGED,
                "factor_1": "alloy",
            },
        ),
        Example(
            "Holden's aged 224 alloy, by J", {**_HOLDEN, "value_columns": "k_j", "only": "alloy = 224; code = MFA24"}
        ),
    ),
)
