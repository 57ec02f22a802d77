"""The command line: picks the command, and turns bad input into a message and exit status 2."""

import argparse
import errno
import io
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from typing import Any, TextIO

from . import PRODUCT, __version__
from .start_up import with_failure_shown

# Each is a module of app.commands with add_arguments(parser) and run(arguments), imported only when called.
COMMANDS = {
    "list": "list the calculators",
    "describe": "show a calculator's inputs",
    "calc": "calculate one case",
    "batch": "calculate every row of a table",
    "run": "recalculate a project, or a sheet's PDF",
    "validate": "run the reference cases on this installation",
}
BAD_INPUT = 2


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            # A pipe or a file takes UTF-8, unless told otherwise; √ and σ must not end a run on a legacy console.
            is_free = not stream.isatty() and not os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding="utf-8" if is_free else None, errors="backslashreplace")
    if words and words[0] in COMMANDS:
        return _run_command(words[0], words[1:])
    return with_failure_shown(lambda: _open_window(words))


def _open_window(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="fracturedesk",
        usage="fracturedesk [FILE] | COMMAND ...",
        description=f"With no command, opens the {PRODUCT} window.",
        epilog="commands:\n" + "\n".join(f"  {name:10}{purpose}" for name, purpose in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="a project or a sheet's PDF to open")
    parser.add_argument("--version", action="version", version=f"{PRODUCT} {__version__}")
    if words and not words[0].startswith("-") and not os.path.lexists(words[0]):
        parser.error(f'"{words[0]}" is neither a file nor a command ({", ".join(COMMANDS)})')
    file = parser.parse_args(words).file

    from .window.launch import launch

    return launch(file)


def _run_command(name: str, words: list[str]) -> int:
    from calculators.sheet import InputError

    command = import_module(f".commands.{name}", __package__)
    parser = argparse.ArgumentParser(prog=f"fracturedesk {name}", description=COMMANDS[name].capitalize() + ".")
    command.add_arguments(parser)
    arguments = parser.parse_intermixed_args(words)
    with redirect_stdout(_Outlasting(sys.stdout)), redirect_stderr(_Outlasting(sys.stderr)), warnings.catch_warnings():
        warnings.showwarning = lambda message, *_: print(f"warning: {message}", file=sys.stderr)
        try:
            status = int(command.run(arguments))
            sys.stdout.flush()
        except (InputError, OSError) as error:
            for line in str(error).splitlines():
                print(f"error: {line}", file=sys.stderr)
            return BAD_INPUT
        except KeyboardInterrupt:
            return 130
    return status


class _Outlasting:
    """A stream whose reader, such as `head`, may leave early without stopping the files from being written."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(lambda: self._stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as error:
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second for a closed pipe
                raise
