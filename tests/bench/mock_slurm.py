"""sbatch and squeue as their manual pages describe them, with the queue in a JSON file.

Usage: mock_slurm.py QUEUE sbatch|squeue [OPTION...]
"""

import argparse
import json
import os
import sys
from pathlib import Path

CLUSTERS = ("local", "far")


def cluster_of(option, *variables):
    name = option or next(filter(None, map(os.environ.get, variables)), None)
    if name not in (None, *CLUSTERS):
        sys.exit(f"error: No cluster '{name}' known by database.")
    return name


def sbatch(queue, words):
    script = sys.stdin.read()
    parser = argparse.ArgumentParser()
    for names in ("--array -a", "--clusters -M", "--output -o", "--job-name", "--cpus-per-task",
                  "--time", "--mem", "--mem-per-cpu", "--export"):
        parser.add_argument(*names.split())
    for names in ("--parsable", "--exclusive", "--oversubscribe -s"):
        parser.add_argument(*names.split(), action="store_true")
    directives = [line.split()[1] for line in script.splitlines() if line.startswith("#SBATCH")]
    options = parser.parse_args(directives + words)
    if options.exclusive and options.oversubscribe:
        sys.exit("error: --exclusive and --oversubscribe options are mutually exclusive")
    if options.mem and (options.mem_per_cpu or os.environ.get("SBATCH_MEM_PER_CPU")):
        sys.exit("fatal: --mem, --mem-per-cpu, and --mem-per-gpu are mutually exclusive.")
    cluster = cluster_of(options.clusters, "SBATCH_CLUSTERS", "SLURM_CLUSTERS")
    queue.append(vars(options) | {"script": script, "cluster": cluster or "local"})
    print(f"{len(queue)};{cluster}" if cluster else len(queue))


def squeue(queue, words):
    options = dict(word.partition("=")[::2] for word in words)
    cluster = cluster_of(options.get("--clusters"), "SLURM_CLUSTERS")
    if cluster:
        print(f"CLUSTER: {cluster}")
    if os.environ.get("SQUEUE_STATES") or os.environ.get("SQUEUE_PARTITION"):
        return
    for number, array in enumerate(queue, 1):
        if (array["job_name"], array["cluster"]) == (options["--name"], cluster or "local"):
            for task in range(int(array["array"].partition("%")[0].removeprefix("0-")) + 1):
                print(f"{number}_{task}")


if __name__ == "__main__":
    path = Path(sys.argv[1])
    arrays = json.loads(path.read_text())
    {"sbatch": sbatch, "squeue": squeue}[sys.argv[2]](arrays, sys.argv[3:])
    path.write_text(json.dumps(arrays))
