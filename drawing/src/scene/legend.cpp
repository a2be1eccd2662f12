#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "scene/text.hpp"

namespace ncsp::detail {
namespace {

/// Sets entries, each a sample and its text, in lines as wide as the picture.
class Legend {
 public:
  Legend(Svg& svg, LayoutBox& view)
      : svg_(svg),
        view_(view),
        left_(view.low.real()),
        right_(std::max(view.high.real(), left_ + kLeastWidth)),
        pen_(left_, view.low.imag() - 1.2 * kLineHeight) {}

  /// `sample` is the style of a short stroke, or empty for none.
  void add(const std::string& sample, const std::string& text) {
    const double indent = sample.empty() ? 0 : kSampleWidth + 10;
    const double width = indent + Svg::text_width(text, kTextSize);
    if (pen_.real() + width > right_) new_line();
    if (!sample.empty()) {
      svg_.trace(std::array{pen_ + 2.0, pen_ + kSampleWidth});
      svg_.stroke(sample);
    }
    svg_.text(pen_ + indent, kTextSize, text);
    view_.include(pen_ + Position(width, -kTextSize / 2));
    pen_ += width + kTextSize;
  }

  void new_line() {
    if (pen_.real() > left_) pen_ = {left_, pen_.imag() - kLineHeight};
  }

 private:
  static constexpr double kTextSize = 13;
  static constexpr double kLineHeight = 22;
  static constexpr double kSampleWidth = 22;
  static constexpr double kLeastWidth = 400;

  Svg& svg_;
  LayoutBox& view_;
  double left_;
  double right_;
  Position pen_;
};

std::string legend_sample(std::string_view colour, double width) {
  return fmt::format("stroke=\"{}\" {}", colour, Svg::length("stroke-width", width));
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string counts_of(const Instance& instance) {
  return fmt::format("{}, {}, {}", counted(instance.graph().vertex_count(), "vertex", "vertices"),
                     counted(instance.graph().edge_count(), "edge", "edges"),
                     counted(instance.pairs().size(), "pair", "pairs"));
}

void list_pairs(const Document& document, const Scene& scene, Legend& legend) {
  const auto entry = [&](PairId p, const std::optional<Length>& length) {
    const Pair& pair = document.instance.pair(p);
    return fmt::format("{} – {}: {}", shortened(document.name(pair.s)),
                       shortened(document.name(pair.t)),
                       length ? document.length_text(*length) : "no path");
  };
  for (std::size_t i = 0; i < scene.pairs.size(); ++i) {
    const PairId p = scene.pairs[i];
    legend.add(legend_sample(svg_colour(i), 4), entry(p, scene.lengths[index(p)]));
  }
  legend.new_line();
  for (const Scene::Path& path : scene.paths) {
    if (!path.is_wrong) continue;
    legend.add(legend_sample(svg_colour(path.colour), 3) + " " + wrong_path_dashes(3),
               entry(path.pair, path.length) + " in the LCA forest");
  }
  legend.new_line();
}

}  // namespace

std::string wrong_path_dashes(double stroke_width) {
  return Svg::length("stroke-dasharray", 1.6 * stroke_width) + R"( stroke-linecap="butt")";
}

void draw_legend(const Document& document, const Scene& scene, const Overlay& overlay, Svg& svg,
                 LayoutBox& view) {
  constexpr std::size_t kMostListedPairs = 12;
  const std::size_t k = document.instance.pairs().size();
  Legend legend(svg, view);
  svg.begin("legend", R"(fill="#3d4654")");
  if (overlay.lists_pairs && k <= kMostListedPairs && !scene.lengths.empty())
    list_pairs(document, scene, legend);
  if (!overlay.marked_caption.empty()) {
    legend.add(legend_sample(kMarkColour, 4), overlay.marked_caption);
  }
  legend.add("",
             (overlay.caption.empty() ? counts_of(document.instance) : overlay.caption) +
                 (scene.pairs.size() < k ? fmt::format(" ({} shown)", scene.pairs.size()) : ""));
  if (scene.cycles > 0) {
    legend.add(legend_sample(kCycleFill, 13),
               counted(scene.cycles, "cycle", "cycles") + " in the union");
  }
  if (scene.wrong_count) {
    const bool needs_sample = k > kMostListedPairs && *scene.wrong_count > 0;
    legend.add(needs_sample ? legend_sample("#3d4654", 3) + " " + wrong_path_dashes(3) : "",
               "the LCA forest gets " + counted(*scene.wrong_count, "pair", "pairs") + " wrong");
  }
  if (!scene.dropped.empty()) legend.add("", "× an edge that its spanning forest drops");
  if (scene.is_coiled) legend.add("", "a long strip, drawn as a spiral");
  svg.end();
}

}  // namespace ncsp::detail
