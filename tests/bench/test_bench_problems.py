"""Jobs for two faces, cuts and polygons."""

import pytest
from bench_support import by_method, rows, run


def test_both_methods_for_two_faces_give_one_total(tmp_path):
    keys = {"problem": "two-faces", "instances": "ring:n=100,k=5", "sample_seconds": 100}
    reply = run(tmp_path, methods=["implicit", "cover"], **keys)
    assert reply.returncode == 0, reply.stderr
    implicit, cover = by_method(tmp_path / "out").values()
    assert (implicit["problem"], implicit["pairs_checked"]) == ("two-faces", "5")
    assert implicit["lengths_checksum"] == cover["lengths_checksum"] != ""


def test_a_cut_is_checked_by_a_flow_where_that_is_affordable(tmp_path):
    methods = ["reif", "push-relabel", "boykov-kolmogorov"]
    instances = ["tube:n=25", "tube:n=400"]
    reply = run(tmp_path, problem="cut", instances=instances, methods=methods, check_edges=5000,
                confirm_seconds=0)
    assert reply.returncode == 0, reply.stderr
    columns = ("n", "pairs_checked", "lengths_checksum")
    found = {tuple(row[column] for column in columns) for row in rows(tmp_path / "out")}
    assert sorted(each[:2] for each in found) == [("27", "1"), ("402", "0")]


@pytest.mark.parametrize("check_edges", [1, 10**6])
@pytest.mark.parametrize(
    "problem, instance",
    [("paths", "grid:n=400,k=30"), ("two-faces", "ring:n=400,k=30"), ("cut", "tube:n=100"),
     ("vitality", "tube:n=36"), ("polygon", "gear:n=200")],
)
def test_an_added_method_is_timed_and_checked(tmp_path, problem, instance, check_edges):
    keys = {"problem": problem, "instances": instance, "check_edges": check_edges}
    assert run(tmp_path, methods=["added-wrong", "added"], **keys).returncode == 1
    wrong, right = by_method(tmp_path / "out").values()
    assert (wrong["status"], wrong["confirmed"]) == ("wrong", "0")
    assert (right["status"], right["confirmed"], right["role"]) == ("ok", "1", "ours")
    assert float(right["seconds"]) > 0


def test_a_cut_needs_one_pair(tmp_path):
    assert run(tmp_path, problem="cut", methods="reif").returncode == 1
    assert "set k = 1" in by_method(tmp_path / "out")["reif"]["message"]


def test_a_polygons_triangulation_is_timed_apart(tmp_path):
    keys = {"problem": "polygon", "instances": "gear:n=60", "preparation": True}
    assert run(tmp_path, **keys).returncode == 0
    found = rows(tmp_path / "out")
    assert {row["phase"] for row in found} == {"total", "union", "lengths", "triangulation"}
    assert found[0]["pairs_checked"] == found[0]["k"] and int(found[0]["union_cycles"]) > 0


def test_an_estimate_counts_about_as_many_steps_as_a_whole_solve(tmp_path):
    for problem, method, spec in [
        ("two-faces", "cover", "ring:n=2500,k=400"),
        ("polygon", "funnel", "zigzag:n=4000,k=400"),
        ("paths", "astar", "corridor:n=8000"),
    ]:
        found = {}
        for seconds in (1e-6, 100):
            (folder := tmp_path / f"{method}{seconds}").mkdir()
            keys = {"instances": spec, "sample_seconds": seconds, "repetitions": 1}
            assert run(folder, problem=problem, methods=method, **keys).returncode == 0
            row = rows(folder / "out")[0]
            counts = ("settled", "queue_steps", "union_darts", "length_darts")
            found[row["estimate"]] = sum(int(row[count] or 0) for count in counts)
        assert 0.5 < found["1"] / found["0"] < 2, method
