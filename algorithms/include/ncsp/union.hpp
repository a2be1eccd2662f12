#pragma once

#include <vector>

#include "ncsp/instance.hpp"
#include "ncsp/solve.hpp"

namespace ncsp {

/// U, a union of shortest paths, as an instance of its own.
struct Union {
  /// Has the same pairs, in the same order and direction. Its vertices are those on a path and all
  /// terminals; vertices and edges keep their relative order and edges their direction.
  Instance instance;
  /// The vertex and the dart of the whole graph, for each of U.
  std::vector<VertexId> vertices;
  std::vector<DartId> darts;
};

/// Requires Needs::kWellFormed. Does O((n + k) log k) queue operations.
[[nodiscard]] Union find_union(const Instance& instance, const Options& options = {});

}  // namespace ncsp
