// From an edge list with coordinates to lengths and paths.

#include <iostream>
#include <ncsp/ncsp.hpp>

int main() try {
  using V = ncsp::VertexId;
  const std::vector<ncsp::Point> points{{0, 0}, {2, 0}, {2, 2}, {0, 2}, {1, 1}};
  const std::vector<ncsp::Edge> edges{{V{0}, V{1}, 9}, {V{1}, V{2}, 4}, {V{2}, V{3}, 9},
                                      {V{3}, V{0}, 4}, {V{0}, V{4}, 1}, {V{1}, V{4}, 2},
                                      {V{2}, V{4}, 3}, {V{3}, V{4}, 4}};
  const ncsp::Instance instance(ncsp::embed(points, edges), {{V{0}, V{1}}, {V{2}, V{3}}});
  const ncsp::ImplicitPaths paths(instance);
  for (const ncsp::PairId pair : instance.pair_ids()) {
    std::cout << paths.length(pair).value_or(-1) << ": " << index(instance.pair(pair).s);
    for (const auto dart : paths.path(pair)) std::cout << ' ' << index(instance.graph().head(dart));
    std::cout << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
