#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "ncsp/cut.hpp"
#include "oracle.hpp"

namespace ncsp {
namespace {

using oracle::spec_of;

bool is_map(const Family& family) { return family.name.ends_with("angulation"); }

std::size_t cycle_count(const Graph& graph) {
  return graph.edge_count() + 1 - graph.vertex_count();
}

// Whether the face's boundary splits into two paths of equal weight.
bool is_tied(const PlaneGraph& graph, FaceId face) {
  std::set<Length> marks;
  Length perimeter = 0;
  for (const DartId d : oracle::walk_around(graph, face)) {
    marks.insert(2 * perimeter);
    perimeter += graph.weight(d);
  }
  return std::ranges::any_of(marks, [&](Length mark) { return marks.contains(mark + perimeter); });
}

void expect_inner_faces_tied(const PlaneGraph& graph) {
  for (const FaceId face : graph.faces()) {
    ASSERT_TRUE(face == graph.outer_face(ComponentId{0}) || is_tied(graph, face));
  }
}

void expect_paths_through_first_vertex(const Instance& instance, std::size_t edges) {
  const Graph& graph = instance.graph();
  for (const Pair& pair : instance.pairs()) {
    const oracle::Path path = oracle::shortest_path(graph, pair);
    ASSERT_EQ(oracle::count_shortest_paths(graph, pair), 1);
    ASSERT_EQ(path.size(), edges);
    ASSERT_EQ(graph.tail(path[edges / 2]), VertexId{0});
  }
}

double share_of_weights(const Graph& graph, const std::function<bool(Length)>& holds) {
  const auto count =
      std::ranges::count_if(graph.darts(), holds, [&](DartId d) { return graph.weight(d); });
  return static_cast<double>(count) / static_cast<double>(graph.dart_count());
}

TEST(EveryFamily, IsAConnectedPlaneDrawingFromTheSmallestSizeOn) {
  for (const Family& family : families()) {
    for (int n = is_map(family) ? 3 : 1; n < 100; ++n) {
      const Generated generated = generate(spec_of(family.name, n, n));
      SCOPED_TRACE(generated.spec);
      const PlaneGraph& graph = generated.instance.plane_graph();
      ASSERT_EQ(graph.component_count(), 1U);
      ASSERT_TRUE(is_map(family) ? generated.points.empty()
                                 : oracle::is_plane_drawing(graph, generated.points));
      if (graph.edge_count() == 0) continue;
      ASSERT_GT(graph.min_weight(), 0);
      for (const Terminal end : generated.instance.boundary()) {
        ASSERT_EQ(graph.left_face(generated.instance.corner(end)),
                  graph.outer_face(ComponentId{0}));
      }
    }
  }
}

TEST(EveryFamily, HasAboutNVerticesAndTheKAsked) {
  for (const Family& family : families()) {
    for (const int n : {1000, 10000}) {
      const Generated generated = generate(spec_of(family.name, n, 1));
      EXPECT_NEAR(static_cast<int>(generated.instance.graph().vertex_count()), n, 0.1 * n)
          << generated.spec;
    }
    if (family.keys.find(" k ") == std::string_view::npos) continue;
    for (const std::size_t k : {1, 2, 3, 10, 101}) {
      const std::string spec = spec_of(family.name, 50, 1, ",k=" + std::to_string(k));
      EXPECT_EQ(generate(spec).instance.pairs().size(), k) << spec;
    }
  }
}

TEST(EveryFamily, IsAUnionWhenItSaysSo) {
  std::set<std::string_view> unions;
  for (const Family& family : families()) {
    const bool takes_k = family.keys.find(" k ") != std::string_view::npos;
    for (int n = is_map(family) ? 4 : 1; n < 160; n += 3) {
      const std::string k = takes_k && n % 2 == 0 ? ",k=" + std::to_string(1 + n % 7) : "";
      const Generated generated = generate(spec_of(family.name, n, n, k));
      if (!generated.is_union) continue;
      unions.insert(family.name);
      ASSERT_TRUE(oracle::cover_by_shortest_paths(generated.instance)) << generated.spec;
    }
  }
  EXPECT_THAT(unions, testing::ElementsAre("corridor", "hubs", "pinwheel", "star", "tangle"));
}

TEST(Grid, IsNumberedRowByRow) {
  const Generated generated = generate("grid:n=1024,weights=unit");
  const Graph& graph = generated.instance.graph();
  EXPECT_EQ(graph.edge_count(), 2U * 32 * 31);
  const std::vector<Length> distance = oracle::distances(graph, VertexId{0});
  for (std::int64_t v = 0; v < 1024; ++v) {
    ASSERT_EQ(generated.points[v], (Point{v % 32, v / 32}));
    ASSERT_EQ(distance[v], v % 32 + v / 32);
  }
}

TEST(Weights, ChangeNeitherTheGraphNorThePairs) {
  for (const char* family : {"grid", "delaunay", "sparse", "star"}) {
    const Instance unit = generate(spec_of(family, 9000, 1, ",weights=unit")).instance;
    const Instance uniform = generate(spec_of(family, 9000, 1, ",weights=uniform")).instance;
    EXPECT_EQ(unit.graph().max_weight(), 1);
    EXPECT_EQ(uniform.graph().min_weight(), 1);
    EXPECT_EQ(uniform.graph().max_weight(), 1000);
    EXPECT_TRUE(std::ranges::equal(unit.graph().heads(), uniform.graph().heads())) << family;
    EXPECT_TRUE(std::ranges::equal(unit.pairs(), uniform.pairs())) << family;
  }
}

TEST(Weights, SpreadEvenlyOverTwentyOctaves) {
  const Instance instance = generate("grid:n=10201,weights=spread").instance;
  const Graph& graph = instance.graph();
  ASSERT_EQ(graph.min_weight(), 1);
  ASSERT_LE(graph.max_weight(), 1 << 20);
  for (const int octaves : {5, 10, 15, 19}) {
    const auto lighter = [&](Length weight) { return weight < 1 << octaves; };
    EXPECT_NEAR(share_of_weights(graph, lighter), octaves / 20.0, 0.01);
  }
}

TEST(Weights, GenericOnesLeaveNoTies) {
  const Instance instance = generate("grid:n=900,k=40,weights=generic").instance;
  EXPECT_NEAR(static_cast<double>(instance.graph().max_weight()), 1 << 30, 1 << 22);
  for (const Pair& pair : instance.pairs()) {
    EXPECT_EQ(oracle::count_shortest_paths(instance.graph(), pair), 1);
  }
}

TEST(Weights, RegionsAndTerrainDifferFromPlaceToPlaceButSeldomBetweenNeighbours) {
  for (const char* spec : {"grid:n=40000,weights=regions", "delaunay:n=40000,weights=terrain"}) {
    const Instance instance = generate(spec).instance;
    const Graph& graph = instance.graph();
    std::vector<Length> heaviest;  // By vertex.
    for (const VertexId v : graph.vertices()) {
      heaviest.push_back(0);
      for (const DartId d : graph.darts(v))
        heaviest.back() = std::max(heaviest.back(), graph.weight(d));
    }
    const auto jumps = std::ranges::count_if(graph.darts(), [&](DartId d) {
      return heaviest[index(graph.head(d))] > 4 * heaviest[index(graph.tail(d))];
    });
    EXPECT_LT(jumps, graph.dart_count() / 50) << spec;
    std::ranges::sort(heaviest);
    EXPECT_GT(heaviest[38000], 100 * heaviest[2000]) << spec;
  }
}

TEST(Weights, AreZeroThreeOrSixTimesInTen) {
  const Instance mostly = generate("grid:n=10201,weights=mostly-zeros").instance;
  EXPECT_NEAR(share_of_weights(mostly.graph(), std::logical_not{}), 0.6, 0.01);
  const Instance instance = generate("grid:n=10201,weights=zeros").instance;
  EXPECT_NEAR(share_of_weights(instance.graph(), std::logical_not{}), 0.3, 0.01);
  EXPECT_EQ(instance.graph().max_weight(), 1000);
}

TEST(Delaunay, IsATriangulatedDiscWithEuclideanWeights) {
  const Generated generated = generate("delaunay:n=10000");
  const PlaneGraph& graph = generated.instance.plane_graph();
  const oracle::Path rim = oracle::outer_walk(graph);
  EXPECT_EQ(rim.size(), 400U);
  EXPECT_EQ(graph.edge_count(), 3 * 10000 - 3 - rim.size());
  for (const DartId d : rim) {
    const Point p = generated.points[index(graph.tail(d))];
    ASSERT_NEAR(std::hypot(p.x, p.y), 1e9, 1);
  }
  std::size_t near_in_memory = 0;
  for (const EdgeId e : graph.edges()) {
    const auto [u, v, weight] = graph.ends(e);
    const Point a = generated.points[index(u)];
    const Point b = generated.points[index(v)];
    ASSERT_NEAR(static_cast<double>(weight), std::hypot(a.x - b.x, a.y - b.y) / 20000, 1);
    near_in_memory += index(v) - index(u) < 64 ? 1 : 0;
  }
  EXPECT_NEAR(static_cast<double>(graph.total_weight()) / 30000, 1000, 30);
  EXPECT_GT(near_in_memory, graph.edge_count() * 3 / 4);
}

TEST(Sparse, HasBridgesCutVerticesAndLongFaces) {
  for (const std::size_t n : {1000, 50000}) {
    const Instance instance = generate("sparse:n=" + std::to_string(n)).instance;
    const PlaneGraph& graph = instance.plane_graph();
    std::size_t bridges = 0;
    for (const EdgeId e : graph.edges()) {
      bridges += graph.left_face(graph.dart(e)) == graph.right_face(graph.dart(e)) ? 1 : 0;
    }
    std::size_t cut_vertices = 0;
    for (const VertexId v : graph.vertices()) {
      std::set<FaceId> around;
      for (const DartId d : graph.darts(v)) around.insert(graph.left_face(d));
      cut_vertices += around.size() < graph.degree(v) ? 1 : 0;
    }
    EXPECT_GT(bridges, n / 5);
    EXPECT_GT(cut_vertices, n / 5);
    EXPECT_GT(cycle_count(graph), n / 10);
    EXPECT_GT(graph.dart_count() / graph.face_count(), 10U);
    EXPECT_GT(oracle::outer_walk(graph).size(), n / 10);
    EXPECT_GE(instance.pairs().size(), n / 32);
    for (const Pair& pair : instance.pairs()) ASSERT_NE(pair.s, pair.t);
  }
}

TEST(Corridor, HasQuadraticallyManyPathEdgesThroughTiedFaces) {
  for (const int n : {100, 1000}) {
    const Instance instance = generate(spec_of("corridor", n, 1)).instance;
    std::size_t path_edges = 0;
    for (const Pair& pair : instance.pairs()) {
      path_edges += oracle::shortest_path(instance.graph(), pair).size();
    }
    EXPECT_GT(path_edges, n * n / 20U);
    EXPECT_GT(cycle_count(instance.graph()), n / 7U);
    expect_inner_faces_tied(instance.plane_graph());
  }
}

TEST(Corridor, WithOnePairIsNoUnionThoughEveryEdgeIsOnAShortestPath) {
  const Generated generated = generate("corridor:n=11,k=1");
  EXPECT_EQ(oracle::count_shortest_paths(generated.instance.graph(), generated.instance.pairs()[0]),
            4);
  EXPECT_FALSE(generated.is_union);
  EXPECT_FALSE(oracle::cover_by_shortest_paths(generated.instance));
}

TEST(StarAndFan, SendEveryPathThroughOneVertex) {
  for (const char* spec : {"star:n=201", "fan:n=201", "fan:n=201,shape=siblings"}) {
    const Instance instance = generate(spec).instance;
    EXPECT_EQ(instance.pairs().size(), 100U);
    expect_paths_through_first_vertex(instance, 2);
  }
  for (const char* spec : {"star:n=200,arm=5", "star:n=200,k=20", "star:k=20,arm=5"}) {
    const Instance instance = generate(spec).instance;
    EXPECT_EQ(instance.pairs().size(), 20U);
    expect_paths_through_first_vertex(instance, 10);
  }
}

TEST(Lanes, KeepEveryPathInARowOfItsOwn) {
  for (const char* spec : {"lanes:n=400", "lanes:n=400,k=3", "lanes:n=400,k=50"}) {
    const Generated generated = generate(spec);
    const Graph& graph = generated.instance.graph();
    std::set<std::int64_t> rows;
    for (const Pair& pair : generated.instance.pairs()) {
      const std::int64_t row = generated.points[index(pair.s)].y;
      ASSERT_TRUE(rows.insert(row).second) << spec;
      ASSERT_EQ(oracle::count_shortest_paths(graph, pair), 1);
      const oracle::Path path = oracle::shortest_path(graph, pair);
      ASSERT_EQ(std::ssize(path), generated.points.back().x);
      for (const DartId d : path) ASSERT_EQ(generated.points[index(graph.head(d))].y, row);
    }
  }
}

TEST(Hubs, SendAPathPastHalfOfThemOnAverage) {
  const Instance instance = generate("hubs:k=80,l=10").instance;
  const Graph& graph = instance.graph();
  const auto is_hub = [&](VertexId v) { return graph.degree(v) > 16; };
  EXPECT_EQ(std::ranges::count_if(graph.vertices(), is_hub), 10);
  int hubs_passed = 0;
  for (const Pair& pair : instance.pairs()) {
    for (const DartId d : oracle::shortest_path(graph, pair))
      hubs_passed += is_hub(graph.head(d)) ? 1 : 0;
  }
  EXPECT_EQ(hubs_passed, 16 * (10 + 8 + 6 + 4 + 2));
}

TEST(Wheel, SharesItsRimEvenlyAmongItsHubs) {
  for (const std::uint32_t l : {1, 2, 3, 10}) {
    const Generated generated =
        generate(spec_of("wheel", 120 + static_cast<int>(l), 1, ",l=" + std::to_string(l)));
    const PlaneGraph& graph = generated.instance.plane_graph();
    EXPECT_TRUE(oracle::is_plane_drawing(graph, generated.points));
    EXPECT_EQ(oracle::outer_walk(graph).size(), 120U);
    for (const VertexId v : graph.vertices()) {
      ASSERT_EQ(graph.degree(v), index(v) < 120 ? 3 : 120 / l + std::min(l - 1, 2U));
    }
  }
}

TEST(Image, IsCutAlongAnOutlineFarFromBothSeeds) {
  const Generated small = generate("image:n=400");
  EXPECT_TRUE(oracle::is_plane_drawing(small.instance.graph(), small.points));
  const Generated generated = generate("image:n=16384");
  const Cut cut = minimum_cut(generated.instance, VertexId{0}, VertexId{1});
  EXPECT_GT(cut.edges.size(), 128U);
  for (const EdgeId e : cut.edges) {
    const Point p = generated.points[index(generated.instance.graph().ends(e).u)];
    EXPECT_NEAR(std::hypot(p.x - 64, p.y - 64), 37, 18);
  }
}

TEST(Pinwheel, GivesEachEdgeToTheOnlyShortestPathOfOnePair) {
  const Instance instance = generate("pinwheel:n=401").instance;
  const Graph& graph = instance.graph();
  std::vector<int> uses(graph.edge_count(), 0);
  for (const Pair& pair : instance.pairs()) {
    ASSERT_EQ(oracle::count_shortest_paths(graph, pair), 1);
    for (const DartId d : oracle::shortest_path(graph, pair)) ++uses[index(graph.edge(d))];
  }
  EXPECT_THAT(uses, testing::Each(1));
  EXPECT_EQ(3 * cycle_count(graph), instance.pairs().size());
}

TEST(Pinwheel, HasAThirdOfItsPairsTooLongInEverySpanningTree) {
  const Instance instance = generate("pinwheel:n=17").instance;
  const Graph& graph = instance.graph();
  ASSERT_EQ(cycle_count(graph), 2U);
  int trees = 0;
  for (const EdgeId first : graph.edges()) {
    for (const EdgeId second : ids<EdgeId>(index(first))) {
      std::vector<Edge> kept;
      for (const EdgeId e : graph.edges()) {
        if (e != first && e != second) kept.push_back(graph.ends(e));
      }
      const Graph tree(graph.vertex_count(), kept);
      if (std::ranges::max(oracle::distances(tree, VertexId{0})) == kMaxTotalWeight) continue;
      ++trees;
      const auto too_long = [&](const Pair& p) {
        return oracle::distances(tree, p.s)[index(p.t)] > oracle::distances(graph, p.s)[index(p.t)];
      };
      EXPECT_EQ(std::ranges::count_if(instance.pairs(), too_long), 2);
    }
  }
  EXPECT_EQ(trees, 9);
}

TEST(Tangle, HasLinearlyManyFacesAndAllOfThemTie) {
  for (const char* spec : {"tangle:n=300", "tangle:n=30000", "tangle:n=30000,k=100"}) {
    const Instance instance = generate(spec).instance;
    EXPECT_GT(cycle_count(instance.graph()), instance.graph().vertex_count() / 4) << spec;
    expect_inner_faces_tied(instance.plane_graph());
  }
}

TEST(Tangle, IsCoveredByTiedPathsThatCross) {
  const Generated generated = generate("tangle:n=200");
  const Graph& graph = generated.instance.graph();
  for (const Pair& pair : generated.instance.pairs()) {
    EXPECT_GT(oracle::count_shortest_paths(graph, pair), 100);
  }
  // Paths run from left to right, and each starts above the one before it.
  const std::vector<oracle::Path> paths =
      oracle::cover_by_shortest_paths(generated.instance).value_or(std::vector<oracle::Path>{});
  const auto height = [&](DartId d) { return generated.points[index(graph.tail(d))].y; };
  int crossings = 0;
  for (std::size_t i = 1; i < paths.size(); ++i) {
    ASSERT_LT(height(paths[i - 1].front()), height(paths[i].front()));
    const bool stays_below =
        std::ranges::equal(paths[i - 1], paths[i], std::less_equal{}, height, height);
    crossings += stays_below ? 0 : 1;
  }
  EXPECT_GT(crossings, 2);
}

}  // namespace
}  // namespace ncsp
