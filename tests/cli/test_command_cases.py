"""Every file of tests/cases gives what its `c expect` line says."""

import re
from decimal import Decimal

import pytest
from command_support import CASES, lengths, ncsp, refusal, solve

GOOD = sorted(path for path in CASES.glob("*.ncsp") if "c expect lengths" in path.read_text())
BAD = sorted(set(CASES.glob("*.ncsp")) - set(GOOD))
EXACT_METHODS = ["implicit", "implicit-plain", "implicit-linear", "walk", "dijkstra", "astar",
                 "boost", "klein"]

# What each way of saying "exit 2, ..." asks of the message.
CAUSES = {
    "exit 2, naming pairs 1 and 2": r"pairs 1 and 2 cross",
    "exit 2 at once, without allocating for the header": r"\.ncsp:\d+: ",
    "exit 2, naming the line": r"\.ncsp:\d+: .*negative",
    "exit 2, naming a terminal off the face": r"terminal [159] .*not on the face",
    "exit 2, naming a K5 or K3,3 subdivision": r"K5|K3,3",
    "exit 2, naming the limit": r"2\^61|2305843009213693951",
    "exit 2, saying that the rotation is not planar": r"rotation.* not planar",
}


def name(path):
    return path.stem


def expectation(path):
    return re.search(r"^c expect (.*)$", path.read_text(), re.MULTILINE)[1]


def expected_lengths(path):
    return [None if word == "null" else Decimal(word) for word in expectation(path).split()[1:]]


def records(path, kind):
    return [line.split()[1:] for line in path.read_text().splitlines() if line[:2] == kind + " "]


def test_no_method_or_case_is_left_out():
    listed = ncsp("solve", "--help").stdout.split("Methods:")[1].split("With --faces 2:")[0]
    assert {line.split()[0] for line in listed.split("\n") if line} == {
        *EXACT_METHODS, "implicit-unit", "lca-forest", "lca-forest-plain"}
    assert len(GOOD) >= 13 and len(BAD) >= 7


@pytest.mark.parametrize("path", GOOD, ids=name)
def test_every_exact_method_gives_the_lengths(path):
    for method in EXACT_METHODS:
        answer = solve(path, "--method", method, "--verify")
        assert (answer["method"], lengths(answer)) == (method, expected_lengths(path))


@pytest.mark.parametrize("path", GOOD, ids=name)
def test_the_unit_method_is_exact_once_the_weights_are_equal(path):
    text = re.sub(r"^(e \S+ \S+) \S+", r"\1 3", path.read_text(), flags=re.MULTILINE)
    answer = solve("-", "--method", "implicit-unit", "--verify", input=text)
    assert lengths(answer) == lengths(solve("-", "--method", "boost", input=text))


@pytest.mark.parametrize("path", GOOD, ids=name)
def test_paths_follow_the_files_own_edges(path):
    answer = solve(path, "--paths")
    edges = records(path, "e")
    for pair, (s, t, *_) in zip(answer["pairs"], records(path, "t"), strict=True):
        assert (pair["s"], pair["t"]) == (int(s), int(t))
        if pair["length"] is None:
            assert pair["path"] == pair["edges"] == []
            continue
        walk = pair["path"]
        assert (walk[0], walk[-1], len(set(walk))) == (int(s), int(t), len(walk))
        used = [edges[number - 1] for number in pair["edges"]]
        assert [{int(u), int(v)} for u, v, _ in used] == [set(step) for step in zip(walk, walk[1:])]
        assert sum(Decimal(weight) for _, _, weight in used) == pair["length"]
    assert solve(path, "--paths", "--listing", "marks")["pairs"] == answer["pairs"]


@pytest.mark.parametrize("path", GOOD, ids=name)
def test_lca_forest_is_right_on_forests_and_never_too_short(path):
    answer = solve(path, "--method", "lca-forest")
    for found, distance in zip(lengths(answer), expected_lengths(path), strict=True):
        assert found == distance or (answer["union"]["cycles"] > 0 and found > distance)


@pytest.mark.parametrize("path", [p for p in GOOD if "--given-union" in p.read_text()], ids=name)
def test_given_unions(path):
    for method in ["implicit", "implicit-plain"]:
        answer = solve(path, "--method", method, "--given-union", "--paths", "--verify")
        assert lengths(answer) == expected_lengths(path)


@pytest.mark.parametrize("path", GOOD, ids=name)
def test_union_convert_and_verify_agree_with_solve(path):
    union = ncsp("union", path, "-o", "-").stdout
    assert lengths(solve("-", "--given-union", "--verify", input=union)) == expected_lengths(path)
    answer = ncsp("solve", path, "--paths", "--json").stdout
    converted = ncsp("convert", path, "-o", "-").stdout
    assert solve("-", "--paths", input=converted)["pairs"] == solve(path, "--paths")["pairs"]
    assert ncsp("verify", path, "-", input=answer).stdout.startswith("ok: ")


@pytest.mark.parametrize("path", BAD, ids=name)
def test_bad_cases_are_refused_with_their_cause(path):
    for method in ["implicit", "implicit-plain", "lca-forest"]:
        message = refusal("solve", path, "--method", method)
        assert path.name in message
        assert re.search(CAUSES[expectation(path)], message), message


@pytest.mark.parametrize("case, methods", [
    ("bad-crossing-pairs", ["dijkstra", "boost", "klein"]),
    ("bad-no-common-face", ["dijkstra", "boost"]),
    ("bad-not-planar", ["dijkstra", "boost"]),
    ("bad-rotation", ["dijkstra", "boost"]),
])
def test_methods_that_need_less_still_answer(case, methods):
    for method in methods:
        assert solve(CASES / f"{case}.ncsp", "--method", method, "--verify")["verified"] is True
