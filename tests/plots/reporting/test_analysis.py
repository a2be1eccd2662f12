"""The tables and the choice of figures, on rows whose right answers are known."""

import pytest
from made_up import Rows, every_group

SIZES = (10**3, 10**4, 10**5)


def charts(report):
    return {chart.name: chart for chart in report.charts}


def table(report, title):
    (found,) = [t for section in report.sections for t in section.tables if title in t.title]
    return [dict(zip(found.header, row)) for row in found.rows]


@pytest.fixture(scope="module")
def shipped(tmp_path_factory):
    return every_group().analyse(tmp_path_factory.mktemp("shipped"))


def test_costs_that_follow_the_bounds_are_consistent_and_their_figures_level(shipped):
    assert {claim.verdict for claim in shipped.claims} == {"consistent"}
    for claim in filter(lambda claim: claim.bound, shipped.claims):
        for panel in charts(shipped)[f"claim-{claim.id}"].panels:
            for series in panel.series:
                values = [mark.value.value for mark in series.marks]
                assert max(values) < 1.01 * min(values), claim.id


def test_the_report_opens_with_the_total_the_distance_phase_and_listing(shipped):
    opening = ["claim-total", "distance-linear-or-quadratic", "listing-k-edge-by-k"]
    assert [chart.name for chart in shipped.opening] == opening
    assert len(charts(shipped)) == len(shipped.charts)


def test_no_panel_has_more_than_five_series(shipped):
    assert max(len(panel.series) for chart in shipped.charts for panel in chart.panels) <= 5
    first, second = (charts(shipped)[f"k-total-by-k{part}"].panels[0] for part in ("", "-2"))
    assert {s.label for s in first.series} & {s.label for s in second.series} == {"implicit"}
    assert len(first.series) + len(second.series) == 7


def test_the_targets_can_be_read_off_the_tables(shipped):
    trees = table(shipped, "rivals: total time in tuned trees")[0]
    assert (trees["implicit"], trees["implicit, 2 threads"]) == ("2.5", "1.5")
    assert (trees["implicit-plain"], trees["boost"], trees["a Boost tree"]) == ("11", "~510", "4.0")
    assert table(shipped, "rivals: each method")[0]["boost ÷ implicit"] == "~200"
    (command,) = table(shipped, "end-to-end")
    assert (command["tuned trees"], command["bytes an edge"]) == ("7.5", "100")
    union = table(shipped, "largest union")[0]
    cells = [union[c] for c in ("edges of U", "÷ lca-forest", "tuned trees")]
    assert cells == ["2,000,000", "1.5", "0.60"]
    scale = table(shipped, "scale: growth")[0]
    assert scale["to n"] == "10,000,000" and scale["total ×"] == scale["peak memory ×"] == "10"
    frontier, marks = table(shipped, "listing as k grows")
    assert (frontier["from k"], frontier["to k"]) == ("500", "200,000")
    assert (frontier["time ×"], marks["time ×"]) == ("1.0", "2.1")


def test_a_boost_tree_stands_in_under_its_own_name(shipped):
    assert table(shipped, "files: total time in Boost trees")[0]["dijkstra"] == "1.6"
    chart = charts(shipped)["files-methods"]
    assert "Boost trees" in chart.title and "no tuned tree" in chart.caption


def test_growth_is_given_beside_that_of_the_union(tmp_path):
    rows = Rows().add("a", "grid", 10**4, 10, "implicit", union_edges=990)
    rows.add("a", "grid", 10**5, 10, "implicit", union_edges=4490)
    (row,) = table(rows.analyse(tmp_path), "growth with n")
    assert (row["n ×"], row["|U| + k ×"], row["distance phase ×"]) == ("10", "4.5", "10")


def test_the_best_rival_is_named_with_our_ratio_to_it(shipped):
    row = table(shipped, "k: implicit against the best rival")[0]
    assert (row["best rival"], row["next rival"]) == ("dijkstra", "astar")
    assert row["implicit ÷ best rival"] in ("12", "13")  # 2.5 n over 0.2 n.
    assert table(shipped, "cut: reif against")[0]["reif ÷ best rival"] == "0.010"


@pytest.mark.parametrize("rival, cell", [("astar", "3.0"), ("klein", None)])
def test_a_rival_that_needs_no_faces_is_also_set_against_ours_with_them(tmp_path, rival, cell):
    rows = Rows().add("a", "grid", 1000, 4, "implicit").add("a", "grid", 1000, 4, rival, work=1000)
    (row,) = table(rows.analyse(tmp_path), "against the best rival")
    assert (row["implicit ÷ best rival"], row.get("with faces and placement")) == ("2.5", cell)


def test_the_phases_of_the_published_and_the_tuned_method(shipped):
    chart = charts(shipped)["rivals-phases"]
    assert chart.rows[:2] == ["face tracing", "pair placement"]
    tuned, published = chart.panels[0].series
    values = [mark.value.value for mark in tuned.marks]
    assert values == pytest.approx([0.5, 2**-10, 2.47, 0.03, 2.5], rel=0.001)
    assert published.marks[-1].value.value == pytest.approx(11)
    assert table(shipped, "rivals: phases")[0]["ImplicitPaths (% of the solve)"] == "1.2"


