#pragma once

#include <vector>

#include "ncsp/polygon.hpp"

namespace ncsp::detail {

/// Throws PairError if two pairs alternate around the boundary. Linear.
void check_nesting(const Polygon& polygon);

/// A polygon's boundary and the union of its geodesics as one plane graph, to be drawn. Its
/// vertices are the corners and the ends inside sides. Its weights mean nothing.
struct PolygonGraph {
  Instance instance;
  /// By vertex: its place up to scale, and its corner or kNone.
  std::vector<Point> points;
  std::vector<VertexId> corners;
  /// Counterclockwise.
  std::vector<DartId> boundary;
  /// By pair.
  std::vector<double> lengths;
  Lister lister;
  /// A position in the user's units, in the scale of `points`.
  std::function<Point(Coordinates)> point_at;
};

/// Takes as long as the method `implicit`, and throws as that does.
[[nodiscard]] PolygonGraph polygon_graph(const Polygon& polygon);

}  // namespace ncsp::detail
