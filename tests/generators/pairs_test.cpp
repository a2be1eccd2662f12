#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

#include "ncsp/detail/rotation.hpp"
#include "ncsp/error.hpp"
#include "oracle.hpp"

namespace ncsp {
namespace {

// The pairs as brackets, read along the outer face from the first pair's s. Requires distinct
// terminals. Two pairs that cross give a '!'.
std::string brackets_of(const PlaneGraph& graph, const std::vector<Pair>& pairs) {
  oracle::Path walk = oracle::outer_walk(graph);
  std::rotate(walk.begin(), std::find(walk.begin(), walk.end(), pairs[0].s_corner), walk.end());
  std::string brackets;
  std::vector<const Pair*> open;
  for (const DartId d : walk) {
    for (const Pair& pair : pairs) {
      if (pair.s_corner == d) {
        brackets += '(';
        open.push_back(&pair);
      } else if (pair.t_corner == d) {
        if (open.empty() || open.back() != &pair) return "!";
        brackets += ')';
        open.pop_back();
      }
    }
  }
  return brackets;
}

std::set<VertexId> terminals_of(std::span<const Pair> pairs) {
  std::set<VertexId> terminals;
  for (const Pair& pair : pairs) terminals.insert({pair.s, pair.t});
  return terminals;
}

TEST(Pairs, HaveTheShapeAsked) {
  for (const char* spec : {"grid:n=100", "sparse:n=100"}) {
    const Instance instance = generate(spec).instance;
    const PlaneGraph& graph = instance.plane_graph();
    const auto shaped = [&](std::size_t k, const char* shape) {
      return brackets_of(graph, make_pairs(graph, k, shape, 3));
    };
    EXPECT_EQ(shaped(4, "nested"), "(((())))");
    EXPECT_EQ(shaped(4, "siblings"), "()()()()");
    EXPECT_EQ(shaped(7, "balanced"), "((()())(()()))");
    EXPECT_EQ(shaped(4, "balanced"), "((())())");
    EXPECT_EQ(shaped(6, "caterpillar"), "(()(()(())))");
    EXPECT_EQ(shaped(5, "caterpillar"), "(()(()()))");
  }
}

TEST(Pairs, RandomShapesAreUniform) {
  const Instance instance = generate("grid:n=16").instance;
  const PlaneGraph& graph = instance.plane_graph();
  std::map<std::string, int> seen;
  for (int seed = 0; seed < 14 * 300; ++seed) {
    ++seen[brackets_of(graph, make_pairs(graph, 4, "random", seed))];
  }
  EXPECT_EQ(seen.size(), 14U);  // The fourth Catalan number.
  for (const auto& [brackets, count] : seen) EXPECT_NEAR(count, 300, 60) << brackets;
}

TEST(Pairs, AreSpreadOverTheWholeFace) {
  const Instance instance = generate("grid:n=2500,k=7").instance;
  const std::set<VertexId> terminals = terminals_of(instance.pairs());
  const oracle::Path walk = oracle::outer_walk(instance.plane_graph());
  std::size_t gap = 0;
  for (std::size_t i = 0; i < 2 * walk.size(); ++i) {
    gap = terminals.contains(instance.graph().tail(walk[i % walk.size()])) ? 0 : gap + 1;
    ASSERT_LT(gap, 2 * walk.size() / 14);
  }
}

TEST(Pairs, ShareTerminalsOnlyWhenTheFaceIsFull) {
  for (const char* spec : {"grid:n=2", "grid:n=25", "sparse:n=30", "pinwheel:n=17"}) {
    const Instance instance = generate(spec).instance;
    const PlaneGraph& graph = instance.plane_graph();
    std::set<VertexId> face;
    for (const DartId d : oracle::outer_walk(graph)) face.insert(graph.tail(d));
    for (const std::string_view shape : shapes()) {
      for (std::size_t k = 0; k < 50; ++k) {
        SCOPED_TRACE(testing::Message() << spec << ' ' << shape << ' ' << k);
        const std::vector<Pair> pairs = make_pairs(graph, k, shape, k);
        ASSERT_EQ(pairs.size(), k);
        ASSERT_EQ(terminals_of(pairs).size(), std::min(2 * k, face.size()));
        ASSERT_THAT(instance.with_pairs(pairs, Needs::kWellFormed).pairs(),
                    testing::ElementsAreArray(pairs));
        if (k >= face.size()) continue;
        for (const Pair& pair : pairs) ASSERT_NE(pair.s, pair.t);
      }
    }
  }
}

TEST(Pairs, GoOnTheLargestComponentAndItsOuterOrLongestFace) {
  // An edge, and apart from it a triangle with a path of two edges inside.
  const std::vector<Point> points{{-2, 0}, {-1, 0}, {0, 0}, {9, 0}, {0, 9}, {1, 1}, {2, 2}};
  std::vector<Edge> edges;
  for (const auto& [u, v] : {std::pair{0, 1}, {2, 3}, {3, 4}, {4, 2}, {2, 5}, {5, 6}}) {
    edges.push_back({make_id<VertexId>(u), make_id<VertexId>(v), 1});
  }
  PlaneGraph graph(Graph(points.size(), edges, detail::clockwise_half_edges(points, edges)));
  std::set<VertexId> expected{VertexId{2}, VertexId{3}, VertexId{4}, VertexId{5}, VertexId{6}};
  EXPECT_EQ(terminals_of(make_pairs(graph, 9)), expected);
  detail::set_outer_faces(graph, points);
  expected = {VertexId{2}, VertexId{3}, VertexId{4}};
  EXPECT_EQ(terminals_of(make_pairs(graph, 9)), expected);
}

TEST(Pairs, OnAGraphWithoutEdgesAreTrivial) {
  EXPECT_THAT(make_pairs(PlaneGraph(Graph(3, {})), 1),
              testing::ElementsAre(Pair{VertexId{0}, VertexId{0}}));
  EXPECT_THAT(make_pairs(PlaneGraph(), 0), testing::IsEmpty());
  EXPECT_THROW((void)make_pairs(PlaneGraph(), 1), InputError);
}

TEST(Pairs, RefuseAnUnknownShapeAndAHugeCount) {
  const PlaneGraph graph(Graph(1, {}));
  EXPECT_THROW((void)make_pairs(graph, 0, "round"), InputError);
  EXPECT_THROW((void)make_pairs(graph, std::size_t{1} << 60), InputError);
}

TEST(Pairs, OfASpecAreThoseOfMakePairs) {
  const Instance instance = generate("delaunay:n=90,k=8,shape=balanced,seed=5").instance;
  EXPECT_THAT(instance.pairs(),
              testing::ElementsAreArray(make_pairs(instance.plane_graph(), 8, "balanced", 5)));
}

}  // namespace
}  // namespace ncsp
