// That each rival costs what its name promises, so that none is a straw man.

#include <gtest/gtest.h>

#include <algorithm>

#include "ncsp/detail/steps.hpp"
#include "ncsp/generate.hpp"
#include "ncsp/union.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"

namespace ncsp::test {
namespace {

std::uint64_t darts_on_all_paths(const Instance& instance) {
  std::uint64_t darts = 0;
  for (const Path& path : all_paths(solve(instance))) darts += path.size();
  return darts;
}

TEST(AStar, ScansOnlyThePathWhereTheBoundIsExactHoweverManyPathsTie) {
  const Generated made = generate("grid:n=4096,k=16,shape=nested,weights=unit");
  Work work;
  (void)solve(made.instance, "astar", {.work = &work, .points = made.points});
  EXPECT_EQ(work.settled, darts_on_all_paths(made.instance));
}

TEST(AStar, TakesLandmarksWherePositionsAreMissingOrUseless) {
  const Generated made = generate("grid:n=4096,k=100,shape=nested,weights=uniform");
  Work blind;
  Work with_points;
  Work plain;
  (void)solve(made.instance, "astar", {.work = &blind});
  (void)solve(made.instance, "astar", {.work = &with_points, .points = made.points});
  (void)solve(made.instance, "dijkstra", {.work = &plain});
  EXPECT_EQ(with_points.settled, blind.settled);
  EXPECT_GT(blind.settled, 8 * 4096);  // Its landmarks are counted.
  EXPECT_LT(2 * blind.settled, plain.settled);
}

TEST(AStar, IsRightWithAnyPositions) {
  for (std::uint64_t seed = 0; seed < seed_count(1500); ++seed) {
    Random random(seed);
    const Instance instance = random_instance(random, any_weights(random), 3 + seed % 5);
    const auto shift = static_cast<int>(pick(random, std::array{0, 0, 20, 62}));
    const auto any = [&] { return static_cast<std::int64_t>(random.below(4) << shift); };
    std::vector<Point> points(instance.graph().vertex_count());
    for (Point& point : points) point = {any(), any()};
    const auto distances = solve(instance, "boost").lengths;
    for (const char* method : {"astar", "implicit"}) {
      ASSERT_EQ(solve(instance, method, {.points = points}).lengths, distances)
          << method << ", seed " << seed << describe(instance);
    }
  }
}

TEST(Walk, TakesAStepForEachEdgeOfEachPath) {
  const Instance corridor = generate("corridor:n=2000").instance;
  Work walked;
  Work swept;
  (void)solve(corridor, "walk", {.given_union = true, .work = &walked});
  (void)solve(corridor, "implicit", {.given_union = true, .work = &swept});
  EXPECT_EQ(walked.length_darts, darts_on_all_paths(corridor));
  EXPECT_GT(walked.length_darts, 10 * swept.length_darts);
}

TEST(LcaForest, GivesTheDistancesOfUWithoutItsDroppedEdges) {
  for (const char* spec :
       {"pinwheel:n=200", "triangulation:n=2000,k=80", "grid:n=900,k=40,weights=unit"}) {
    const Instance instance = generate(spec).instance;
    const std::vector<EdgeId> dropped = detail::dropped_edges(instance, {});
    const Answer answer = solve(instance, "lca-forest");
    EXPECT_EQ(dropped.size(), answer.union_size.value_or(UnionSize{}).cycles) << spec;
    const Graph& graph = instance.graph();
    std::vector<Edge> kept;
    for (const DartId d : find_union(instance).darts) {
      const EdgeId e = graph.edge(d);
      if (d == graph.dart(e) && !std::ranges::binary_search(dropped, e))
        kept.push_back(graph.ends(e));
    }
    std::vector<Pair> pairs;
    for (const Pair& pair : instance.pairs()) pairs.push_back({pair.s, pair.t});
    const Instance forest(Graph(graph.vertex_count(), kept), pairs);
    EXPECT_EQ(answer.lengths, solve(forest, "boost").lengths) << spec;
  }
}

}  // namespace
}  // namespace ncsp::test
