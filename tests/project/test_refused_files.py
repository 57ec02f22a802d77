import copy
import io
import json
from pathlib import Path

import pytest
from pypdf import PdfWriter

from app.cli import main
from app.project.file_format import VERSION, parse_project
from app.project.model import UnreadableFile
from app.project.storage import open_project

KEPT = Path(__file__).parent / "kept"
TEXT, PDF = (KEPT / "version-1.fdesk").read_bytes(), (KEPT / "version-1.pdf").read_bytes()


def edited(old, new):
    assert old.encode() in TEXT
    return TEXT.replace(old.encode(), new.encode(), 1)


def other_pdf():
    writer, output = PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    writer.write(output)
    return output.getvalue()


REFUSED = {
    "is empty": b"",
    "is not a Fracture Desk project": b"flaw,height\nsurface,2\n",
    "cut short at line": TEXT[:900],
    "no longer UTF-8": TEXT.decode().encode("cp1252", errors="replace"),
    f"newer format (version {VERSION + 1})": edited('"version": 1', f'"version": {VERSION + 1}'),
    "version should be 1 or more": edited('"version": 1', '"version": 0'),
    "does not know: tabs[1].colour": edited('"title": "Boss 3"', '"colour": "red", "title": "Boss 3"'),
    'the calculator "creep"': edited('"critical-flaw"', '"creep"'),
    'the input "strain"': edited('"stress": "221', '"strain": "221'),
    'the setting "worksheet"': edited('"sheet": ""', '"worksheet": ""'),
    '"stress" is given twice': edited('"stress": "221', '"stress": "1 MPa", "stress": "221'),
    "entries.aspect_ratio should be text": edited('"0.40"', "0.40"),
    "the input worksheet should be text": edited(
        '"table": {\n            "name": "bars', '"worksheet": {"name": "bars'
    ),
    "has changed since it was saved": edited("surface;2,0", "surface;1,0"),
    "page.digits": edited('"digits": 5', '"digits": 50'),
    "is a damaged PDF": PDF[:2000],
    "carries no calculation": other_pdf(),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_it_is_refused_with_the_reason_and_nothing_is_written(reason, tmp_path, capsys):
    path = tmp_path / "pump.fdesk"
    path.write_bytes(REFUSED[reason])
    assert main(["run", str(path), "--save", str(tmp_path / "copy.fdesk")]) == 2
    message = capsys.readouterr().err
    assert reason in message and "pump.fdesk" in message
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == REFUSED[reason]


def test_a_missing_file_or_a_folder_is_refused(tmp_path):
    for path in (tmp_path / "gone.fdesk", tmp_path):
        with pytest.raises(UnreadableFile, match="Cannot read"):
            open_project(path)


def places(data, path=()):
    for key, value in enumerate(data) if isinstance(data, list) else data.items() if isinstance(data, dict) else ():
        yield (*path, key)
        yield from places(value, (*path, key))


def test_a_value_of_the_wrong_type_is_refused_wherever_it_is():
    whole = json.loads(TEXT)
    for *path, key in places(whole):
        for wrong in (1.5, [[]]):
            group = data = copy.deepcopy(whole)
            for step in path:
                group = group[step]
            group[key] = wrong
            with pytest.raises(UnreadableFile):
                parse_project(json.dumps(data).encode(), "a")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_saved_again_opens(encoding):
    assert parse_project(TEXT.decode().replace("\n", "\r\n").encode(encoding), "a") == parse_project(TEXT, "a")
