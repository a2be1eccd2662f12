"""Turns the `instances` of a group into inputs, one for each n, k, shape and seed."""

import glob
import os
import re
from collections import Counter
from itertools import product
from pathlib import Path

from .errors import UsageError, unknown
from .job import Input
from .programs import Catalog, file_digest
from .suite_file import Block

_AXES = {"n": "n", "k": "k", "shape": "shapes"}  # a spec's key, and the suite's key that sweeps it


def _count(text: str | None) -> int | None:
    """The value of "4096" or "1e6". The generator is the judge of anything else."""
    return int(float(text)) if text and re.fullmatch(r"\d+(\.\d+)?([eE]\d\d?)?", text) else None


def _spec_text(family: str, fields: dict[str, str]) -> str:
    keys = sorted(fields, key=lambda key: [*_AXES, key].index(key))
    return family + (":" if keys else "") + ",".join(f"{key}={fields[key]}" for key in keys)


def _spec_inputs(spec: str, block: Block, seed: int, catalog: Catalog) -> list[Input]:
    family, _, rest = spec.partition(":")
    keys = catalog.family_keys[family]
    fixed = {}
    for field in filter(None, rest.split(",")):
        key, _, value = (part.strip() for part in field.partition("="))
        if key not in keys:
            raise unknown(f"{family} key", key, keys)
        if not value or key in fixed:
            raise UsageError(f"'{spec}' must give '{key}' one value")
        fixed[key] = value
    if "seed" in fixed:
        own_seed = _count(fixed.pop("seed"))
        if own_seed is None:
            raise UsageError(f"the seed of '{spec}' is not a whole number")
        seed = own_seed
    swept = {
        key: block.values[axis]
        for key, axis in _AXES.items()
        if axis in block.values and key in keys and key not in fixed
    }
    inputs = []
    for values in product(*swept.values()):
        fields = fixed | dict(zip(swept, map(str, values)))
        seeded = fields | ({"seed": str(seed)} if "seed" in keys else {})
        inputs.append(
            Input(
                family, _spec_text(family, fields), seed, spec=_spec_text(family, seeded),
                n=_count(fields.get("n")), k=_count(fields.get("k")),
                shape=fields.get("shape", ""), weights=fields.get("weights", ""),
            )
        )
    return inputs


def _matches(pattern: str, folder: Path, catalog: Catalog, notices: list[str]) -> list[Path]:
    """The files of a glob. One that starts at $VARIABLE names data that may be absent."""
    optional = re.match(r"\$(\w+)/(.*)", pattern)
    if optional:
        variable, pattern = optional.groups()
        if not os.environ.get(variable):
            notices.append(f"Files under ${variable} were skipped: the variable is not set.")
            return []
        folder = Path(os.environ[variable]).absolute()
    pattern = os.path.expanduser(pattern)
    found = [pattern] if (folder / pattern).is_file() else []
    found = found or glob.glob(pattern, root_dir=folder, recursive=True)
    paths = sorted(folder / name for name in found if (folder / name).is_file())
    if paths:
        return paths
    if optional:
        notices.append(f"{pattern} was skipped: it is not under ${optional[1]}.")
        return []
    if re.fullmatch(r"[\w-]+(:.*)?", pattern):
        raise unknown("family", pattern.partition(":")[0], catalog.family_keys)
    raise UsageError(f"no file matches '{pattern}'")


def _labels(paths: list[Path]) -> dict[Path, str]:
    """A file's name, with its folders only where two files share a name."""
    uses = Counter(path.name for path in set(paths))
    root = os.path.commonpath(paths) if paths else ""
    return {p: p.name if uses[p.name] == 1 else os.path.relpath(p, root) for p in paths}


def block_inputs(block: Block, catalog: Catalog, notices: list[str]) -> list[Input]:
    """Seeds vary slowest, so that drift does not fall on one size."""
    values = block.values
    for shape in values.get("shapes", []):
        if shape not in catalog.shapes:
            raise unknown("shape", shape, catalog.shapes)
    specs = [text for text in values["instances"] if text.partition(":")[0] in catalog.family_keys]
    paths = [
        path
        for pattern in values["instances"] if pattern not in specs
        for path in _matches(pattern, block.folder, catalog, notices)
    ]
    if paths and "shapes" in values and "k" not in values:
        raise UsageError("'shapes' needs 'k' to put pairs on a file")
    labels = _labels(paths)
    digests = {path: file_digest(path) for path in labels}
    pairs: list[tuple[int | None, str]] = [(None, "")]
    if "k" in values:
        pairs = list(product(values["k"], values.get("shapes", ["random"])))

    inputs = []
    for seed in values.get("seeds", [1]):
        for spec in specs:
            inputs += _spec_inputs(spec, block, seed, catalog)
        inputs += [
            Input("file", label, seed, path=path, content_digest=digests[path], k=k, shape=shape)
            for path, label in labels.items()
            for k, shape in pairs
        ]
    return inputs
