// `implicit-linear-heap`: implicit-linear with Dijkstra's search on a binary heap. Regions are
// still bounded and divided, so only `queue_steps` can show the extra logarithm. A verdict on the
// O(n log k) bound must refute it.

#include <algorithm>

#include "linear/division.hpp"
#include "linear/search.hpp"
#include "ncsp/bench.hpp"
#include "union/region.hpp"

namespace ncsp::detail {
namespace {

std::vector<DartId> find_path_by_heap(const Region& region, VertexId s, VertexId t, Work& work) {
  const linear::Bounded bounded = linear::bound_degrees(region, s, t, work);
  const linear::RegionSearch divided(bounded.graph, work);

  using Entry = std::pair<Length, VertexId>;
  const auto farther = [&work](Entry a, Entry b) {
    work.queue_steps += 2;  // One entry is compared, and one placed.
    return a > b;
  };
  IdVector<VertexId, linear::RegionSearch::Label> labels(region.vertex_count());
  labels[s].distance = 0;
  std::vector<Entry> heap{{0, s}};
  while (heap.front().second != t) {
    std::ranges::pop_heap(heap, farther);
    const auto [distance, v] = heap.back();
    heap.pop_back();
    if (distance != labels[v].distance) continue;
    ++work.settled;
    for (const DartId d : region.darts(v)) {
      ++work.union_darts;
      if (distance + region.weight[d] >= labels[region.head[d]].distance) continue;
      labels[region.head[d]] = {distance + region.weight[d], d};
      heap.emplace_back(distance + region.weight[d], region.head[d]);
      std::ranges::push_heap(heap, farther);
    }
  }
  std::vector<DartId> path;
  for (VertexId v = t; v != s; v = region.tail(path.back())) path.push_back(labels[v].parent);
  work.union_darts += path.size();
  std::ranges::reverse(path);
  return path;
}

EdgeSet heap_union(const Instance& instance, const Options& options) {
  return recursive_union(instance, options, find_path_by_heap);
}

const bench::Registration kHeapMutant(Method{
    "implicit-linear-heap", "", Needs::kWellFormed, Method::Kind::kUnion,
    Method::Promise::kNonCrossing,
    [](const Instance& instance) { return implicit_solver(heap_union, instance); }});

}  // namespace
}  // namespace ncsp::detail
