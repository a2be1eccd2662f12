"""Messages, and the errors that end the command with one."""

import difflib
import sys
from collections.abc import Iterable


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


class UsageError(Exception):
    """Bad usage or input: exit 2."""


class RunError(Exception):
    """The run could not go on: exit 1."""


def unknown(what: str, name: str, known: Iterable[str]) -> UsageError:
    """An error that suggests the nearest known name, or else lists them all."""
    names = sorted(known)
    near = difflib.get_close_matches(name.lower(), names, n=1)
    hint = f"did you mean '{near[0]}'?" if near else f"choose from {', '.join(names)}"
    return UsageError(f"unknown {what} '{name}'; {hint}")
