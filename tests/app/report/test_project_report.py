import pytest

from app.cli import main
from app.project.model import Project, Tab
from app.project.storage import open_project, save_project
from app.report.options import PrintOptions, TitleBlock
from calculators.batch.state import ListState
from calculators.catalogue import example_calculation, find_calculator, new_calculation
from calculators.sheet import Attachment
from tests.support.pdfs import pages_text

PIPE = {
    **{"component": "cylinder", "thickness": 20, "mean_radius": 295, "pressure": 12, "secondary_stress": 100},
    **{"yield_strength": 360, "tensile_strength": 460, "youngs_modulus": 207, "toughness": 70},
}
FLAW = {"flaw": "surface", "flaw_height": 3, "flaw_length": 30}
GROWTH = {
    "pressure_range": 6,
    "paris_units": "m-mpa",
    "paris_coefficient": 1.65e-11,
    "paris_exponent": 3,
    "cycles": 20000,
}
ROWS = b"ID,Flaw height (mm),Flaw length (mm)\nG1,2,20\nG2,3,30\nG3,15,200\nG4,2.5,16\n"


def tab(title, name, **values):
    return Tab(title, new_calculation(find_calculator(name), values))


def job():
    shared = tab("", "flaw-assessment", **PIPE, flaw="surface").calculation
    return (
        Tab("Untouched", example_calculation(find_calculator("specimen-size"))),
        tab("Flaw 2", "flaw-assessment", **PIPE, **FLAW),
        tab("Its life", "crack-growth", **PIPE, **FLAW, **GROWTH),
        Tab("Survey", ListState(shared, Attachment("survey.csv", ROWS))),
    )


@pytest.fixture
def report(tmp_path):
    def pages(tabs, *flags):
        save_project(tmp_path / "job.fdesk", Project(tabs, options=PrintOptions(TitleBlock("Line 7", "Spool 12"))))
        assert main(["run", str(tmp_path / "job.fdesk"), "--pdf", str(tmp_path / "job.pdf"), "--report", *flags]) == 0
        return pages_text(tmp_path / "job.pdf")

    return pages


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_a_flaw_its_life_and_a_list_take_six_pages_and_the_first_tells_all(report, paper, tmp_path, capsys):
    pages = report(job(), "--paper", paper)
    assert len(pages) <= 6
    wanted = ["NOT ACCEPTABLE", "Spool 12", "Mean radius 295 mm", "Yield strength 360 MPa", "Checked: signature"]
    assert [text for text in wanted if text not in pages[0]] == []
    failed = pages[0].partition("Not accepted")[2].partition("Verdicts")[0]
    assert "Survey: G3" in failed and "G1" not in failed
    assert pages[0].count("no safety factors") == 1
    assert " ".join(pages).count("After BS 7910") == 1
    assert "Untouched" not in " ".join(pages) and '"Untouched" is an untouched example' in capsys.readouterr().err
    assert [each.title for each in open_project(tmp_path / "job.pdf").project.tabs] == ["Flaw 2", "Its life", "Survey"]


def test_the_appendix_adds_the_working_and_no_second_set_of_references(report):
    short, long = (" ".join(report(job()[1:3], *flags)) for flags in ((), ("--appendix",)))
    assert "Shape factor" not in short and long.count("Shape factor") >= 2
    assert long.count("After BS 7910") == 1


def test_what_one_sheet_left_out_is_said_of_that_sheet(report):
    bare = tab("Bare", "flaw-assessment", **{**PIPE, "secondary_stress": ""}, **FLAW)
    assert "[sheet 2]" in report((job()[1], bare))[0].partition("no residual stress")[2].partition("Left out")[0]


def test_a_tab_with_no_verdict_but_a_failed_check_keeps_the_report_from_acceptable(report):
    unstable = example_calculation(find_calculator("crack-ductility"))
    own = tab("Tearing", "crack-ductility", **unstable.entries)
    assert "Line 7 NOT ASSESSABLE" in report((job()[1], own))[0]
