"""The rows of a result folder, whose format is in docs/results.md."""

import csv
import gzip
import os
import zlib
from pathlib import Path
from typing import Any

from ._bridge import FilePath, path_bytes

Cell = str | int | float | None

# These hold names and checksums, which may look like numbers.
_TEXTS = {"job", "group", "instance", "spec", "checksum", "lengths_checksum", "method", "message",
          "build", "settings"}


def _cell(column: str, text: str) -> Cell:
    if not text:
        return None
    if column not in _TEXTS:
        for number in (int, float):
            try:
                return number(text)
            except ValueError:
                continue
    return text.removeprefix("'")


def read_results(folder: FilePath) -> list[dict[str, Cell]]:
    """The measurements of an `ncsp-bench run`, as records that `pandas.DataFrame` takes.

    >>> _ = (folder / "results.csv").write_text("job,n,seconds,message\\n007,9,0.5,\\n")
    >>> read_results(folder)
    [{'job': '007', 'n': 9, 'seconds': 0.5, 'message': None}]
    """
    path = Path(os.fsdecode(path_bytes(folder, "folder"))) / "results.csv"
    if not path.exists() and path.with_suffix(".csv.gz").exists():
        path = path.with_suffix(".csv.gz")
    opener: Any = gzip.open if path.suffix == ".gz" else open
    try:
        with opener(path, "rt", encoding="utf-8-sig", errors="replace", newline="") as file:
            reader = csv.reader(file)
            header: list[str] = next(reader, [])
            records = []
            for row in filter(None, reader):
                if len(row) != len(header):
                    raise csv.Error(f"{len(row)} cells, but the header has {len(header)}")
                records.append({name: _cell(name, text) for name, text in zip(header, row)})
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise ValueError(f"{path}: damaged: {error}") from None
    except OSError as error:
        raise ValueError(f"{path}: {error.strerror}") from None
    except csv.Error as error:
        raise ValueError(f"{path}:{reader.line_num}: {error}") from None
    return records
