"""Runs that grow, and folders that are merged."""

import errno
import fcntl
import gzip
import json
import shutil
import subprocess

import pytest
from bench_support import ROOT, TEST_DRIVER, bench, rows, run, run_words, write_suite

RELEASES = sorted((ROOT / "tests" / "release").glob("*/run"))


def measured(folder, name, *words, **keys):
    reply = bench(*run_words(write_suite(folder, **keys), folder / name), *words)
    assert reply.returncode == 0, reply.stderr
    return folder / name


def merged(out, *folders):
    reply = bench("merge", *folders, "--out", out)
    assert reply.returncode == 0, reply.stderr
    return out


def refusal(out, *folders):
    reply = bench("merge", *folders, "--out", out)
    assert reply.returncode == 2 and not out.exists() and "Traceback" not in reply.stderr
    return reply.stderr


def about(folder):
    return json.loads((folder / "run.json").read_text())


def jobs(folder):
    return {row["job"]: row for row in rows(folder)}


def test_a_folder_gains_the_new_jobs_and_keeps_the_old(tmp_path):
    keys = {"instances": "grid:k=4", "n": [64], "weights": ["unit"]}
    old = rows(measured(tmp_path, "out", **keys))
    keys |= {"n": [36, 64], "weights": ["uniform", "unit"], "methods": ["boost", "implicit"]}
    out = measured(tmp_path, "out", seeds="1..2", **keys)
    assert [row for row in rows(out) if row["job"] == old[0]["job"]] == old
    assert len(jobs(out)) == 16 and about(out)["jobs"] == {"planned": 16, "finished": 16}


def test_a_job_with_other_settings_is_not_taken_for_done(tmp_path):
    before = rows(measured(tmp_path, "out"))
    reply = run(tmp_path, seeds=[1, 2], repetitions=5)
    assert reply.returncode == 2 and f"{before[0]['job']} has other settings" in reply.stderr
    assert rows(tmp_path / "out") == before


def test_a_file_system_without_locks_does_not_stop_a_run(tmp_path, monkeypatch, capsys):
    monkeypatch.syspath_prepend(ROOT / "bench")
    from ncsp_bench.folder import ResultFolder
    from ncsp_bench.plan import Plan

    def unsupported(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr(fcntl, "flock", unsupported)
    with ResultFolder(tmp_path, Plan(tmp_path, [], [], {}, []), {}).locked():
        assert (tmp_path / "jobs").is_dir()
    assert "cannot be locked (Function not implemented)" in capsys.readouterr().err


def test_merged_parts_hold_each_job_once_and_can_grow(tmp_path):
    a, b = measured(tmp_path, "a", seeds=[1, 2]), measured(tmp_path, "b", seeds=[2, 3])
    both = merged(tmp_path / "both", a, b)
    assert rows(both) == rows(a) + [row for row in rows(b) if row["seed"] == "3"]
    assert about(both)["jobs"] == {"planned": 3, "finished": 3}
    assert "1 were left out" in about(both)["notices"][0]
    kept = rows(both)
    assert rows(measured(tmp_path, "both", seeds="1..4"))[:len(kept)] == kept


@pytest.mark.parametrize("keys", [{"repetitions": 2}, {"timeout": 9}, {"check_edges": 1}])
def test_the_same_job_with_other_settings_is_refused(tmp_path, keys):
    a, b = measured(tmp_path, "a"), measured(tmp_path, "b", **keys)
    assert "_s1_implicit, with different settings" in refusal(tmp_path / "both", a, b)


def test_builds_cpus_and_outcomes_stay_apart(tmp_path):
    a = measured(tmp_path, "a")
    rebuilt = shutil.copy(TEST_DRIVER, tmp_path / "driver")
    subprocess.run(["truncate", "--size=+1", rebuilt], check=True)
    folders = [a, measured(tmp_path, "b", "--driver", rebuilt)]
    for name, old, new in [("c", rows(a)[0]["cpu"], "Another CPU"), ("d", ",ok,1,", ",wrong,0,")]:
        folders.append(shutil.copytree(a, tmp_path / name))
        text = (a / "results.csv").read_text()
        (folders[-1] / "results.csv").write_text(text.replace(old, new))
    both = merged(tmp_path / "all", *folders)
    assert len({(row["build"], row["cpu"], row["status"]) for row in jobs(both).values()}) == 4
    assert len(about(both)["builds"]) == len(about(both)["notices"]) == 2
    assert len(list(both.glob("raw/*"))) == 4
    assert rows(merged(tmp_path / "again", both, *folders)) == rows(both)


def test_the_folders_of_every_release_merge_with_a_new_one(tmp_path):
    assert len(RELEASES) >= 2
    new = tmp_path / "new"
    assert bench(*run_words(RELEASES[0].with_name("suite.toml"), new)).returncode in (0, 1)
    folders = [*RELEASES, new]
    both = merged(tmp_path / "all", *folders)
    assert len(jobs(both)) == sum(len(jobs(folder)) for folder in folders)
    for before, after in zip([row for folder in folders for row in rows(folder)], rows(both)):
        assert before.items() <= (after | {"job": after["job"].partition("~")[0]}).items()
    assert {row["build"] for row in rows(both)} == {about(f)["build"]["digest"] for f in folders}
    reply = bench("report", both)
    assert reply.returncode == 0 and "build 3" in (both / "report.html").read_text(), reply.stderr


@pytest.mark.parametrize(
    "file, spoil, cause",
    [
        ("run.json", lambda text: text[:-9], "run.json is damaged"),
        ("run.json", lambda text: text.replace('"groups": [', '"groups": [7,'), "is damaged"),
        ("run.json", lambda text: text.replace('"format": 1', '"format": 2'), "has format 2"),
        ("results.csv", lambda text: text[:-30], "results.csv:10: "),
        ("results.csv", lambda text: "", "no column 'job'"),
        ("results.csv", lambda text: text.replace("main_", "../"), "is not a job's name"),
        ("results.csv", lambda text: text.splitlines()[0], "lacks the finished job"),
    ],
)
def test_a_damaged_folder_is_named(tmp_path, file, spoil, cause):
    path = measured(tmp_path, "a") / file
    path.write_text(spoil(path.read_text()))
    assert cause in refusal(tmp_path / "both", path.parent)


def test_gzipped_rows_merge_and_report_as_plain_ones_do(tmp_path):
    a = measured(tmp_path, "a")
    before, packed = rows(a), gzip.compress((a / "results.csv").read_bytes())
    (a / "results.csv").unlink()
    (a / "results.csv.gz").write_bytes(packed)
    both = merged(tmp_path / "both", a, a)
    assert rows(both) == before and bench("compare", a, both).returncode == 0
    for damaged in (packed[:-20], packed[:20] + bytes(len(packed)), b"job,group"):
        (a / "results.csv.gz").write_bytes(damaged)
        assert "results.csv.gz: damaged" in refusal(tmp_path / "none", a, both)
        reply = bench("report", a)
        assert reply.returncode == 2 and "results.csv.gz: damaged" in reply.stderr


def test_merge_overwrites_nothing(tmp_path):
    a = measured(tmp_path, "a")
    before = rows(a)
    assert "is not empty" in bench("merge", a, RELEASES[0], "--out", a).stderr and rows(a) == before
    assert "a result folder?" in refusal(tmp_path / "both", a, tmp_path / "none")
