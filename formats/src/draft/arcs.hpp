#pragma once

// What becomes of a file's arcs. For lengths, all between two vertices are merged into one edge.
// For capacities they stay as they are.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "draft/draft.hpp"

namespace ncsp::formats {

/// The draft's edges, seen as arcs from u to v, with all arcs between two vertices merged.
struct MergedArcs {
  /// Each has the place and direction of its first arc, and the least weight.
  std::vector<Edge> edges;
  /// By edge: the first of its arcs with that weight.
  std::vector<std::uint32_t> lightest;
  std::size_t two_way = 0;
  /// Indices of the edges whose arcs have one direction only, and of those whose arcs differ in
  /// weight.
  std::vector<std::size_t> one_way;
  std::vector<std::size_t> uneven;

  /// Whether each edge is one arc each way, both of one weight, or a single loop.
  [[nodiscard]] bool keeps_capacities(const Draft& draft) const {
    return one_way.empty() && uneven.empty() && draft.edges.size() == edges.size() + two_way;
  }
};

[[nodiscard]] MergedArcs merge_arcs(const Draft& draft);

/// Gives the draft the merged edges, with one warning if a direction or a weight was dropped.
void use_merged_arcs(const Source& source, MergedArcs merged, Draft& draft);

/// Gives each of the draft's edges its weight as a capacity from u to v, and none the other way.
void keep_as_arcs(Draft& draft);

/// Returns whether the draft's edges are arcs, and merges them if they are read for lengths. If
/// neither the file nor the options say, they are arcs if two run opposite ways. Capacities depend
/// on that guess, so for them it gets a notice.
bool settle_rows(const Source& source, std::optional<RowKind> said, Draft& draft);

}  // namespace ncsp::formats
