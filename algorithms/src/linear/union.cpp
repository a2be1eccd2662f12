// What uses the linear-time search: the method `implicit-linear`, and the yardstick `linear-tree`.

#include <algorithm>
#include <memory>

#include "linear/division.hpp"
#include "linear/search.hpp"
#include "ncsp/detail/trees.hpp"
#include "union/region.hpp"

namespace ncsp::detail {
namespace {

std::vector<DartId> find_path_by_regions(const Region& region, VertexId s, VertexId t, Work& work) {
  const linear::Bounded bounded = linear::bound_degrees(region, s, t, work);
  linear::RegionSearch search(bounded.graph, work);
  const auto& labels = search.run(bounded.image[s], bounded.image[t], work);

  // Over edges of weight zero, the path may leave a chain and come back to it. So each vertex of
  // the region takes the last dart that leaves it.
  IdVector<VertexId, DartId> onward(region.vertex_count(), kNone<DartId>);
  for (DartId d = labels[bounded.image[t]].parent; d != kNone<DartId>;
       d = labels[bounded.graph.tail(d)].parent) {
    ++work.union_darts;
    const DartId origin = bounded.origin[d];
    if (origin == kNone<DartId> || onward[region.tail(origin)] != kNone<DartId>) continue;
    onward[region.tail(origin)] = origin;
  }
  std::vector<DartId> path;
  for (VertexId v = s; v != t; v = region.head[path.back()]) {
    path.push_back(onward[v]);
    ++work.union_darts;
  }
  return path;
}

}  // namespace

EdgeSet linear_union(const Instance& instance, const Options& options) {
  return recursive_union(instance, options, find_path_by_regions);
}

std::function<Length(VertexId, Work*)> prepare_linear_tree(const PlaneGraph& graph, Work* work) {
  struct State {
    State(const PlaneGraph& whole, Work& counts)
        : bounded(linear::bound_degrees(whole, counts)), search(bounded.graph, counts) {}

    linear::Bounded bounded;
    linear::RegionSearch search;
  };
  Work unread;
  return [state = std::make_shared<State>(graph, work != nullptr ? *work : unread)](VertexId root,
                                                                                    Work* counts) {
    Work ignored;
    Length farthest = 0;
    for (const auto& label : state->search.run(state->bounded.image[root], kNone<VertexId>,
                                               counts != nullptr ? *counts : ignored)) {
      if (label.parent != kNone<DartId>) farthest = std::max(farthest, label.distance);
    }
    return farthest;
  };
}

}  // namespace ncsp::detail
