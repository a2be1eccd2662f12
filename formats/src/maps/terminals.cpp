#include <algorithm>
#include <cmath>
#include <numbers>

#include "embedding/assemble.hpp"
#include "maps/places.hpp"
#include "ncsp/detail/boundary.hpp"

namespace ncsp::formats {
namespace {

/// Those that `ncsp boundary` lists. Two faces may be any two, so there it is every vertex.
std::vector<VertexId> possible_terminals(const Instance& embedded, const LoadOptions& options) {
  if (embedded.is_plane() && !options.two_faces && !options.capacities) {
    return detail::boundary_vertices(embedded.plane_graph());
  }
  const IdRange<VertexId> all = embedded.graph().vertices();
  return {all.begin(), all.end()};
}

/// Looks outwards from a spot's place among the vertices, sorted from west to east.
class NearestVertex {
 public:
  void add(VertexId v, Spot spot) { spots_.emplace_back(spot, v); }
  void sort() { std::ranges::stable_sort(spots_, {}, east_of); }

  /// A step to the east counts `squeeze` times as much as one to the north.
  [[nodiscard]] std::pair<Spot, VertexId> operator()(Spot spot, double squeeze) const {
    const auto start = std::ranges::lower_bound(spots_, spot.real(), {}, east_of);
    std::pair<Spot, VertexId> best = spots_.front();
    double least = Extent::kFar;
    const auto is_too_far = [&](const std::pair<Spot, VertexId>& vertex) {
      const Spot gap = vertex.first - spot;
      const double distance = std::hypot(gap.real() * squeeze, gap.imag());
      if (distance < least) least = distance, best = vertex;
      return std::abs(gap.real()) * squeeze > least;
    };
    for (auto east = start; east != spots_.end() && !is_too_far(*east);) ++east;
    for (auto west = start; west != spots_.begin() && !is_too_far(west[-1]);) --west;
    return best;
  }

 private:
  static double east_of(const std::pair<Spot, VertexId>& vertex) { return vertex.first.real(); }

  std::vector<std::pair<Spot, VertexId>> spots_;
};

}  // namespace

void place_terminals(const Instance& embedded, const LoadOptions& options, Draft& draft) {
  if (draft.positions.empty()) return;
  const auto spot_of = [&, unit = std::pow(10.0, draft.point_decimals)](const Point& point) {
    return Spot(static_cast<double>(point.x), static_cast<double>(point.y)) / unit;
  };
  Extent extent;
  for (const Point& point : draft.points) extent.include(spot_of(point));
  for (const Bend& bend : draft.bends) extent.include(spot_of(bend.point));
  const double spacing = extent.diagonal() / std::sqrt(static_cast<double>(draft.points.size()));
  const bool in_degrees = options.in_degrees.value_or(
      draft.in_degrees.value_or(extent.looks_like_degrees() && spacing < 1));
  NearestVertex nearest;
  for (const VertexId v : possible_terminals(embedded, options))
    nearest.add(v, spot_of(draft.points[index(v)]));
  nearest.sort();

  PairColumns moves{{"s_moved", {}, true}, {"t_moved", {}, true}};
  std::size_t moved = 0;
  std::pair<double, std::size_t> farthest;
  for (std::size_t i = 0; i < draft.positions.size(); ++i) {
    WrittenCorner& end = i % 2 == 0 ? draft.pairs[i / 2].s : draft.pairs[i / 2].t;
    const Spot spot = roughly(draft.positions[i]);
    refuse_far_point({draft.pairs_file, end.line}, spot, extent);
    const auto [found, v] =
        nearest(spot, in_degrees ? std::abs(std::cos(spot.imag() * std::numbers::pi / 180)) : 1);
    const bool is_there = std::abs(found - spot) <= 1e-14 * std::abs(spot);
    const double distance = is_there     ? 0
                            : in_degrees ? metres_between(spot, found)
                                         : std::abs(found - spot);
    end.vertex = v;
    moves[i % 2].cells.push_back(fmt::format("{:.6g}", distance));
    moved += distance > 0 ? 1 : 0;
    if (distance > farthest.first) farthest = {distance, i / 2};
  }
  draft.pair_columns.insert(draft.pair_columns.end(), moves.begin(), moves.end());
  if (moved == 0) return;
  warn(
      options, draft.pairs_file,
      fmt::format("{} moved to the nearest vertex that may be a terminal, by {}{:.6g}{} in pair {}",
                  moved == 1 ? "a point was" : fmt::format("{} points were", moved),
                  moved == 1 ? "" : "at most ", farthest.first,
                  in_degrees ? " metres (the coordinates are taken as longitude and latitude)" : "",
                  farthest.second + 1));
}

}  // namespace ncsp::formats
