import os
import subprocess
import sys
import zipfile

from installer.start import ROOT

AWAY_FROM_THE_CHECKOUT = """
import sys
from calculators.shipped import RESOURCES
from fracturedesk.app.cli import main
from calculators.catalogue import NAMES
assert str(RESOURCES).startswith(sys.argv[1])
assert all((RESOURCES / "manual" / "methods" / f"{name}.md").exists() for name in NAMES)
sys.exit(main(["calc", "stress-concentration", "--example", "--pdf", "sheet.pdf"]))
"""


def test_the_wheel_works_away_from_the_checkout_with_its_resources_and_help(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert "fracturedesk = fracturedesk.app.cli:main" in next(site.glob("*.dist-info/entry_points.txt")).read_text()
    command = [sys.executable, "-c", AWAY_FROM_THE_CHECKOUT, str(site)]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}, check=True)
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")
