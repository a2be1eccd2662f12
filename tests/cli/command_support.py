"""Runs the built ncsp command as a user would."""

import json
import os
import subprocess
from decimal import Decimal
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NCSP_BUILD", ROOT / "build")).resolve()
NCSP = BUILD / "bin" / "ncsp"
CASES = ROOT / "tests" / "cases"
FIGURE1 = CASES / "figure1.ncsp"


def ncsp(*arguments: object, status: int = 0, **options: Any) -> subprocess.CompletedProcess[str]:
    """Fails the test unless the command exits with `status`."""
    options.setdefault("stdout", subprocess.PIPE)
    result = subprocess.run([str(NCSP), *map(str, arguments)], stderr=subprocess.PIPE,
                            encoding="utf-8", errors="replace", timeout=120, **options)
    assert result.returncode == status, result.stderr
    return result


def refusal(*arguments: object, **options: Any) -> str:
    """The one message of a command that must exit 2 and print no result."""
    result = ncsp(*arguments, status=2, **options)
    assert result.stdout == ""
    errors = [line for line in result.stderr.splitlines() if not line.startswith("ncsp: warning")]
    assert len(errors) == 1 and errors[0].startswith("ncsp: error: "), result.stderr
    return errors[0]


def solve(*arguments: object, **options: Any) -> dict[str, Any]:
    return json.loads(ncsp("solve", *arguments, "--json", **options).stdout, parse_float=Decimal)


def lengths(answer: dict[str, Any]) -> list[Any]:
    return [pair["length"] for pair in answer["pairs"]]


def write_town(folder: Path) -> list[object]:
    """A wheel with awkward names and decimal weights, as the arguments that name it."""
    (folder / "edges.csv").write_text(
        'source,target,weight\n'
        'Zürich,"Old ""Mill""",2.5\n'
        '"Old ""Mill""",<b>&co,0.1\n'
        '<b>&co,back\\slash,7\n'
        'back\\slash,Zürich,7\n'
        'hub,Zürich,0.1\n'
        'hub,"Old ""Mill""",0.2\n'
        'hub,<b>&co,1.25\n'
        'hub,back\\slash,1.000001\n', encoding="utf-8")
    (folder / "pairs.csv").write_text(
        'source,target\nZürich,"Old ""Mill"""\nback\\slash,<b>&co\n', encoding="utf-8")
    return [folder / "edges.csv", "--pairs", folder / "pairs.csv"]
