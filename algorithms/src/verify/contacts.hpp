#pragma once

#include <span>
#include <vector>

#include "ncsp/verify.hpp"

namespace ncsp::detail {

struct ListedPath {
  PairId pair;
  std::vector<DartId> darts;
};

/// Appends the first few faults between two of `paths`, which must be simple and not empty.
/// For k sound paths of L darts in all, takes O(n + L log L + k^2) time and O(n + L) space.
void check_contacts(const Graph& graph, const std::vector<ListedPath>& paths,
                    std::vector<Fault>& faults);

/// Appends the first few crossings between two of `walks`, or of one with itself. They must not be
/// empty or turn straight back, and they end in the corners of their `pairs`.
/// Takes time in the sum, over all vertices, of the squared number of passages.
void check_walk_crossings(const Graph& graph, std::span<const Pair> pairs,
                          std::span<const ListedPath> walks, std::vector<Fault>& faults);

}  // namespace ncsp::detail
