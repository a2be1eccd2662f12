"""Jobs that go wrong, and runs that are cut off."""

import contextlib
import resource
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from bench_support import (
    TEST_DRIVER, bench, by_method, run, run_words, start, untimed_rows, wait_until, write_suite
)


@pytest.mark.parametrize(
    "method, status, keys",
    [
        ("too-long", "wrong", {}),
        ("false-bound", "wrong", {}),
        ("one-short", "wrong", {}),
        ("hang", "timeout", {"timeout": 0.3}),
        ("crash", "crashed", {}),
        ("quit", "crashed", {}),
        ("throw", "crashed", {}),
        ("bad-alloc", "out-of-memory", {}),
        ("hog", "out-of-memory", {"memory_gb": 0.2}),
        ("implicit", "refused", {"union": "given"}),
    ],
)
def test_a_failed_job_shows_as_such_and_fails_the_run(tmp_path, method, status, keys):
    reply = run(tmp_path, methods=[method], **keys)
    assert reply.returncode == 1 and f"{method}: {status}" in reply.stderr
    row = by_method(tmp_path / "out")[method]
    assert (row["status"], row["expected"], row["n"], row["k"]) == (status, "0", "100", "6")
    assert row["message"] and bool(row["seconds"]) == (status == "wrong")


def test_a_failure_spares_later_jobs_and_outlasts_a_resume(tmp_path):
    for _ in range(2):
        assert run(tmp_path, methods=["crash", "implicit"]).returncode == 1
    assert by_method(tmp_path / "out")["implicit"]["status"] == "ok"


def test_a_foreseen_failure_does_not_fail_the_run(tmp_path):
    suite = write_suite(tmp_path, methods=["upper-bound"])
    with suite.open("a") as file:
        file.write('[[group]]\nname = "a"\n[[group]]\nname = "b"\nmethods = ["hang"]\n')
        file.write('timeout = 0.2\nexpect = { hang = "timeout" }\n')
    assert bench(*run_words(suite, tmp_path / "out")).returncode == 0
    ends = {name: row["status"] for name, row in by_method(tmp_path / "out").items()}
    assert ends == {"upper-bound": "wrong", "hang": "timeout"}


@pytest.mark.parametrize("confirm_seconds", [0, 60])
def test_a_wrong_length_outside_the_checked_sample_is_caught(tmp_path, confirm_seconds):
    keys = {"instances": "grid:n=900,k=50", "check_edges": 1, "confirm_seconds": confirm_seconds}
    reply = run(tmp_path, methods=["implicit", "too-long"], **keys)
    row = by_method(tmp_path / "out")["too-long"]
    assert (row["pairs_checked"], row["status"]) == ("2", "wrong" if confirm_seconds else "ok")
    assert reply.returncode == 1 and "its lengths differ" in reply.stderr


def test_a_run_in_which_every_job_failed_exits_1(tmp_path):
    words = run_words(write_suite(tmp_path, methods=["crash", "throw"]), tmp_path / "out")
    words.remove("--no-report")
    reply = bench(*words)
    assert reply.returncode == 1 and reply.stderr.count("FAILED") == 2
    assert "Traceback" not in reply.stderr


def test_a_run_killed_again_and_again_resumes_to_the_rows_of_a_clean_one(tmp_path):
    suite = write_suite(tmp_path, methods=["implicit", "lca-forest", "klein"], seeds=[1, 2, 3, 4])
    assert bench(*run_words(suite, tmp_path / "clean"), "--parallel", 2).returncode == 0
    out = tmp_path / "killed"
    moments = [
        out.exists,
        lambda: len(list(out.glob("raw/[!.]*"))) >= 2,
        lambda: len(list(out.glob("jobs/[!.]*"))) >= 5,
    ]
    for moment in moments:
        with start(suite, out) as runner:
            wait_until(moment)
            runner.kill()
    kept = {path: path.read_bytes() for path in out.glob("jobs/[!.]*")}
    assert bench(*run_words(suite, out)).returncode == 0
    assert untimed_rows(out) == untimed_rows(tmp_path / "clean")
    assert kept == {path: path.read_bytes() for path in kept}
    assert not list(out.rglob("*.partial"))


def _hanging_drivers(runner):
    """The processes that run `hang` for this runner."""
    found = []
    for path in Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            if {b"method=hang", b"parent=%d" % runner.pid} <= set(path.read_bytes().split(b"\0")):
                found.append(path)
    return found


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_leaves_no_process_and_loses_only_its_job(tmp_path, stop):
    suite, out = write_suite(tmp_path, methods=["implicit", "hang"]), tmp_path / "out"
    with start(suite, out) as runner:
        try:
            wait_until(lambda: _hanging_drivers(runner))
            second = bench(*run_words(suite, out))
        finally:
            runner.send_signal(stop)
        assert "Traceback" not in runner.stderr.read()
    assert second.returncode == 2 and "another run" in second.stderr
    wait_until(lambda: not _hanging_drivers(runner))
    assert [path.name.split("_")[-1] for path in out.glob("jobs/*")] == ["implicit.json"]


def test_a_write_that_fails_loses_no_finished_job(tmp_path):
    suite, out = write_suite(tmp_path, seeds=list(range(8))), tmp_path / "out"

    def too_small_for_the_csv():
        resource.setrlimit(resource.RLIMIT_FSIZE, (12_000, 12_000))

    reply = bench(*run_words(suite, out), preexec_fn=too_small_for_the_csv)
    assert reply.returncode == 1 and "results.csv" in reply.stderr
    assert "Traceback" not in reply.stderr and not list(out.rglob("*.partial"))
    assert "8 of 8 jobs are done" in bench(*run_words(suite, out)).stderr
    assert len(untimed_rows(out)) == 8 * 3 * 3


def test_another_suite_or_build_is_refused(tmp_path):
    run(tmp_path)
    before = (tmp_path / "out" / "results.csv").read_bytes()
    reply = run(tmp_path, seeds=[2])
    assert reply.returncode == 2 and "another suite" in reply.stderr
    rebuilt = shutil.copy(TEST_DRIVER, tmp_path / "driver")
    subprocess.run(["truncate", "--size=+1", rebuilt], check=True)
    reply = run(tmp_path, "--driver", rebuilt)
    assert reply.returncode == 2 and "another build" in reply.stderr
    assert (tmp_path / "out" / "results.csv").read_bytes() == before


def test_a_folder_of_other_files_is_left_alone(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "results.csv").write_text("mine")
    assert run(tmp_path).returncode == 2
    assert [path.read_text() for path in (tmp_path / "out").iterdir()] == ["mine"]
