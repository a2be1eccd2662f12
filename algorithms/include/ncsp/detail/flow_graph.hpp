#pragma once

#include <memory>
#include <span>
#include <vector>

#include "ncsp/cut.hpp"

namespace ncsp::detail {

/// A network as every method wants it: with one source, one sink and finite capacities.
///
/// Vertices and edges keep their ids. The first source has the edges of all the others, and the
/// first sink likewise. An infinite capacity becomes one that is greater than some cut. Copies
/// share their data.
class FlowGraph {
 public:
  /// Throws InputError as minimum_cut() does. O(1) for one source, one sink and weights as
  /// capacities, and else O(n + m).
  explicit FlowGraph(const Network& network);

  /// Has the network's embedding, unless terminals were joined.
  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Graph& graph() const { return instance_.graph(); }
  [[nodiscard]] VertexId source() const { return source_; }
  [[nodiscard]] VertexId sink() const { return sink_; }
  [[nodiscard]] bool has_joined_terminals() const { return has_joined_terminals_; }
  [[nodiscard]] auto embedder() const { return embed_; }

  [[nodiscard]] bool weights_are_capacities() const { return capacity_ == nullptr; }
  [[nodiscard]] Length capacity(DartId d) const {
    return capacity_ ? (*capacity_)[d] : graph().weight(d);
  }
  /// Of each edge's greater direction.
  [[nodiscard]] Length total_capacity() const { return total_capacity_; }

  /// The cut between the vertices that `is_on_side` accepts and the others. That side must hold the
  /// source or the sink, and not both. O(n) and the darts of that side.
  template <class IsOnSide>
  [[nodiscard]] Cut cut_around(IsOnSide is_on_side) const {
    const Graph& graph = this->graph();
    const bool holds_source = is_on_side(source_);
    std::vector<DartId> darts;
    for (const VertexId v : graph.vertices()) {
      if (!is_on_side(v)) continue;
      for (const DartId d : graph.darts(v)) {
        if (!is_on_side(graph.head(d))) darts.push_back(holds_source ? d : graph.twin(d));
      }
    }
    return cut_of(darts);
  }

 private:
  [[nodiscard]] Cut cut_of(std::vector<DartId> darts) const;

  Instance instance_;
  VertexId source_{};
  VertexId sink_{};
  bool has_joined_terminals_ = false;
  decltype(Network::embed) embed_;
  std::shared_ptr<const IdVector<DartId, Length>> capacity_;
  Length total_capacity_;
};

/// Whether a path may take `d`: any dart but the way back of an arc. Both a Network and a FlowGraph
/// will do.
template <class Capacities>
[[nodiscard]] bool is_open(const Capacities& network, const Graph& graph, DartId d) {
  return network.capacity(d) > 0 || network.capacity(graph.twin(d)) == 0;
}

/// The vertices that `roots` reach by the darts that `may_take` accepts.
template <class MayTake>
[[nodiscard]] IdVector<VertexId, bool> reached_from(const Graph& graph,
                                                    std::span<const VertexId> roots,
                                                    MayTake may_take) {
  IdVector<VertexId, bool> reached(graph.vertex_count());
  for (const VertexId root : roots) reached[root] = true;
  for (std::vector<VertexId> stack(roots.begin(), roots.end()); !stack.empty();) {
    const VertexId v = stack.back();
    stack.pop_back();
    for (const DartId d : graph.darts(v)) {
      if (reached[graph.head(d)] || !may_take(d)) continue;
      reached[graph.head(d)] = true;
      stack.push_back(graph.head(d));
    }
  }
  return reached;
}

}  // namespace ncsp::detail