def test_a_walk_and_a_search_are_quadratic_beside_implicit_paths(shipped):
    _, time = charts(shipped)["distance-linear-or-quadratic"].panels
    growth = [series.marks[-1].value.value / series.marks[0].value.value for series in time.series]
    assert growth == pytest.approx([1, 1, 100, 100])
    assert "search inside U" in time.series[-1].label


def test_the_linear_search_is_shown_with_and_without_its_division(shipped):
    steps, time = charts(shipped)["search-trees-by-n"].panels
    assert [s.marks[0].value.value for s in steps.series] == pytest.approx([50, 10, 1])
    assert [s.marks[0].value.value for s in time.series] == pytest.approx([5000, 1000, 100])


def test_problems_are_never_compared(tmp_path):
    rows = Rows().add("a", "ring", 100, 4, "implicit", problem="two-faces")
    rows.add("a", "ring", 100, 4, "dijkstra", problem="paths")
    report = rows.analyse(tmp_path)
    assert {name: chart.rows for name, chart in charts(report).items()} == {
        "a-two-faces-methods": ["implicit"],
        "a-two-faces-phases": charts(report)["a-two-faces-phases"].rows,
        "a-methods": ["dijkstra"],
    }
    assert not any("rival" in t.title for section in report.sections for t in section.tables)


def test_the_winner_map_names_the_fastest_and_its_runner_up(shipped):
    dijkstra, implicit = charts(shipped)["k-winners"].panels[0].series
    assert (dijkstra.label, [mark.place for mark in dijkstra.marks]) == ("dijkstra", [1, 4])
    first = dijkstra.marks[0]
    assert (first.value.value, first.note) == (pytest.approx(1.25), "over astar")
    assert implicit.marks[-1].failure == "boost: timeout"


def test_the_error_plot_has_a_bar_for_each_instance(shipped):
    chart = charts(shipped)["errors-wrong-share"]
    shares = {chart.rows[mark.place]: mark.value.value for mark in chart.panels[0].marks}
    assert chart.kind == "bars" and len(shares) == 6
    assert shares["pinwheel, given union, n = 10,000"] == 25
    assert {share for row, share in shares.items() if "grid" in row} == {0}


def test_a_share_shows_what_happens_on_one_seed_in_five(tmp_path):
    rows = Rows().add("errors", "grid", 100, 10, "lca-forest", seeds=[1, 2, 3, 4])
    rows.add("errors", "grid", 100, 10, "lca-forest", seeds=[5], pairs_wrong=1)
    (mark,) = charts(rows.analyse(tmp_path))["errors-wrong-share"].panels[0].marks
    assert (mark.value.value, mark.value.low, mark.value.high) == (2, 0, 10)


def test_a_wrong_answer_is_no_measurement(tmp_path):
    rows = Rows().add("a", "grid", 100, 4, "implicit", status="wrong", expected=0, pairs_wrong=1)
    report = rows.analyse(tmp_path)
    assert table(report, "total time")[0]["implicit"] == "wrong"
    assert "3 wrong" in report.warnings[0]


@pytest.mark.parametrize("lengths, problem, told", [("b", "", 1), ("a", "", 0), ("b", "cut", 0)])
def test_lengths_that_differ_outside_the_checked_sample_are_told(tmp_path, lengths, problem, told):
    rows = Rows().add("a", "grid", 100, 4, "implicit", lengths_checksum="a")
    rows.add("b", "grid", 100, 4, "klein", lengths_checksum=lengths, problem=problem)
    report = rows.analyse(tmp_path)
    for lines in report.warnings, report.claims[0].reasons:
        assert sum("disagree in 3 jobs" in line for line in lines) == told


def test_a_triangulation_is_shown_though_an_estimate_ran_first(tmp_path):
    rows = Rows().add("a", "gear", 100, 4, "funnel", work=1, estimate=1, problem="polygon")
    rows.add("a", "gear", 100, 4, "implicit", problem="polygon")
    rows.rows += [row | dict(phase="triangulation", seconds=0.007) for row in rows.rows[6:]]
    (row,) = table(rows.analyse(tmp_path), "total time")
    assert row["the shared triangulation, timed apart"] == "7.0"


def test_what_a_yardstick_excuses_is_told(tmp_path):
    rows = Rows()
    for n, slow in zip(SIZES, (1, 3, 40)):
        for group in "ab":
            rows.add(group, "corridor", n, 8, "implicit", slow=slow)
            rows.add(group, "corridor", n, 8, "tuned-tree", slow=slow)
    report = rows.analyse(tmp_path)
    (claim,) = [claim for claim in report.claims if claim.id == "lengths"]
    assert any("factor of up to 40 in time" in reason for reason in claim.reasons)
    assert {row["its slowdown"] for row in table(report, "Every sweep")} == {"–", "40"}
    _, time = charts(report)["claim-lengths"].panels
    assert time.value_label == "adjusted time ÷ (|U| + k)"
    assert [series.label for series in time.series] == ["implicit (a)", "implicit (b)"]


