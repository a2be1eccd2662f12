"""A table of text, as Markdown, CSV and LaTeX. A cell stays text in each."""

from __future__ import annotations

import csv
import io
import re
import textwrap
from dataclasses import dataclass
from typing import Iterable, Sequence

from .text import NOTHING, TOO_FEW, TOO_FEW_NOTE, printable

_LATEX = {letter: "\\" + letter for letter in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"$\sim$", "<": "$<$", ">": "$>$",
    "|": "$|$", '"': r"\texttt{\char34}", "`": r"\`{}", "[": "{[}", "*": "{*}", "÷": r"$\div$",
    "×": r"$\times$", "ℓ": r"$\ell$", "∞": r"$\infty$", TOO_FEW: r"$^\dagger$", NOTHING: "--",
}
_NUMBER = re.compile(rf"~?[\d.,]+({TOO_FEW}| \[|$)")
_LONGEST_LINE = 48
"""In letters. A LaTeX column with a longer cell is set as paragraphs."""


@dataclass(frozen=True)
class Table:
    title: str
    note: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def full_note(self) -> str:
        marked = any(TOO_FEW in cell for row in self.rows for cell in row)
        return f"{self.note} {TOO_FEW_NOTE}." if marked else self.note

    def markdown(self) -> str:
        def line(cells: Iterable[str]) -> str:
            return "| " + " | ".join(map(markdown, cells)) + " |\n"

        rule = "|" + "---|" * len(self.header) + "\n"
        body = line(self.header) + rule + "".join(map(line, self.rows))
        return f"{markdown(self.full_note())}\n\n{body}"

    def csv(self) -> str:
        """Guards cells that a spreadsheet would run as formulas, as results.csv does."""
        out = io.StringIO()
        for row in (self.header, *self.rows):
            cells = [re.sub(r"^(?=[=+\-@'\t\r])", "'", cell) for cell in row]
            csv.writer(out, lineterminator="\n").writerow(cells)
        return out.getvalue()

    def latex(self) -> str:
        """A tabular for the package booktabs, with the title and the note as comments. To fit a
        page, the words that a whole column shares stand once, below it."""

        def line(cells: Iterable[str]) -> str:
            return " & ".join(cells) + r" \\"

        header: list[str] = []
        columns, below = [], []
        for heading, cells in zip(self.header, zip(*self.rows)):
            shared, rest = _apart(cells) if len(cells) > 1 else ("", cells)
            below += [f"{heading}: {shared}"] * bool(shared)
            if any(rest) or not header:
                header.append(heading)
                columns.append(rest)
        kinds = list(map(_column_kind, columns))
        lines = [f"% {_latex(words)}" for words in (self.title, self.full_note())]
        lines += [rf"\begin{{tabular}}{{@{{}}{''.join(kinds)}@{{}}}}", r"\toprule"]
        lines += [line(map(_stacked, header, kinds)), r"\midrule"]
        lines += [*(line(map(_cell, row, kinds)) for row in zip(*columns)), r"\bottomrule"]
        lines += [line([rf"\multicolumn{{{len(kinds)}}}{{@{{}}l}}{{{_latex(w)}}}"]) for w in below]
        return "\n".join([*lines, r"\end{tabular}", ""])


def markdown(text: str) -> str:
    """Escapes whatever could start markup; brackets only where they would make a link."""
    return re.sub(r"[\\`*_<>|&$]|^[#+-]|(?<=\])\(", r"\\\g<0>", printable(text))


def _latex(text: str) -> str:
    """Also parts the letters that TeX would join, such as two hyphens."""
    parts = re.split(r"(?<=-)(?=-)|(?<=')(?=')|(?<=,)(?=,)", printable(text))
    return "{}".join("".join(_LATEX.get(letter, letter) for letter in part) for part in parts)


def _apart(cells: Sequence[str]) -> tuple[str, Sequence[str]]:
    """The clauses that all cells of a column of words share, and what is left of each."""
    if any(map(_NUMBER.match, cells)):
        return "", cells
    clauses = [cell.split(", ") for cell in cells]
    shared = [words for words in clauses[0] if all(words in others for others in clauses)]
    return ", ".join(shared), [", ".join(w for w in cell if w not in shared) for cell in clauses]


def _column_kind(cells: Sequence[str]) -> str:
    if max(map(len, cells)) > _LONGEST_LINE:
        return "p{20em}"
    return "r" if any(map(_NUMBER.match, cells)) else "l"


def _stacked(heading: str, kind: str) -> str:
    lines = textwrap.wrap(heading, 14, break_long_words=False, break_on_hyphens=False)
    stack = r"\\".join(rf"\strut {_latex(line)}" for line in lines)
    return rf"\shortstack[{'r' if kind == 'r' else 'l'}]{{{stack}}}"


def _cell(text: str, kind: str) -> str:
    return _latex(text) if len(kind) == 1 else rf"\rightskip=0pt plus 1fil\relax {_latex(text)}"
