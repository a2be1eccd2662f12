"""What is asked of Slurm, seen by mocks of sbatch and squeue. slurm_test.sh uses a real one."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from bench_support import CASES, bench, rows, run_words, write_suite


class Cluster:
    def __init__(self, folder):
        self.folder, self.queue, self.out = folder, folder / "queue.json", folder / "out"
        self.queue.write_text("[]")
        (folder / "bin").mkdir()
        mock = [sys.executable, "-S", Path(__file__).with_name("mock_slurm.py"), self.queue]
        for name in ("sbatch", "squeue"):
            program = folder / "bin" / name
            program.write_text(f'#!/bin/sh\nexec {shlex.join(map(str, mock))} {name} "$@"\n')
            program.chmod(0o755)

    def run(self, *words, env=None, status=0, suite=None, **keys):
        env = {"PATH": f"{self.folder / 'bin'}:{os.environ['PATH']}"} | (env or {})
        suite = suite or write_suite(self.folder, **keys)
        reply = bench(*run_words(suite, self.out), "--slurm", *words, env=env, cwd=self.folder)
        assert reply.returncode == status and "Traceback" not in reply.stderr, reply.stderr
        return reply.stderr

    def arrays(self):
        return json.loads(self.queue.read_text())

    def run_task(self):
        """As under --export=NONE and --chdir=/."""
        [array] = self.arrays()
        self.queue.write_text("[]")
        env = {"SLURM_ARRAY_TASK_ID": "0", "PATH": os.defpath, "NCSP_PYTHON": sys.executable}
        return subprocess.run(["sh"], input=array["script"], env=env, cwd="/", text=True,
                              capture_output=True)


@pytest.fixture
def cluster(tmp_path):
    return Cluster(tmp_path)


@pytest.mark.parametrize(
    "words, env, keys, memory",
    [
        ([], {}, {}, "0"),
        (["--sbatch=--mem-per-cpu=4G"], {}, {}, None),
        ([], {"SBATCH_MEM_PER_CPU": "4G"}, {}, None),
        (["--shared-nodes"], {}, {"memory_gb": 2}, "2560M"),
        (["--shared-nodes"], {}, {"instances": "grid:n=1e7"}, "25939M"),
        (["--shared-nodes", "--sbatch=--mem 3G"], {}, {}, "3G"),
    ],
)
def test_memory_is_asked_for_once(cluster, words, env, keys, memory):
    cluster.run(*words, env=env, **keys)
    [array] = cluster.arrays()
    assert (array["mem"], array["exclusive"]) == (memory, "--shared-nodes" not in words)


@pytest.mark.parametrize("option", ["--oversubscribe", "-s"])
def test_oversubscribe_wins_over_exclusive(cluster, option):
    cluster.run(f"--sbatch={option}", memory_gb=2)
    [array] = cluster.arrays()
    assert (array["exclusive"], array["oversubscribe"], array["mem"]) == (False, True, "2560M")
    assert "may have shared" in (cluster.out / "run.json").read_text()


def test_a_small_array_holds_every_job_and_keeps_instances_whole(cluster):
    cluster.run("--array-size", 2, seeds="1..3", methods=["implicit", "boost"], timeout=60)
    assert (cluster.arrays()[0]["array"], cluster.arrays()[0]["time"]) == ("0-1", "6")
    tasks = json.loads((cluster.out / "slurm" / "submission.json").read_text())["tasks"]
    assert [[name.split("_")[2] for name in task] for task in tasks] == [
        ["s1", "s1", "s3", "s3"], ["s2", "s2"]
    ]


def test_waiting_outlasts_a_timed_out_squeue(cluster):
    """The first squeue times out, and by the second the task has run."""
    (cluster.folder / "bin" / "squeue").write_text(f"""#!/bin/sh
mkdir asked || SLURM_ARRAY_TASK_ID=0 exec {shlex.quote(sys.executable)} -c \\
  'import json, os; os.system(json.load(open("queue.json"))[0]["script"])'
