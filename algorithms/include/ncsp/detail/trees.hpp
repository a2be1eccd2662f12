#pragma once

// The full searches that benchmarks use as units of time.

#include <functional>

#include "ncsp/graph.hpp"
#include "ncsp/solve.hpp"

namespace ncsp::detail {

/// The benchmarks' unit of time, a *tuned tree*: one full search by the fastest means that the
/// library has. Each call of the result gives every vertex its distance from the root, and returns
/// the greatest finite one. It counts in the Work, if there is one. Calls share one workspace, so
/// they must not overlap, and `graph` must outlive them.
[[nodiscard]] std::function<Length(VertexId, Work*)> prepare_tuned_tree(const Graph& graph);

/// A *Boost tree*. Copies `graph`. Each call of the result runs one full Boost Dijkstra from the
/// vertex on that copy, and returns the greatest finite distance. Calls share one workspace, so
/// they must not overlap.
[[nodiscard]] std::function<Length(VertexId)> prepare_boost_tree(const Graph& graph);

/// Copies and divides `graph` for the linear-time search of Henzinger, Klein, Rao and Subramanian,
/// and counts that as `division_steps`. Each call of the result grows one full tree from the vertex
/// and returns the greatest finite distance. Both take O(n), and count if they are given a Work.
/// Calls share one workspace, so they must not overlap.
[[nodiscard]] std::function<Length(VertexId, Work*)> prepare_linear_tree(const PlaneGraph& graph,
                                                                         Work* work);

}  // namespace ncsp::detail
