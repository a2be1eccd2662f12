"""Suite files, and the jobs that they expand to."""

import shutil

import pytest
from bench_support import CASES, bench, write_suite


def jobs(suite, *words, **options):
    reply = bench("run", suite, "--dry-run", *words, **options)
    assert reply.returncode == 0, reply.stderr
    return reply.stdout.split()


def test_axes_multiply_and_methods_take_turns(tmp_path):
    suite = write_suite(
        tmp_path, instances="grid:n=100", k=[2, 4], shapes="nested", seeds=[1, 2],
        methods=["implicit", "boost"],
    )
    assert [name.removeprefix("main_grid-n100-") for name in jobs(suite)] == [
        "k2-nested_s1_implicit", "k2-nested_s1_boost",
        "k4-nested_s1_boost", "k4-nested_s1_implicit",
        "k2-nested_s2_implicit", "k2-nested_s2_boost",
        "k4-nested_s2_boost", "k4-nested_s2_implicit",
    ]
    assert jobs(suite, "--filter", "k4", "--filter", "s2_b") == [
        "main_grid-n100-k4-nested_s2_boost"
    ]


def test_an_axis_leaves_alone_a_spec_that_fixes_or_lacks_its_key(tmp_path):
    suite = write_suite(tmp_path, instances=["grid:k=3,seed=7", "pinwheel"], k=[2, 4], n=1e3)
    assert jobs(suite) == ["main_grid-n1000-k3_s7_implicit", "main_pinwheel-n1000_s1_implicit"]


def test_ranges_of_seeds_and_a_sweep_of_weights(tmp_path):
    suite = write_suite(tmp_path, instances=["grid", "sparse:weights=zeros", "pinwheel"],
                        seeds=["3..4", 9], weights=["unit", "generic"])
    assert jobs(suite) == [
        f"main_{instance}_s{seed}_implicit" for seed in (3, 4, 9)
        for instance in ("grid-unit", "grid-generic", "sparse-zeros", "pinwheel")
    ]


def test_files_with_like_names_stay_apart(tmp_path):
    for name in ("a/x.ncsp", "b/x.ncsp", "a/y z.ncsp", "a/y-z.ncsp"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(CASES / "figure1.ncsp", tmp_path / name)
    assert len(set(jobs(write_suite(tmp_path, instances=["*/*.ncsp"])))) == 4


@pytest.mark.parametrize(
    "keys, cause",
    [
        ({"seed": [1]}, "unknown key 'seed'; did you mean 'seeds'?"),
        ({"methods": ["implict"]}, "did you mean 'implicit'?"),
        ({"shapes": ["sibling"]}, "did you mean 'siblings'?"),
        ({"instances": ["gird:n=9"]}, "did you mean 'grid'?"),
        ({"instances": ["grid:wieghts=unit"]}, "did you mean 'weights'?"),
        ({"instances": ["maps/*.stp"]}, "no file matches 'maps/*.stp'"),
        ({"k": [1.5]}, "k: expected a whole number"),
        ({"seeds": "5..1"}, "expected a rising range"),
        ({"seeds": "1-5"}, "expected a rising range"),
        ({"seeds": "0..99999999999"}, "more than 1,000,000"),
        ({"timeout": 0}, "timeout: expected a positive number"),
        ({"methods": []}, "the list is empty"),
        ({"include": ["suite.toml"]}, "includes itself"),
        ({"a b": 1}, "line 4"),
    ],
)
def test_a_bad_suite_names_its_file_and_the_cause(tmp_path, keys, cause):
    reply = bench("run", write_suite(tmp_path, **keys), "--out", tmp_path / "out")
    assert reply.returncode == 2
    assert "suite.toml" in reply.stderr and cause in reply.stderr
    assert not (tmp_path / "out").exists()


def test_bad_usage_exits_2():
    assert "did you mean 'quick'?" in bench("run", "quik", "--dry-run").stderr
    for words in (["--filter", "nothing", "--dry-run"], ["--filter", "("], ["--wait"], []):
        assert bench("run", "smoke", *words).returncode == 2


def test_full_includes_rivals_and_has_the_groups_of_quick():
    full = jobs("full")
    assert set(jobs("rivals")) < set(full)
    assert {name.split("_")[0] for name in jobs("quick")} < {name.split("_")[0] for name in full}


def test_public_files_are_found_under_the_data_folder_or_skipped(tmp_path):
    assert "$NCSP_DATA were skipped" in bench("run", "rivals", "--dry-run").stderr
    (tmp_path / "stp").mkdir()
    (tmp_path / "stp" / "lin37.stp").touch()
    picked = jobs("rivals", "--filter", "^files.*1_implicit$", env={"NCSP_DATA": str(tmp_path)})
    assert picked == ["files_lin37.stp-k64-nested_s1_implicit"]
