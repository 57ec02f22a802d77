"""Unpacks pinned conda packages without conda: python -m installer.conda_packages PINS FOLDER"""

import hashlib
import io
import sys
import tarfile
import urllib.request
import zipfile
from pathlib import Path

from platformdirs import user_cache_path

DOWNLOADS = user_cache_path("fracturedesk", appauthor=False) / "downloads"


def unpack_packages(pins: Path, folder: Path) -> None:
    """`pins` has a line URL#SHA-256 for each. Their files go into `folder`, and their licences into licenses/ there."""
    import zstandard

    for pin in pins.read_text().splitlines():
        if pin.startswith("#"):
            continue
        package = download(*pin.split("#"))
        with zipfile.ZipFile(package) as outer:
            for part in (name for name in outer.namelist() if name.endswith(".tar.zst")):
                stream = zstandard.ZstdDecompressor().stream_reader(io.BytesIO(outer.read(part)))
                with tarfile.open(fileobj=stream, mode="r|") as inner:
                    for member in inner:
                        member.name = member.name.replace("info/licenses/", f"licenses/{package.stem}/")
                        if member.isfile() and not member.name.startswith("info/"):
                            inner.extract(member, folder, set_attrs=False)


def download(url: str, sha256: str) -> Path:
    """It is kept, so that only the first build needs the network."""
    path = DOWNLOADS / url.rpartition("/")[2]
    if not (path.exists() and hashlib.sha256(path.read_bytes()).hexdigest() == sha256):
        try:
            with urllib.request.urlopen(url, timeout=180) as response:
                content = response.read()
        except OSError as error:
            sys.exit(f"Cannot download {url}: {error}")
        if hashlib.sha256(content).hexdigest() != sha256:
            sys.exit(f"{url} is not the file that was pinned: its SHA-256 differs.")
        DOWNLOADS.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return path


if __name__ == "__main__":
    unpack_packages(*map(Path, sys.argv[1:]))
