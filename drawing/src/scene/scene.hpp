#pragma once

#include <optional>
#include <vector>

#include "ncsp/detail/draw.hpp"
#include "ncsp/detail/layout.hpp"

namespace ncsp::detail {

/// What a picture shows, before any geometry.
struct Scene {
  struct Path {
    PairId pair;
    /// The position of its pair in `pairs`.
    std::size_t colour;
    Length length;
    /// A path of the LCA forest that is too long.
    bool is_wrong;
    /// Directed so that the pairs nested in it lie on its left.
    std::vector<DartId> darts;
  };

  /// The pairs shown: all, or evenly many.
  std::vector<PairId> pairs;
  /// By pair, or empty if nothing was solved.
  std::vector<std::optional<Length>> lengths;
  /// Each after the paths nested in it; the wrong ones last.
  std::vector<Path> paths;
  IdVector<EdgeId, bool> in_union;
  std::size_t cycles = 0;
  /// How many of all pairs the LCA forest gets wrong, if that was asked.
  std::optional<std::size_t> wrong_count;
  /// With that, the edges of the union that its spanning forest leaves out.
  std::vector<EdgeId> dropped;
  /// Whether the coordinates were wound into a spiral.
  bool is_coiled = false;
};

[[nodiscard]] Scene make_scene(const Instance& instance, const Overlay& overlay,
                               const DrawOptions& options);

/// The paths as curves that run side by side where they share edges, like the lines of a metro map.
struct Lanes {
  /// In the order of Scene::paths.
  std::vector<std::vector<Position>> curves;
  double stroke_width = 0;
  /// How far a curve strays from its edge at most.
  double reach = 0;
};

/// `edge_pixels` is the length of a typical edge, and `size` that of the picture.
[[nodiscard]] Lanes make_lanes(const Graph& graph, const Layout& layout, const Scene& scene,
                               double edge_pixels, double size, bool tight_corners);

}  // namespace ncsp::detail
