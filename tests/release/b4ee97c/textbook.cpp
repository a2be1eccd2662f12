// A method of your own: textbook Dijkstra for each pair. Copy this file into bench/methods/, build
// again, and name "textbook" in a suite.

#include <functional>
#include <ncsp/bench.hpp>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace {

std::optional<ncsp::Length> textbook_distance(const ncsp::Graph& graph, const ncsp::Pair& pair) {
  using Entry = std::pair<ncsp::Length, ncsp::VertexId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::vector<bool> settled(graph.vertex_count());
  queue.emplace(0, pair.s);
  while (!queue.empty()) {
    const auto [distance, v] = queue.top();
    queue.pop();
    if (v == pair.t) return distance;
    if (settled[index(v)]) continue;
    settled[index(v)] = true;
    for (const ncsp::DartId d : graph.darts(v)) {
      if (!settled[index(graph.head(d))]) queue.emplace(distance + graph.weight(d), graph.head(d));
    }
  }
  return std::nullopt;
}

// Runs off the clock, and may only copy the graph into a layout of its own. The solver is timed.
ncsp::Solver prepare_textbook(const ncsp::Instance& instance) {
  return [instance](const ncsp::Options&) {
    ncsp::Answer answer;
    for (const ncsp::Pair& pair : instance.pairs()) {
      answer.lengths.push_back(textbook_distance(instance.graph(), pair));
    }
    return answer;
  };
}

const ncsp::bench::Registration kTextbook({.name = "textbook",
                                           .summary = "Dijkstra on std::priority_queue",
                                           .needs = ncsp::Needs::kGraph,
                                           .kind = ncsp::Method::Kind::kPerPair,
                                           .promise = ncsp::Method::Promise::kShortest,
                                           .prepare = prepare_textbook});

}  // namespace
