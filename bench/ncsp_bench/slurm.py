"""Runs jobs as a Slurm job array. The tasks write records, and the submitting command collects."""

import json
import math
import shlex
import subprocess
import time
import uuid
from pathlib import Path
from typing import Any

from .errors import RunError, UsageError
from .folder import ResultFolder, write_json
from .job import Job
from .local import outcomes, say
from .programs import Programs

_MAX_TASKS = 1000  # Slurm's default MaxArraySize allows no more


def _call(command: list[str], script: str = "", folder: Path | None = None) -> str:
    try:
        reply = subprocess.run(command, input=script, cwd=folder, capture_output=True, text=True)
    except FileNotFoundError:
        raise UsageError(f"Slurm's {command[0]} is not on the PATH") from None
    if reply.returncode != 0:
        raise RunError(f"{command[0]} failed: {reply.stderr.strip()}")
    return reply.stdout.strip()


def _submission_path(folder: ResultFolder) -> Path:
    return folder.path / "slurm" / "submission.json"


def _submission(folder: ResultFolder) -> dict[str, Any]:
    submission: dict[str, Any] = json.loads(_submission_path(folder).read_text())
    return submission


def tasks_in_queue(folder: ResultFolder) -> int:
    """How many tasks of the folder's array are pending or running."""
    if not _submission_path(folder).exists():
        return 0
    name = _submission(folder)["name"]
    tasks = _call(["squeue", "--noheader", "--all", "--array", "--format=%i", f"--name={name}"])
    if not tasks:
        _submission_path(folder).unlink()
    return len(tasks.split())


def _script(tasks: list[list[Job]], folder: ResultFolder, programs: Programs, shared: bool) -> str:
    """Holds only defaults: options on sbatch's command line win over these."""
    seconds = max(sum(job.settings.timeout for job in task) for task in tasks)
    options = [
        "--output=slurm/%A_%a.log",
        f"--cpus-per-task={max(job.threads for task in tasks for job in task)}",
        f"--time={math.ceil(seconds / 60) + 2}",
    ]
    options += [] if shared else ["--exclusive", "--mem=0"]
    command = [programs.launcher, "task", folder.plan.path, "--out", folder.path.absolute()]
    command += ["--driver", programs.driver]
    lines = ["#!/bin/sh", *(f"#SBATCH {option}" for option in options)]
    return "\n".join([*lines, f'exec {shlex.join(map(str, command))} "$SLURM_ARRAY_TASK_ID"\n'])


def submit(
    jobs: list[Job], folder: ResultFolder, programs: Programs, options: list[str], shared: bool
) -> None:
    count = min(len(jobs), _MAX_TASKS)
    tasks = [jobs[first::count] for first in range(count)]
    # The array is known by a name that is stored first, so no crash can lose track of it.
    name = f"ncsp-bench-{uuid.uuid4().hex[:12]}"
    _submission_path(folder).parent.mkdir(exist_ok=True)
    write_json(
        _submission_path(folder),
        {"name": name, "tasks": [[job.name for job in task] for task in tasks]},
    )
    if shared:
        folder.add_notice("Jobs ran on nodes that they may have shared with other work.")
    command = ["sbatch", *options, "--parsable", f"--job-name={name}", f"--array=0-{count - 1}"]
    try:
        array = _call(command, _script(tasks, folder, programs, shared), folder.path)
    except UsageError:
        _submission_path(folder).unlink()
        raise
    say(f"Submitted {len(jobs)} jobs as Slurm array {array}.")


def wait(folder: ResultFolder) -> None:
    pause, last = 0.5, 0
    while tasks := tasks_in_queue(folder):
        if tasks != last:
            say(f"{tasks} tasks are in the queue.")
        last = tasks
        time.sleep(pause)
        pause = min(30, pause * 1.1)


def run_task(index: int, folder: ResultFolder, programs: Programs) -> None:
    """Runs on a node. It takes no lock, since it writes only the files of its own jobs."""
    folder.join()
    names = _submission(folder)["tasks"][index]
    jobs = [job for job in folder.plan.jobs if job.name in names]
    for job, outcome in outcomes(jobs, programs, 1):
        folder.store(job, outcome)
        say(f"{job.name}: {outcome.status}")
