#pragma once

#include <functional>
#include <span>
#include <vector>

#include "union/phase.hpp"

namespace ncsp::detail {

/// A plane graph with the layout of Graph, which can be written dart by dart. Those that the plain
/// recursion cuts in two are connected, and each of their terminals is a vertex of degree one.
struct Region {
  struct End {
    VertexId vertex;
    bool opens;  ///< It is the first of its pair on the boundary.
  };

  [[nodiscard]] std::size_t vertex_count() const { return first.size() - 1; }
  [[nodiscard]] IdRange<DartId> darts(VertexId v) const {
    return {first[v], first[VertexId{index(v) + 1}]};
  }
  [[nodiscard]] VertexId tail(DartId d) const { return head[twin[d]]; }
  [[nodiscard]] DartId clockwise(VertexId v, DartId d) const {
    const DartId next{index(d) + 1};
    return next == *darts(v).end() ? first[v] : next;
  }

  IdVector<VertexId, DartId> first;
  IdVector<DartId, VertexId> head;
  IdVector<DartId, DartId> twin;
  IdVector<DartId, Length> weight;
  std::vector<End> ends;  ///< In the order of the boundary.
};

/// What became of each vertex and dart of a larger graph in a region; kNone if it was left out.
struct Images {
  Images(std::size_t vertices, std::size_t darts)
      : vertex(vertices, kNone<VertexId>), dart(darts, kNone<DartId>) {}

  IdVector<VertexId, VertexId> vertex;
  IdVector<DartId, DartId> dart;
};

/// Copies the components of an instance, one at a time.
class ComponentCopier {
 public:
  ComponentCopier(const Instance& instance, Work& work);

  /// The component that holds the ends `begin` to `end` - 1 of the boundary, which are all it has.
  /// `origin` gets the instance's dart for each of the region's, or kNone at a terminal.
  Region copy(std::uint32_t begin, std::uint32_t end, IdVector<DartId, DartId>& origin);

 private:
  const Instance& instance_;
  Work& work_;
  Images images_;
  IdVector<DartId, std::uint32_t> first_end_;  ///< By corner: its first place on the boundary.
  IdVector<PairId, bool> opened_;
};

/// The simple path `cut`, which joins two terminals, and all that lies on its left; without ends.
/// Vertices of the cut that have no edge on that side are suppressed, so the darts between two
/// that do all have one image. That keeps the regions of a level linear in total.
[[nodiscard]] Region left_side(const Region& region, std::span<const DartId> cut, Images& images,
                               Work& work);

/// Finds a simple shortest path from s to t, and counts its steps. Each thread gets a copy.
using PathFinder = std::function<std::vector<DartId>(const Region&, VertexId s, VertexId t, Work&)>;

/// The published divide and conquer, with any search: O(log k) levels, each of linear size.
[[nodiscard]] EdgeSet recursive_union(const Instance& instance, const Options& options,
                                      const PathFinder& finder);

}  // namespace ncsp::detail
