"""What the notched and the holed bar share as parts: their stresses, and Kt from the tables or the solver."""

from calculators.design import notched_bar
from calculators.design.notched_bar import Bar
from calculators.design.parts.model import KT_LABEL, SOLVED, TABLES, Kt, Nominal
from calculators.mechanics.terms import Real
from calculators.references import HOLDEN
from calculators.sheet import Given, Worksheet
from calculators.sheet.units import STRESS

INPUTS = ("width", "span", "stress", "load", "moment", "thickness")
LOADINGS = ("pure-bending", "three-point-bending", "tension")


def stresses(given: Given, work: Worksheet, bar: Bar) -> Nominal | None:
    work.cite(HOLDEN)
    gross = notched_bar.gross_stress(given, work, bar, needed=False)
    if gross is None:
        return None
    return Nominal(gross, work.step("σ_n", "Net stress", gross / bar.section_ratio, STRESS, result="net_stress"))


def look_up(work: Worksheet, bar: Bar) -> Kt | None:
    work.section("Recommended Kt")
    if not notched_bar.check_tables(work, bar):
        return None
    kt = notched_bar.look_up_kt(work, bar)
    return Kt(kt, work.step("K_tg", "Kt on the gross stress", kt / bar.section_ratio), TABLES)


def solve(given: Given, work: Worksheet, bar: Bar) -> Kt:
    from calculators.design import notched_bar_solved as solved
    from calculators.design.solved_report import pause_for
    from calculators.mechanics.finite_elements import analysis

    with solved.naming_the_field(bar):
        solution = analysis.solve(solved.model_of(bar), bar.loading, pause_for(work, 2))
    work.section("Finite elements")
    gross = work.step("K_tg", "Kt on the gross stress", solved.report_solution(work, solution, "K_g", "Gross Kt"))
    net = work.step("K_t", KT_LABEL, gross * bar.section_ratio)
    is_at_root = solved.check_peak_is_at_root(work, solution.fine)
    work.plots += solved.field_plots(bar, solution.fine)
    return Kt(
        net,
        gross,
        SOLVED,
        solution.is_converged,
        "" if is_at_root else "The root is not the most highly stressed point: see the checks.",
    )


def own_values(work: Worksheet, bar: Bar, kt: Kt | None) -> dict[str, Real]:
    """Net Kt by method, the recommended one first."""
    if kt is None:
        return {}
    found = {kt.method: kt.net}
    if TABLES not in found and notched_bar.is_tabled(bar):
        work.section("From the tables, to compare", is_comparison=True)
        found[TABLES] = notched_bar.look_up_kt(work, bar, "K_tT", "Net Kt from the tables")
    return found
