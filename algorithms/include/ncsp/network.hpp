#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "ncsp/instance.hpp"

namespace ncsp {

/// A capacity without a limit.
inline constexpr Length kInfinite = std::numeric_limits<Length>::max();

/// What an edge can carry from its u to its v, and the other way. An arc has 0 backward.
struct Capacity {
  Length forward = 0;
  Length backward = 0;
  bool operator==(const Capacity&) const = default;
};

/// A graph through which something flows from any of the sources to any of the sinks.
struct Network {
  /// Its pairs are ignored. It need not be plane.
  Instance instance;
  std::vector<VertexId> sources;
  std::vector<VertexId> sinks;
  /// By edge. If there are none, each edge carries its weight either way.
  std::vector<Capacity> capacities{};
  /// ncsp::embed, or nothing. The planar methods need it for several sources or sinks: they join
  /// them into one vertex, and that graph needs an embedding of its own.
  PlaneGraph (*embed)(std::size_t, std::span<const Edge>, std::span<const Pair>) = nullptr;

  /// From the tail of `d` to its head. O(1).
  [[nodiscard]] Length capacity(DartId d) const {
    const Graph& graph = instance.graph();
    if (capacities.empty()) return graph.weight(d);
    const Capacity& both = capacities[index(graph.edge(d))];
    return graph.dart(graph.edge(d)) == d ? both.forward : both.backward;
  }
};

}  // namespace ncsp