def test_the_figure_of_a_claim_shows_a_weak_sweep_only_if_that_refutes_it(tmp_path):
    for work, verdict, sweeps in ((10**5, "consistent", 1), (10**8, "refuted", 2)):
        rows = Rows()
        for n in SIZES:
            rows.add("long", "grid", n, 8, "implicit-unit").add("long", "grid", n, 8, "tuned-tree")
            rows.add("k", "grid", 10**6, n // 100, "implicit-unit")
        rows.add("short", "lanes", 10**3, 8, "implicit-unit", work=10**4)
        rows.add("short", "lanes", 10**4, 8, "implicit-unit", work=work)
        report = rows.analyse(tmp_path)
        assert [claim.verdict for claim in report.claims if claim.id == "unit"] == [verdict]
        assert len(charts(report)["claim-unit"].panels[0].series) == sweeps


def test_two_seeds_are_too_few_runs(tmp_path):
    report = Rows(0.1, seeds=[1, 2]).add("a", "grid", 100, 4, "boost").analyse(tmp_path)
    assert "too few runs" in report.sections[0].tables[0].markdown()
    assert charts(report)["a-methods"].data().rows[0][-3:] == ["", "", "too few runs"]


def test_a_job_that_never_loaded_is_a_missing_point_in_its_own_panel(shipped):
    panels = charts(shipped)["k-total-by-k-2"].panels
    (boost,) = [series for series in panels[0].series if series.label == "boost"]
    assert len(panels) == 2
    assert (boost.marks[-1].place, boost.marks[-1].failure) == (1024, "timeout")
    assert table(shipped, "k: each method")[5]["boost ÷ implicit"] == "timeout"


def test_a_point_that_lacks_a_seed_says_so(tmp_path):
    rows = Rows().add("a", "grid", 100, 4, "implicit", seeds=[1])
    rows.add("a", "grid", 100, 4, "implicit", seeds=[2], status="crashed")
    assert table(rows.analyse(tmp_path), "total time")[0]["implicit"].endswith("seeds: crashed)")


def test_cpus_are_never_pooled(tmp_path):
    rows = Rows().add("b", "grid", 100, 4, "tree", cpu="Slow")
    rows.add("b", "grid", 100, 4, "implicit", cpu="Fast")
    for n in SIZES:
        rows.add("a", "grid", n, 4, "implicit-plain", cpu="Fast")
        rows.add("a", "grid", n, 4, "implicit-plain", cpu="Slow", slow=3)
    report = rows.analyse(tmp_path)
    assert [panel.title for panel in charts(report)["a-total-by-n"].panels] == ["CPU 1", "CPU 2"]
    fitted = [row["c"] for row in table(report, "Fits to the total") if row["on"] == "time"]
    assert fitted == ["100 ns", "300 ns"]
    assert table(report, "b: total time in milliseconds")
    assert "CPU 1 is Fast; CPU 2 is Slow" in report.warnings[0]


def test_a_tree_on_another_union_is_no_yardstick(tmp_path):
    rows = Rows().add("a", "grid", 100, 4, "tuned-tree", "nested", given_union=1)
    rows.add("a", "grid", 100, 4, "implicit", "random", given_union=1)
    assert table(rows.analyse(tmp_path), "a: total time in milliseconds")


@pytest.mark.parametrize(
    "group, sizes, expected",
    [
        ("mine", [(100, 4)], {"methods": 1, "phases": 1}),
        ("k", [(100, 4)], {"methods": 1, "phases": 1}),
        ("mine", [(100, 4), (100, 40)], {"total-by-k": 1, "winners": 1}),
        ("k", [(100, 4), (1000, 4)], {"total-by-n": 1, "lengths-by-union": 1}),
        ("mine", [(100, 4), (1000, 40)], {"total-by-n": 1, "lengths-by-union": 1}),
        (
            "mine",
            [(n, k) for n in SIZES for k in (4, 40)],
            {"total-by-n": 2, "total-by-k": 3, "winners": 3, "lengths-by-union": 2},
        ),
    ],
)
def test_figures_follow_what_varies(tmp_path, group, sizes, expected):
    rows = Rows()
    for n, k in sizes:
        rows.add(group, "grid", n, k, "implicit").add(group, "grid", n, k, "my-own", work=n)
    found = charts(rows.analyse(tmp_path))
    assert {name[len(group) + 1:]: len(chart.panels) for name, chart in found.items()} == expected


def test_many_files_fill_several_figures(tmp_path):
    rows = Rows(seeds=[1])
    for index in range(30):
        rows.add("files", "file", 100 * (index + 1), 4, "implicit", instance=str(index))
    assert [len(chart.panels) for chart in charts(rows.analyse(tmp_path)).values()] == [10, 10, 10]
