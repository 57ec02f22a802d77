"""The command line: picks the command, and turns bad input into a message and exit status 2."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from . import PRODUCT, __version__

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
            stream.reconfigure(errors="backslashreplace")  # √ and σ must not end a run on a legacy console
    if words and words[0] in COMMANDS:
        return _run_command(words[0], words[1:])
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
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: print(f"warning: {message}", file=sys.stderr)
            return int(command.run(arguments))
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (InputError, OSError) as error:
        for line in str(error).splitlines():
            print(f"error: {line}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
