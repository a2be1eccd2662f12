"""The installed harness, from the suite to the report."""

import os
import re
import subprocess

from bench_support import BUILD, ROOT, rows


def test_a_moved_installation_runs_smoke_and_reports(tmp_path):
    install = ["cmake", "--install", BUILD / "bench", "--prefix", tmp_path / "first"]
    subprocess.run(install, check=True, capture_output=True)
    prefix = (tmp_path / "first").rename(tmp_path / "moved here")
    launcher = (prefix / "bin" / "ncsp-bench").read_text()
    # Its own folders would match a checkout at /ncsp.
    assert str(ROOT) not in re.sub(r"\.\./(libexec|share)/ncsp", "", launcher)
    (tmp_path / "link").symlink_to(prefix / "bin" / "ncsp-bench")

    def installed(*words):
        env = {key: os.environ[key] for key in os.environ if key != "PYTHONPATH"}
        command = [tmp_path / "link", *words]
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)

    reply = installed("run", "smoke", "--out", "out")
    assert reply.returncode == 0, reply.stderr
    assert (tmp_path / reply.stdout.strip()).samefile(tmp_path / "out" / "report.html")
    drawn = " ".join(path.name for path in (tmp_path / "out" / "plots").glob("*.png"))
    kinds = "total-by-n total-by-k winners lengths-by-union path-by-length edge-by-k wrong-share"
    assert all(kind in drawn for kind in [*kinds.split(), "methods"])
    assert {row["expected"] for row in rows(tmp_path / "out")} == {"1"}

    assert installed("compare", "out", "out").returncode == 0
    reply = installed("report", "moved here")
    assert reply.returncode == 2 and "Traceback" not in reply.stderr
