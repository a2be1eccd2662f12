import itertools

import pytest
from made_up import every_group, odd_run
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from ncsp_plots.figures import draw
from ncsp_plots.figures.theme import make_theme


@pytest.mark.filterwarnings("ignore:Glyph")
@pytest.mark.parametrize("rows", [every_group(0.05), odd_run()], ids=["shipped", "odd"])
@pytest.mark.parametrize("width", [7, 3.3])
def test_no_text_overlaps_or_leaves_the_figure(tmp_path, rows, width):
    charts = rows.analyse(tmp_path).charts
    assert charts
    kinds = {chart.title.partition(": ")[2] or chart.title: chart for chart in reversed(charts)}
    for chart in kinds.values():
        with make_theme(width).applied():
            figure = draw.draw(chart)
            FigureCanvasAgg(figure).draw()
            texts = [text for text in figure.findobj(Text) if text.get_visible()]
            boxes = [(t.get_text(), t.get_window_extent()) for t in texts if t.get_text()]
        assert min(text.get_size() for text in texts) > 6.5
        for words, box in boxes:
            assert figure.bbox.count_contains(box.corners()) == 4, (chart.name, words)
        for (one, first), (other, second) in itertools.combinations(boxes, 2):
            assert not first.overlaps(second), (chart.name, one, other)


@pytest.mark.filterwarnings("error:Glyph")
def test_a_sign_that_the_styles_font_lacks_is_still_drawn(tmp_path):
    (style := tmp_path / "paper.mplstyle").write_text("font.family: serif\n")
    with make_theme(style=style).applied():
        figure = Figure()
        figure.text(0, 0, "kℓ")
        FigureCanvasAgg(figure).draw()
