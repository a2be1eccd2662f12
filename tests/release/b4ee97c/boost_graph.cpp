// From a Boost.Graph graph, with no coordinates, to lengths and paths.

#include <boost/graph/adjacency_list.hpp>
#include <iostream>
#include <ncsp/boost_graph.hpp>

int main() try {
  using Weight = boost::property<boost::edge_weight_t, int>;
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, Weight> g;
  const int edges[][3]{{0, 1, 9}, {1, 2, 4}, {2, 3, 9}, {3, 0, 4},
                       {0, 4, 1}, {1, 4, 2}, {2, 4, 3}, {3, 4, 4}};
  for (const auto& [u, v, weight] : edges) add_edge(u, v, weight, g);
  const ncsp::BoostPaths paths(g, get(boost::edge_weight, g), {{0, 1}, {2, 3}});
  for (std::size_t pair = 0; pair < paths.size(); ++pair) {
    std::cout << paths.length(pair).value_or(-1) << ':';
    for (const auto vertex : paths.path(pair)) std::cout << ' ' << vertex;
    std::cout << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
