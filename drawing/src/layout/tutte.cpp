// Tutte's drawing ("How to draw a graph", 1963): the rim is pinned to a circle, and every other
// node rests at a weighted mean of its neighbours. For a triangulation and any positive weights,
// no edges cross.

#include <algorithm>
#include <numbers>
#include <utility>

#include "layout/mesh.hpp"
#include "layout/springs.hpp"

namespace ncsp::detail {
namespace {

/// A pinned node is held to the origin alone, and its load puts it in its place `at`. A spring to
/// it is one to the origin, and a load.
Springs springs_of(const LayoutMesh& mesh, const std::vector<Position>& at,
                   std::vector<Position>& load) {
  // The graph's own edges shape the picture; the others only keep it from folding.
  constexpr float kHidden = 0.25F;
  const MeshStars stars(mesh);
  std::vector<bool> pinned(mesh.nodes);
  for (const LayoutMesh::Node node : mesh.rim) pinned[node] = true;
  load = at;
  Springs springs;
  std::vector<Springs::Spring> around;
  for (LayoutMesh::Node node = 0; node < mesh.nodes; ++node) {
    around.clear();
    double to_origin = pinned[node] ? 1 : 0;
    for (const MeshStars::Wedge& wedge : stars.around(node)) {
      const float weight = std::max(node, wedge.neighbour) < mesh.visible ? 1 : kHidden;
      if (pinned[node]) break;
      if (pinned[wedge.neighbour]) {
        to_origin += weight;
        load[node] += double{weight} * at[wedge.neighbour];
      } else {
        around.push_back({wedge.neighbour, weight});
      }
    }
    springs.add_node(around, to_origin);
  }
  return springs;
}

/// Whether a triangle is flat or has flipped, by `slack` or more.
bool has_flipped(const LayoutMesh& mesh, const std::vector<Position>& at, double slack) {
  return std::ranges::any_of(mesh.triangles, [&](const auto& corners) {
    return !(cross(at[corners[1]] - at[corners[0]], at[corners[2]] - at[corners[0]]) > -slack);
  });
}

/// Whether more than one edge in ten is shorter than `limit`.
bool has_short_edges(const LayoutMesh& mesh, const std::vector<Position>& at, double limit) {
  constexpr std::size_t kOneIn = 10;
  std::size_t sides = 0;
  std::size_t crowded = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    for (const auto& [u, v] : {std::pair(a, b), std::pair(b, c), std::pair(c, a)}) {
      if (std::max(u, v) >= mesh.visible) continue;
      ++sides;
      if (std::abs(at[u] - at[v]) < limit) ++crowded;
    }
  }
  return crowded * kOneIn > sides;
}

}  // namespace

bool is_crowded(const LayoutMesh& mesh, const std::vector<Position>& at) {
  return has_short_edges(mesh, at, 0.5 / std::sqrt(mesh.visible));
}

std::optional<std::vector<Position>> tutte_drawing(const LayoutMesh& mesh) {
  std::vector<Position> at(mesh.nodes);
  const double turn = 2 * std::numbers::pi / static_cast<double>(mesh.rim.size());
  for (std::size_t i = 0; i < mesh.rim.size(); ++i) {
    // The first side of the rim lies level, at the bottom.
    const double angle = turn * (static_cast<double>(i) - 0.5) - std::numbers::pi / 2;
    at[mesh.rim[i]] = std::polar(1.0, angle);
  }
  std::vector<Position> load;
  Springs springs = springs_of(mesh, at, load);
  springs.relax(load, at, std::pow(1e-3 / mesh.nodes, 2));
  // A grid drawing would leave no edge shorter than this.
  if (has_short_edges(mesh, at, 1.0 / mesh.visible)) return {};
  // Thin triangles flip on the least error.
  if (has_flipped(mesh, at, 0)) springs.relax(load, at, std::pow(1e-11 / mesh.nodes, 2));
  // A flip that no eye can see does harm only if it is spread out.
  const double slack = mesh.visible > kMostSpreadNodes ? 1e-12 : 0;
  if (has_flipped(mesh, at, slack)) return {};
  return at;
}

}  // namespace ncsp::detail