echo 'slurm_load_jobs error: Socket timed out on send/recv operation' >&2
exit 1
""")
    assert "timed out on send/recv operation; asking again" in cluster.run("--wait")
    assert {row["status"] for row in rows(cluster.out)} == {"ok"}


def test_a_task_runs_a_solver_from_the_submitters_path_though_the_suite_has_grown(cluster):
    program = cluster.folder / "bin" / "my-solver"
    program.write_text("""#!/bin/sh\necho '{"pairs": []}'\n""")
    program.chmod(0o755)
    suite = write_suite(cluster.folder, instances="grid:n=9,k=0", methods="mine")
    text = suite.read_text() + '[solvers.mine]\ncommand = ["my-solver", "{instance}"]\n'
    suite.write_text(text)
    cluster.run(suite=suite)
    suite.write_text('seeds = "1..2"\n' + text)
    assert cluster.run_task().returncode == 0
    assert "Submitted 1 jobs" in cluster.run(suite=suite)
    assert {(row["seed"], row["status"]) for row in rows(cluster.out)} == {("1", "ok")}


@pytest.mark.parametrize("option", ["--array=%2", "-a 0-99%2"])
def test_a_throttle_is_kept(cluster, option):
    said = cluster.run(f"--sbatch={option}", seeds=[1, 2, 3])
    assert cluster.arrays()[0]["array"] == "0-2%2"
    assert ("only %2 is used" in said) == ("99" in option)


@pytest.mark.parametrize(
    "option, cause",
    [("--array=0-9", "--array=%N"), ("-J mine", "--comment"), ("--comment='a", "quotation")],
)
def test_an_option_that_cannot_be_kept_is_refused(cluster, option, cause):
    assert cause in cluster.run(f"--sbatch={option}", status=2)
    assert cluster.arrays() == []


def test_a_percent_sign_in_the_folder_stays_out_of_the_log_pattern(cluster):
    cluster.out = cluster.folder / "50%a of%j"
    cluster.run()
    symbols = {"%": "%", "A": "7", "a": "0"}
    log = re.sub("%(.)", lambda found: symbols[found[1]], cluster.arrays()[0]["output"])
    assert log == f"{cluster.out}/slurm/7_0.log"
    cluster.out = cluster.folder / "back\\slash"
    assert "backslash" in cluster.run(status=2)


@pytest.mark.parametrize(
    "words, first_env, later_env",
    [
        (["--sbatch=--clusters=far"], {}, {}),
        ([], {"SBATCH_CLUSTERS": "far"}, {}),
        ([], {}, {"SLURM_CLUSTERS": "far", "SQUEUE_STATES": "R", "SQUEUE_PARTITION": "other"}),
    ],
)
def test_a_queued_array_is_not_submitted_again_and_a_lost_one_is(
    cluster, words, first_env, later_env
):
    cluster.run(*words, env=first_env)
    assert "1 of 1 jobs are to come" in cluster.run(env=later_env)
    assert len(cluster.arrays()) == 1
    cluster.queue.write_text("[]")
    assert "Submitted 1 jobs" in cluster.run(env=later_env)


def test_a_misspelt_cluster_does_not_spoil_the_folder(cluster):
    assert "No cluster 'fra'" in cluster.run("--sbatch=-M fra", status=1)
    assert "on the cluster far" in cluster.run("--sbatch=-M far")


@pytest.mark.parametrize("data_is_there", [True, False])
def test_a_task_finds_a_relative_data_folder(cluster, data_is_there):
    (cluster.folder / "my data").mkdir()
    file = Path(shutil.copy(CASES / "figure1.ncsp", cluster.folder / "my data"))
    request = {"env": {"NCSP_DATA": "my data"}, "instances": "$NCSP_DATA/*.ncsp"}
    cluster.run(**request)
    if data_is_there:
        assert cluster.run_task().returncode == 0
        cluster.run(**request)
        assert {row["status"] for row in rows(cluster.out)} == {"ok"}
    else:
        file.unlink()
        said = cluster.run_task().stderr
        assert "this node does not see" in said and "delete" not in said


def test_a_damaged_submission_is_named(cluster):
    cluster.run()
    (cluster.out / "slurm" / "submission.json").write_text("{}")
    assert "submission.json is damaged" in cluster.run(status=2)
