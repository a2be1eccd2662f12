#pragma once

// Paths that share an edge without crossing lie side by side on it, like the lanes of a road.

#include <cstddef>
#include <vector>

#include "ncsp/two_faces.hpp"

namespace ncsp::detail {

/// A pair, and whether to take its path from t to s.
struct DirectedPair {
  PairId pair;
  bool reversed = false;
};

/// Every pair after those nested in it, directed so that they lie on its left. Non-crossing paths
/// that share a dart then take its lanes from the left in this order. If the pairs are not known to
/// nest, it is the order in which they were given.
[[nodiscard]] std::vector<DirectedPair> lane_order(const Instance& instance);

/// The same for walks, as they nest once the graph is slit between two that join the faces. Their
/// order is cyclic, so lanes swap where those two share edges. It looks for two that share few.
/// Requires a lister.
[[nodiscard]] std::vector<DirectedPair> lane_order(const PlaneGraph& graph, const Walks& walks);

/// The edges that paths use, ascending.
struct UsedEdges {
  std::vector<EdgeId> edges;
  /// Those of `edges[i]` run from `first[i]` up to `first[i + 1]`, from left to right as seen from
  /// the edge's first end.
  std::vector<PairId> pairs;
  std::vector<std::size_t> first;

  [[nodiscard]] std::span<const PairId> pairs_on(std::size_t i) const {
    return {pairs.data() + first[i], pairs.data() + first[i + 1]};
  }
};

/// Lists every path twice.
[[nodiscard]] UsedEdges used_edges(const Graph& graph, const Lister& list,
                                   std::span<const DirectedPair> order);

}  // namespace ncsp::detail
