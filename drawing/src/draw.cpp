#include "ncsp/detail/draw.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "scene/text.hpp"

namespace ncsp::detail {
namespace {

double median_edge_length(const Graph& graph, const Layout& layout, double without_edges) {
  std::vector<double> lengths;
  for (const EdgeId e : graph.edges()) {
    const Edge edge = graph.ends(e);
    if (edge.u == edge.v) continue;
    lengths.push_back(std::abs(layout.vertices[edge.u] - layout.vertices[edge.v]));
  }
  if (lengths.empty()) return without_edges;
  const auto middle = lengths.begin() + std::ssize(lengths) / 2;
  std::ranges::nth_element(lengths, middle);
  return *middle;
}

Layout choose_layout(const Document& document, const DrawOptions& options, Scene& scene) {
  const std::vector<Point>& points = document.points;
  const bool has_extent =
      !document.bends.empty() ||
      std::ranges::any_of(points, [&](const Point& p) { return p != points.front(); });
  if (!has_extent || options.ignore_coordinates) return plane_layout(document.instance);
  const Graph& graph = document.instance.graph();
  Layout layout = layout_of(points, document.bends);
  scene.is_coiled = coil_if_strip(graph, median_edge_length(graph, layout, 0), layout);
  return layout;
}

class Painter {
 public:
  Painter(const Document& document, Scene scene, const Overlay& overlay, const DrawOptions& options)
      : document_(document),
        overlay_(overlay),
        graph_(document.instance.graph()),
        scene_(std::move(scene)),
        layout_(choose_layout(document, options, scene_)),
        view_{{}, layout_.fit(options.size)},
        edge_pixels_(median_edge_length(graph_, layout_, options.size)),
        lanes_(
            make_lanes(graph_, layout_, scene_, edge_pixels_, options.size, overlay.tight_corners)),
        dot_radius_(std::max(2.0, 1.35 * lanes_.stroke_width)) {}

  std::string paint() && {
    shade_walks("shaded", overlay_.shaded, "#e9eff8");
    shade_cycles();
    shade_walks("holes", overlay_.holes, "#fff");
    const double hairline = std::clamp(edge_pixels_ / 14, 0.12, 1.3);
    paint_edges("graph", false, "#c9cfd9", hairline);
    paint_edges("union", true, "#98a2b3", hairline);
    paint_marked_edges();
    paint_vertices();
    paint_paths("paths", false);
    paint_paths("wrong-paths", true);
    paint_dropped_edges();
    paint_terminals();
    const double clearance = std::max(dot_radius_, lanes_.reach) + 3;
    draw_labels(document_, layout_, scene_, overlay_.show_weights, clearance, svg_, view_);
    draw_legend(document_, scene_, overlay_, svg_, view_);
    const Position margin = Position(1, 1) * (clearance + 12);
    return svg_.finish({view_.low - margin, view_.high + margin}, overlay_.title);
  }

 private:
  void shade_walks(std::string_view id, std::span<const std::vector<DartId>> walks,
                   std::string_view fill) {
    if (walks.empty()) return;
    svg_.begin(id, fmt::format(R"(fill="{}" stroke="#5b6779" {})", fill,
                               Svg::length("stroke-width", 1.5)));
    for (const std::vector<DartId>& walk : walks) {
      if (!walk.empty()) svg_.trace(layout_.route(graph_, graph_.tail(walk.front()), walk));
      svg_.stroke();
    }
    svg_.end();
  }

  void paint_marked_edges() {
    if (overlay_.marked.empty()) return;
    svg_.begin("marked", fmt::format(R"(fill="none" stroke="{}" {})", kMarkColour,
                                     Svg::length("stroke-width", lanes_.stroke_width)));
    const std::vector<double>& shades = overlay_.marked_shades;
    for (std::size_t i = 0; i < overlay_.marked.size(); ++i) {
      const DartId d = graph_.dart(overlay_.marked[i]);
      svg_.trace(layout_.route(graph_, graph_.tail(d), {&d, 1}));
      if (shades.empty()) {
        svg_.stroke_if_long();
      } else {
        svg_.stroke(fmt::format(R"(stroke-opacity="{:.2f}")", 0.1 + 0.9 * shades[i]));
      }
    }
    svg_.end();
  }

  /// Fills the bounded faces of U: those that its darts go round counterclockwise.
  void shade_cycles() {
    svg_.begin("cycles", fmt::format("fill=\"{}\"", kCycleFill));
    IdVector<DartId, bool> seen(graph_.dart_count());
    std::vector<DartId> face;
    for (const DartId first : graph_.darts()) {
      if (scene_.cycles == 0) break;
      if (seen[first] || !scene_.in_union[graph_.edge(first)]) continue;
      face.clear();
      for (DartId d = first; !seen[d]; d = next_in_union(d)) {
        seen[d] = true;
        // What juts into the face and comes straight back encloses nothing.
        if (!face.empty() && face.back() == graph_.twin(d)) {
          face.pop_back();
        } else {
          face.push_back(d);
        }
      }
      const std::vector<Position> outline = layout_.route(graph_, graph_.tail(first), face);
      double area = 0;
      for (std::size_t i = 1; i < outline.size(); ++i) area += cross(outline[i - 1], outline[i]);
      if (area > 0) svg_.trace(outline);
      svg_.stroke_if_long();
    }
    svg_.end();
  }

