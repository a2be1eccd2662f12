#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "ncsp/detail/letters.hpp"
#include "scene/text.hpp"

namespace ncsp::detail {
namespace {

class Labeller {
 public:
  Labeller(const Document& document, const Layout& layout, double clearance, Svg& svg,
           LayoutBox& view)
      : document_(document),
        graph_(document.instance.graph()),
        layout_(layout),
        clearance_(clearance),
        svg_(svg),
        view_(view),
        named_(graph_.vertex_count()) {}

  /// In the angle on the left of `corner`, or without one in the widest angle.
  void name(VertexId v, DartId corner, double size, std::string_view style) {
    if (named_[v]) return;
    named_[v] = true;
    if (corner == kNone<DartId>) {
      for (const DartId d : graph_.darts(v)) {
        if (corner == kNone<DartId> || opening(d) > opening(corner)) corner = d;
      }
    }
    const double angle =
        corner == kNone<DartId> ? std::numbers::pi / 2 : bearing(corner) + opening(corner) / 2;
    for (const double turn : {0.0, 0.7, -0.7, 1.4, -1.4}) {
      const Position direction = std::polar(1.0, angle + turn);
      if (place(layout_.vertices[v], direction, shortened(document_.name(v)), size, style)) return;
      if (is_crowded_) return;
    }
  }

  /// Keeps labels off the terminals and, if there are many, well apart.
  void avoid(const std::vector<VertexId>& terminals) {
    constexpr std::size_t kMany = 100;
    const Position reach(2, 2);
    for (const VertexId v : terminals) {
      placed_.push_back({layout_.vertices[v] - reach, layout_.vertices[v] + reach});
    }
    is_crowded_ = terminals.size() > kMany;
  }

  void weight(EdgeId e, double size, std::string_view style) {
    const DartId d = graph_.dart(e);
    const std::vector<Position> line = route(d);
    const Position middle = (line[line.size() / 2] + line[(line.size() - 1) / 2]) / 2.0;
    Position side = std::polar(1.0, std::arg(line.back() - line.front()) + std::numbers::pi / 2);
    if (std::real(std::conj(side) * (middle - (view_.low + view_.high) / 2.0)) < 0) side = -side;
    const std::string text = document_.length_text(graph_.weight(d));
    if (!place(middle, side, text, size, style)) place(middle, -side, text, size, style);
  }

 private:
  [[nodiscard]] std::vector<Position> route(DartId d) const {
    return layout_.route(graph_, graph_.tail(d), {&d, 1});
  }

  [[nodiscard]] double bearing(DartId d) const {
    const std::vector<Position> line = route(d);
    return std::arg(line[1] - line[0]);
  }

  /// The angle on the left of `d` at its tail.
  [[nodiscard]] double opening(DartId d) const {
    const DartId next = graph_.counterclockwise(graph_.tail(d), d);
    const double angle = bearing(next) - bearing(d);
    return angle < 0 || next == d ? angle + 2 * std::numbers::pi : angle;
  }

  bool place(Position anchor, Position direction, const std::string& text, double size,
             std::string_view style) {
    const Position half(Svg::text_width(text, size) / 2 + 1, size / 2);
    // From the centre of the text to its border, in that direction.
    const double to_border = 1 / std::max(std::abs(direction.real()) / half.real(),
                                          std::abs(direction.imag()) / half.imag());
    const Position centre = anchor + direction * (clearance_ + to_border);
    const LayoutBox box{centre - half, centre + half};
    if (std::ranges::any_of(placed_, [&](const LayoutBox& b) { return b.overlaps(box); })) {
      return false;
    }
    const Position room = size * (is_crowded_ ? Position(2, 1.5) : Position(0.3, 0));
    placed_.push_back({box.low - room, box.high + room});
    view_.include(box.low);
    view_.include(box.high);
    svg_.text(centre, size, text, style);
    return true;
  }

  const Document& document_;
  const Graph& graph_;
  const Layout& layout_;
  double clearance_;
  Svg& svg_;
  LayoutBox& view_;
  IdVector<VertexId, bool> named_;
  std::vector<LayoutBox> placed_;
  bool is_crowded_ = false;
};

}  // namespace

std::string shortened(std::string_view name) {
  constexpr std::size_t kMostLetters = 28;
  if (count_letters(name) <= kMostLetters) return std::string(name);
  std::string start;
  for (std::size_t i = 1; i < kMostLetters; ++i) start += take_letter(name);
  return start + "…";
}

void draw_labels(const Document& document, const Layout& layout, const Scene& scene,
                 bool show_weights, double clearance, Svg& svg, LayoutBox& view) {
  constexpr std::size_t kMostNamedVertices = 40;
  constexpr std::size_t kMostWeighedEdges = 60;
  const Graph& graph = document.instance.graph();
  const bool is_small = graph.vertex_count() <= kMostNamedVertices;
  const double size = is_small ? 16 : scene.pairs.size() <= 32 ? 12 : 10;
  Labeller labeller(document, layout, clearance, svg, view);
  std::vector<VertexId> terminals;
  for (const PairId p : scene.pairs) {
    terminals.insert(terminals.end(), {document.instance.pair(p).s, document.instance.pair(p).t});
  }
  labeller.avoid(terminals);
  svg.begin("labels", R"(text-anchor="middle")");
  for (std::size_t i = 0; i < scene.pairs.size(); ++i) {
    const Pair& pair = document.instance.pair(scene.pairs[i]);
    const std::string style = fmt::format(R"(fill="{}" font-weight="bold")", svg_colour(i));
    labeller.name(pair.s, pair.s_corner, size, style);
    labeller.name(pair.t, pair.t_corner, size, style);
  }
  if (is_small) {
    for (const VertexId v : graph.vertices()) {
      labeller.name(v, kNone<DartId>, 14, R"(fill="#3d4654")");
    }
  }
  if (show_weights && is_small && graph.edge_count() <= kMostWeighedEdges) {
    for (const EdgeId e : graph.edges()) {
      labeller.weight(e, 12, R"(fill="#7b8594" font-style="italic")");
    }
  }
  svg.end();
}

}  // namespace ncsp::detail
