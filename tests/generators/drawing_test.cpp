#include <gmock/gmock.h>

#include <algorithm>
#include <limits>

#include "ncsp/detail/delaunay.hpp"
#include "ncsp/detail/random.hpp"
#include "ncsp/detail/rotation.hpp"
#include "ncsp/error.hpp"
#include "oracle.hpp"

namespace ncsp {
namespace {

using Links = std::vector<std::pair<VertexId, VertexId>>;

Edge joining(std::size_t u, std::size_t v) {
  return {make_id<VertexId>(u), make_id<VertexId>(v), 1};
}

PlaneGraph drawn(std::span<const Point> points, std::span<const Edge> edges) {
  PlaneGraph graph(Graph(points.size(), edges, detail::clockwise_half_edges(points, edges)));
  detail::set_outer_faces(graph, points);
  return graph;
}

std::vector<std::uint32_t> neighbours_of_first(const Graph& graph) {
  std::vector<std::uint32_t> heads;
  for (const DartId d : graph.darts(VertexId{0})) heads.push_back(index(graph.head(d)));
  return heads;
}

std::int64_t doubled_area(const PlaneGraph& graph, std::span<const Point> points, FaceId face) {
  std::int64_t area = 0;
  for (const DartId d : oracle::walk_around(graph, face)) {
    area += oracle::turn({0, 0}, points[index(graph.tail(d))], points[index(graph.head(d))]);
  }
  return area;
}

// A small lattice is full of collinear and cocircular points.
std::vector<Point> lattice_points(std::size_t count, detail::Random& random) {
  std::vector<Point> points;
  for (std::int64_t i = 0; i < 36; ++i) points.push_back({i % 6, i / 6});
  random.shuffle(points);
  points.resize(count);
  return points;
}

// Positive if `d` is inside the circle through the counterclockwise triangle.
std::int64_t inside_circle(Point a, Point b, Point c, Point d) {
  const auto lift = [](Point p) { return p.x * p.x + p.y * p.y; };
  return lift(a) * oracle::turn(b, c, d) - lift(b) * oracle::turn(a, c, d) +
         lift(c) * oracle::turn(a, b, d) - lift(d) * oracle::turn(a, b, c);
}

// By the definition: the triangles with an empty circle that use the circle's first point and two
// that are neighbours on it.
Links delaunay_by_brute_force(const std::vector<Point>& p) {
  Links links;
  const auto is_triangle = [&](std::size_t a, std::size_t b, std::size_t c) {
    if (oracle::turn(p[a], p[b], p[c]) <= 0) return false;
    for (std::size_t d = 0; d < p.size(); ++d) {
      const std::int64_t inside = inside_circle(p[a], p[b], p[c], p[d]);
      if (inside > 0 || (inside == 0 && (d < a || oracle::turn(p[b], p[c], p[d]) < 0)))
        return false;
    }
    return true;
  };
  for (std::size_t a = 0; a < p.size(); ++a) {
    for (std::size_t b = a + 1; b < p.size(); ++b) {
      for (std::size_t c = a + 1; c < p.size(); ++c) {
        if (!is_triangle(a, b, c)) continue;
        for (const Edge& e : {joining(a, b), joining(b, c), joining(c, a)}) {
          links.emplace_back(std::minmax(e.u, e.v));
        }
      }
    }
  }
  std::sort(links.begin(), links.end());
  links.erase(std::unique(links.begin(), links.end()), links.end());
  return links;
}

TEST(Rotation, RunsClockwiseFromJustAfterWest) {
  const std::vector<Point> points{{0, 0}, {0, -1}, {-1, 0}, {1, 0}, {-5, 1}, {0, 1}, {-5, -1}};
  std::vector<Edge> edges;
  for (std::size_t v = 1; v < points.size(); ++v) edges.push_back(joining(v, 0));
  EXPECT_THAT(neighbours_of_first(drawn(points, edges)), testing::ElementsAre(4, 5, 3, 1, 6, 2));
}

TEST(Rotation, IsExactAtTheLargestCoordinates) {
  constexpr std::int64_t kFar = (std::int64_t{1} << 62) - 1;
  const std::vector<Point> points{
      {-kFar, -kFar}, {kFar, kFar - 1}, {kFar - 1, kFar - 2}, {kFar, kFar}};
  const std::vector<Edge> edges{joining(0, 2), joining(0, 1), joining(0, 3)};
  EXPECT_THAT(neighbours_of_first(drawn(points, edges)), testing::ElementsAre(3, 1, 2));
}

TEST(Rotation, StaysPlaneWithLoopsAndParallelEdgesAndFindsTheOuterFace) {
  detail::Random random(1);
  for (int round = 0; round < 500; ++round) {
    const std::vector<Point> points = lattice_points(1 + random.below(12), random);
    std::vector<Edge> edges;
    for (const auto& [u, v] : detail::delaunay_edges(points)) {
      for (auto copies = random.below(4); copies > 0; --copies) {
        edges.push_back(random.below(2) == 0 ? Edge{u, v, 1} : Edge{v, u, 1});
      }
      if (random.below(4) == 0) edges.push_back({u, u, 1});
    }
    random.shuffle(edges);
    const PlaneGraph graph = drawn(points, edges);
    // The outer face's area is minus that of all the others in its component.
    for (const FaceId face : graph.faces()) {
      const FaceId outer = graph.outer_face(graph.component(graph.head(graph.first_dart(face))));
      const std::int64_t area = doubled_area(graph, points, face);
      ASSERT_TRUE(face == outer ? area <= 0 : area >= 0) << "round " << round;
    }
  }
}

TEST(Rotation, FindsTheOuterFaceWhereverTheGivenRotationStarts) {
  const std::vector<Point> points{{0, 0}, {1, 1}, {1, -1}};
  const std::vector<Edge> edges{joining(0, 1), joining(0, 1), joining(1, 2), joining(2, 0)};
  std::vector<HalfEdge> halves = detail::clockwise_half_edges(points, edges);
  for (int shift = 0; shift < 3; ++shift) {
    std::rotate(halves.begin(), halves.begin() + 1, halves.begin() + 3);
    PlaneGraph graph(Graph(3, edges, halves));
    detail::set_outer_faces(graph, points);
    EXPECT_EQ(doubled_area(graph, points, graph.outer_face(ComponentId{0})), -2);
  }
}

TEST(Rotation, TakesEdgesOfLengthZero) {
  const std::vector<Point> points{{3, 3}, {3, 3}, {0, 9}};
  const std::vector<Edge> edges{joining(0, 1), joining(1, 0), joining(0, 1), joining(0, 2)};
  EXPECT_EQ(drawn(points, edges).face_count(), 3U);
}

TEST(DelaunayEdges, MatchTheDefinitionAtEveryScale) {
  constexpr std::int64_t kLeast = std::numeric_limits<std::int32_t>::min();
  detail::Random random(2);
  for (int round = 0; round < 300; ++round) {
    std::vector<Point> points = lattice_points(7 + random.below(30), random);
    const Links expected = delaunay_by_brute_force(points);
    ASSERT_EQ(detail::delaunay_edges(points), expected) << "round " << round;
    for (Point& p : points) p = {kLeast + p.x * 858'993'459, kLeast + p.y * 858'993'459};
    ASSERT_EQ(detail::delaunay_edges(points), expected) << "round " << round << ", scaled";
  }
}

TEST(DelaunayEdges, TellNearlyCocircularPointsApart) {
  // The last point is just outside the circle through the others: its squared radius is 1 more.
  constexpr std::int64_t kRadius = 2'000'000'000;
  std::vector<Point> points{{0, kRadius}, {kRadius, 0}, {-kRadius, 0}, {1, -kRadius}};
  const std::pair across{VertexId{1}, VertexId{2}};
  EXPECT_THAT(detail::delaunay_edges(points), testing::Contains(across));
  points.back().x = 0;
  EXPECT_THAT(detail::delaunay_edges(points), testing::Not(testing::Contains(across)));
}

TEST(DelaunayEdges, JoinCollinearPointsInAPath) {
  const Links path{{VertexId{0}, VertexId{2}}, {VertexId{1}, VertexId{2}}};
  for (const Point step : {Point{1, 0}, Point{0, 1}, Point{3, -2}}) {
    const std::vector<Point> points{{0, 0}, {5 * step.x, 5 * step.y}, step};
    EXPECT_EQ(detail::delaunay_edges(points), path);
  }
  EXPECT_THAT(detail::delaunay_edges({}), testing::IsEmpty());
  EXPECT_THAT(detail::delaunay_edges(std::vector<Point>{{1, 1}}), testing::IsEmpty());
}

TEST(DelaunayEdges, RefuseRepeatedAndOversizedPoints) {
  const auto refuses = [](const std::vector<Point>& points, const char* cause) {
    EXPECT_THAT([&] { return detail::delaunay_edges(points); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  };
  refuses({{1, 2}, {0, 0}, {1, 2}}, "points 1 and 3 are the same");
  refuses({{0, 0}, {0, std::int64_t{1} << 31}}, "point 2 does not fit");
}

}  // namespace
}  // namespace ncsp