  [[nodiscard]] DartId next_in_union(DartId d) const {
    DartId next = graph_.next_left(d);
    while (!scene_.in_union[graph_.edge(next)]) next = graph_.clockwise(graph_.head(d), next);
    return next;
  }

  /// Draws the edges in U, or those outside it, in long trails: a step is shorter than a jump.
  void paint_edges(std::string_view id, bool in_union, std::string_view colour, double width) {
    svg_.begin(id, fmt::format(R"(fill="none" stroke="{}" {})", colour,
                               Svg::length("stroke-width", width)));
    IdVector<EdgeId, bool> to_draw = scene_.in_union;
    if (!in_union) to_draw.flip();
    IdVector<VertexId, std::uint32_t> tried(graph_.vertex_count());
    const auto trail_from = [&](VertexId v) {
      constexpr std::size_t kLongestTrail = 500;
      std::vector<DartId> trail;
      while (tried[v] < graph_.degree(v) && trail.size() < kLongestTrail) {
        const DartId d{index(graph_.darts(v).front()) + tried[v]++};
        if (!to_draw[graph_.edge(d)]) continue;
        to_draw[graph_.edge(d)] = false;
        trail.push_back(d);
        v = graph_.head(d);
      }
      return trail;
    };
    for (const VertexId v : graph_.vertices()) {
      for (auto trail = trail_from(v); !trail.empty(); trail = trail_from(v)) {
        svg_.trace(layout_.route(graph_, v, trail));
        svg_.stroke_if_long();
      }
    }
    svg_.end();
  }

  void paint_vertices() {
    constexpr std::size_t kMostDots = 300;
    if (graph_.vertex_count() > kMostDots) return;
    svg_.begin("vertices", R"(fill="#aab2c0")");
    for (const VertexId v : graph_.vertices()) {
      if (document_.name(v).empty()) continue;
      svg_.circle(layout_.vertices[v], std::clamp(edge_pixels_ / 25, 1.5, 4.0), "",
                  document_.name(v));
    }
    svg_.end();
  }

  void paint_paths(std::string_view id, bool wrong) {
    const double width = lanes_.stroke_width * (wrong ? 0.75 : 1);
    svg_.begin(id, fmt::format("fill=\"none\" {} {}", Svg::length("stroke-width", width),
                               wrong ? wrong_path_dashes(std::max(width, 2.0)) : ""));
    for (std::size_t i = 0; i < scene_.paths.size(); ++i) {
      const Scene::Path& path = scene_.paths[i];
      if (path.is_wrong != wrong) continue;
      svg_.trace(lanes_.curves[i]);
      svg_.stroke(fmt::format("stroke=\"{}\"", svg_colour(path.colour)),
                  fmt::format("{}: {}", describe_pair(document_, path.pair),
                              document_.length_text(path.length)));
    }
    svg_.end();
  }

  /// Strikes each out with a cross.
  void paint_dropped_edges() {
    if (scene_.dropped.empty()) return;
    svg_.begin("dropped", R"(fill="none" stroke="#111" )" + Svg::length("stroke-width", 2));
    const double arm = std::clamp(edge_pixels_ / 6, 3.0, 7.0);
    for (const EdgeId e : scene_.dropped) {
      const DartId d = graph_.dart(e);
      const std::vector<Position> line = layout_.route(graph_, graph_.tail(d), {&d, 1});
      const Position from = line[line.size() / 2 - 1];
      const Position to = line[line.size() / 2];
      const Position middle = 0.6 * from + 0.4 * to;  // The weight stands at the very middle.
      for (const double turn : {0.8, -0.8}) {
        const Position reach = std::polar(arm * 1.4, std::arg(to - from) + turn);
        svg_.trace(std::array{middle - reach, middle + reach});
      }
      svg_.stroke_if_long();
    }
    svg_.end();
  }

  void paint_terminals() {
    svg_.begin("terminals", "stroke=\"#fff\" " + Svg::length("stroke-width", dot_radius_ / 4));
    for (std::size_t i = 0; i < scene_.pairs.size(); ++i) {
      const Pair& pair = document_.instance.pair(scene_.pairs[i]);
      for (const VertexId v : {pair.s, pair.t}) {
        svg_.circle(layout_.vertices[v], dot_radius_, fmt::format("fill=\"{}\"", svg_colour(i)),
                    document_.name(v));
      }
    }
    svg_.end();
  }

  const Document& document_;
  const Overlay& overlay_;
  const Graph& graph_;
  Scene scene_;
  Layout layout_;
  LayoutBox view_;
  double edge_pixels_;
  Lanes lanes_;
  double dot_radius_;
  Svg svg_;
};

}  // namespace

std::string draw_svg(const Loaded<PathProblem>& input, const Answer& answer,
                     const DrawOptions& options) {
  return draw_svg(*input.document, {.answer = &answer, .shows_union = options.is_ours}, options);
}

std::string draw_svg(const Document& document, const Overlay& overlay, const DrawOptions& options) {
  return Painter(document, make_scene(document.instance, overlay, options), overlay, options)
      .paint();
}

}  // namespace ncsp::detail
