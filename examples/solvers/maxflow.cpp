// An outside solver for cuts: Boykov and Kolmogorov's maximum flow, in Kolmogorov's own library.
// That library is under the GPL, and so is the program built from this file:
//
//   c++ -std=c++20 -O3 -DNDEBUG -I/usr/include/maxflow-3.0 maxflow.cpp -o ncsp-maxflow

#define MAXFLOW_INCLUDE_TEMPLATE_IMPLEMENTATION  // The library has no instance for 64 bits.
#include <maxflow.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using Capacity = std::int64_t;

struct Edge {
  int u;
  int v;
  Capacity forward;
  Capacity backward;
};

enum class Kind : char { kInner, kSource, kSink };

struct Network {
  std::vector<Kind> kinds;  ///< By vertex, from 1.
  std::vector<Edge> edges;
};

/// Reads an .ncsp file with one pair, or a DIMACS file for maximum flow.
Network read_network(std::istream& in) {
  Network network;
  std::string word;
  for (char record = 0; in >> record; in.ignore(std::numeric_limits<int>::max(), '\n')) {
    int u = 0;
    int v = 0;
    Capacity capacity = 0;
    if (record == 'p' && in >> word >> u) {
      network.kinds.resize(u + 1);
    } else if ((record == 'e' || record == 'a') && in >> u >> v >> capacity) {
      network.edges.push_back({u, v, capacity, record == 'e' ? capacity : 0});
    } else if (record == 't' && in >> u >> v) {
      network.kinds.at(u) = Kind::kSource;
      network.kinds.at(v) = Kind::kSink;
    } else if (record == 'n' && in >> u >> word && (word == "s" || word == "t")) {
      network.kinds.at(u) = word == "s" ? Kind::kSource : Kind::kSink;
    }
  }
  if (!in.eof() || std::ranges::count(network.kinds, Kind::kSource) == 0) {
    throw std::runtime_error("expected a file with a source, a sink and whole, finite capacities");
  }
  return network;
}

struct Result {
  Capacity value;
  double seconds;
};

/// The library has the source and the sink built in, so their edges become its terminal weights.
/// Building its graph is off the clock, as a built-in method's copy of its input is.
Result solve(const Network& network) {
  const auto& [kinds, edges] = network;
  maxflow::Graph<Capacity, Capacity, Capacity> graph(static_cast<int>(kinds.size()),
                                                     static_cast<int>(edges.size()));
  graph.add_node(static_cast<int>(kinds.size()));
  const auto add_terminal_arc = [&](int u, int v, Capacity capacity) {
    const bool from_source = network.kinds.at(u) == Kind::kSource;
    const bool to_sink = network.kinds.at(v) == Kind::kSink;
    if (network.kinds[u] == Kind::kSink || network.kinds[v] == Kind::kSource) return;
    graph.add_tweights(from_source ? v : u, from_source ? capacity : 0, to_sink ? capacity : 0);
  };
  for (const auto& [u, v, forward, backward] : edges) {
    if (kinds.at(u) != Kind::kInner || kinds.at(v) != Kind::kInner) {
      add_terminal_arc(u, v, forward);
      add_terminal_arc(v, u, backward);
    } else if (u != v) {
      graph.add_edge(u, v, forward, backward);
    }
  }
  const auto start = std::chrono::steady_clock::now();
  const Capacity value = graph.maxflow();
  return {value, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
}

}  // namespace

int main(int argc, char** argv) try {
  std::ifstream in(argc == 2 ? argv[1] : "");
  const Network network = read_network(in);
  // Built-in methods are timed warm, so a quick solve is done twice.
  Result result = solve(network);
  if (result.seconds < 0.1) result = solve(network);
  std::cout << R"({"value": )" << result.value << R"(, "seconds": {"total": )" << result.seconds
            << "}}\n";
} catch (const std::exception& error) {
  std::cerr << "ncsp-maxflow: " << error.what() << '\n';
  return 1;
}
