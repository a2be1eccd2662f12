#pragma once

// The lines along which edges are drawn, and the embedding that they give. Straight drawings have
// a faster way, in ncsp/detail/rotation.hpp.

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "ncsp/detail/segments.hpp"
#include "ncsp/io.hpp"

namespace ncsp::formats {

/// As the graph was given them.
[[nodiscard]] std::vector<Edge> edges_of(const Graph& graph);

/// Each edge as segments from its u to its v. An edge that is drawn as a point has none.
struct Courses {
  std::vector<detail::Segment> segments;
  /// Edge e has the segments from first[e] up to first[e + 1].
  std::vector<std::uint32_t> first{0};

  [[nodiscard]] std::span<const detail::Segment> of(EdgeId e) const {
    return std::span(segments).subspan(first[index(e)], first[index(e) + 1] - first[index(e)]);
  }
  /// Ends an edge, which has the segments that were added since the one before.
  void end_edge() { first.push_back(static_cast<std::uint32_t>(segments.size())); }
};

[[nodiscard]] Courses courses_of(std::span<const Point> points, std::span<const Edge> edges,
                                 std::span<const Bend> bends);

/// Leaves out each bend at which its edge neither moves nor turns.
void drop_needless_bends(std::span<const Point> points, std::span<const Edge> edges,
                         std::vector<Bend>& bends);

/// What becomes of edges that leave a vertex in one direction.
enum class Bundles : std::uint8_t {
  kMayPart,  ///< They are followed until they part.
  kWhole,    ///< They are known to stay together, so only their first directions are looked at.
};

/// The rotation, as Graph takes it. Edges with the same course nest. Requires that no bend is
/// needless. Exact, and O(s log s) for s segments.
[[nodiscard]] std::vector<HalfEdge> clockwise_along(const Courses& courses,
                                                    std::span<const Edge> edges, Bundles bundles);

/// Makes each component's face of the least signed area its outer face: only that one is walked
/// clockwise. O(s + n).
void set_outer_faces(PlaneGraph& graph, const Courses& courses);

/// An edge that goes through a point without ending there.
struct Passage {
  EdgeId edge;
  /// Its segment in Courses::segments, and how far along that. A bend ends the segment before it.
  detail::Touch touch;
};

/// A point at which the drawing joins edges that the graph does not: they cross, one ends on
/// another, they start or cease to run together, or two vertices coincide.
struct Junction {
  /// The ends of edges that lie here.
  std::vector<HalfEdge> ends;
  std::vector<Passage> passages;
};

/// Visits the junctions from west to east, until `visit` returns false. Exact, and O(log s) for
/// each segment and each passage.
void for_each_junction(const Courses& courses, std::span<const Edge> edges,
                       const std::function<bool(const Junction&)>& visit);

}  // namespace ncsp::formats
