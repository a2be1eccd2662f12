#pragma once

#include <array>
#include <initializer_list>
#include <vector>

#include "support/brute_force.hpp"

/// Instances written out by hand, with vertices and edges counted from 1 as in files.
namespace ncsp::test {

inline VertexId vertex(std::size_t number) { return make_id<VertexId>(number - 1); }

inline std::vector<Pair> pairs_of(std::initializer_list<std::array<std::size_t, 2>> ends) {
  std::vector<Pair> pairs;
  for (const auto& [s, t] : ends) pairs.push_back({vertex(s), vertex(t)});
  return pairs;
}

/// The darts along a list of vertices.
inline Path path_through(const Graph& graph, const std::vector<std::size_t>& numbers) {
  Path path;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    const auto darts = graph.darts(vertex(numbers[i - 1]));
    path.push_back(*std::find_if(darts.begin(), darts.end(),
                                 [&](DartId d) { return graph.head(d) == vertex(numbers[i]); }));
  }
  return path;
}

/// `edges` holds {u, v, weight}, and `rotation` each vertex's edges clockwise. No loops.
inline Sketch sketch_from(std::initializer_list<std::array<std::size_t, 3>> edges,
                          std::initializer_list<std::vector<std::size_t>> rotation) {
  Sketch sketch;
  for (const auto& [u, v, weight] : edges) {
    sketch.edges.push_back({vertex(u), vertex(v), static_cast<Length>(weight)});
  }
  for (const std::vector<std::size_t>& numbers : rotation) {
    const VertexId v = sketch.add_vertex();
    for (const std::size_t e : numbers) {
      sketch.around.back().push_back(half_edge(make_id<EdgeId>(e - 1), sketch.edges[e - 1].v == v));
    }
  }
  return sketch;
}

/// A cycle 1, 2, ..., n whose outer face is on the left of that direction.
inline PlaneGraph ring(std::size_t n) {
  std::vector<Edge> edges;
  for (std::size_t v = 1; v <= n; ++v) edges.push_back({vertex(v), vertex(v % n + 1), 1});
  PlaneGraph graph{Graph(n, edges)};
  graph.set_outer_face(graph.dart(EdgeId{0}));
  return graph;
}

/// Vertex 1 with the leaves 2, 3, ... clockwise around it.
inline PlaneGraph star_graph(std::size_t leaves) {
  std::vector<Edge> edges;
  for (std::size_t v = 2; v <= leaves + 1; ++v) edges.push_back({vertex(1), vertex(v), 1});
  return PlaneGraph(Graph(leaves + 1, edges));
}

/// The paper's first figure: three paths of length 9 whose union holds a triangle.
inline Instance first_figure() {
  const Sketch sketch = sketch_from({{1, 2, 10},
                                     {2, 3, 10},
                                     {3, 4, 10},
                                     {4, 5, 10},
                                     {5, 6, 10},
                                     {6, 1, 10},
                                     {1, 7, 3},
                                     {2, 8, 3},
                                     {3, 8, 3},
                                     {4, 9, 3},
                                     {5, 9, 3},
                                     {6, 7, 3},
                                     {7, 8, 3},
                                     {8, 9, 3},
                                     {9, 7, 3}},
                                    {{1, 7, 6},
                                     {2, 8, 1},
                                     {3, 9, 2},
                                     {4, 10, 3},
                                     {5, 11, 4},
                                     {6, 12, 5},
                                     {7, 13, 15, 12},
                                     {8, 9, 14, 13},
                                     {14, 10, 11, 15}});
  return {sketch.build(), pairs_of({{1, 2}, {3, 4}, {5, 6}})};
}

inline std::function<Lister()> listing_of(const std::vector<Path>& paths) {
  return
      [paths]() -> Lister { return [paths](PairId p, Path& darts) { darts = paths[index(p)]; }; };
}

/// An answer that lists `paths` and gives their weights as lengths.
inline Answer answer_with(const Graph& graph, const std::vector<Path>& paths) {
  Answer answer;
  for (const Path& path : paths) answer.lengths.emplace_back(weight_of(graph, path));
  answer.make_lister = listing_of(paths);
  return answer;
}

}  // namespace ncsp::test
