#include "ncsp/detail/lanes.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "ncsp/detail/memory.hpp"

namespace ncsp::detail {
namespace {

constexpr std::size_t kMostWalksCompared = 64;

bool joins_faces(const PlaneGraph& graph, const Pair& pair) {
  return pair.s_corner != kNone<DartId> &&
         graph.left_face(pair.s_corner) != graph.left_face(pair.t_corner);
}

/// The postorder of the pairs, with the corners numbered face by face from those of `slit` on.
std::vector<DirectedPair> nest_from(const PlaneGraph& graph, std::span<const Pair> pairs,
                                    const Pair& slit) {
  IdVector<DartId, std::int64_t> places(graph.dart_count());
  std::int64_t count = 0;
  const auto number_faces = [&](const Pair& pair) {
    for (DartId d : {pair.s_corner, pair.t_corner}) {
      for (; d != kNone<DartId> && places[d] == 0; d = graph.next_left(d)) places[d] = ++count;
    }
  };
  number_faces(slit);
  for (const Pair& pair : pairs) {
    if (joins_faces(graph, pair)) number_faces(pair);
  }
  std::ranges::for_each(pairs, number_faces);
  const auto place = [&](DartId d) { return d == kNone<DartId> ? 0 : places[d]; };

  std::vector<DirectedPair> order;
  order.reserve(pairs.size());
  for (const PairId p : ids<PairId>(pairs.size())) {
    order.push_back({p, place(pairs[index(p)].t_corner) < place(pairs[index(p)].s_corner)});
  }
  std::ranges::stable_sort(order, {}, [&](DirectedPair directed) {
    const Pair& pair = pairs[index(directed.pair)];
    const auto [first, second] = std::minmax({place(pair.s_corner), place(pair.t_corner)});
    return std::pair(second, -first);
  });
  return order;
}

}  // namespace

std::vector<DirectedPair> lane_order(const Instance& instance) {
  std::vector<DirectedPair> order;
  if (!instance.meets(Needs::kWellFormed)) {
    for (const PairId p : instance.pair_ids()) order.push_back({p});
    return order;
  }
  IdVector<PairId, bool> is_open(instance.pairs().size());
  for (const Terminal end : instance.boundary()) {
    if (is_open[end.pair]) order.push_back({end.pair, !end.is_t});
    is_open[end.pair] = true;
  }
  return order;
}

std::vector<DirectedPair> lane_order(const PlaneGraph& graph, const Walks& walks) {
  Pair slit{};
  std::vector<DirectedPair> joining = nest_from(graph, walks.pairs, slit);
  std::erase_if(joining, [&](DirectedPair directed) {
    return !joins_faces(graph, walks.pairs[index(directed.pair)]);
  });

  const Lister list = walks.make_lister();
  IdVector<EdgeId, std::size_t> last_walk(graph.edge_count(), kMostWalksCompared);
  std::vector<DartId> darts;
  auto fewest = std::numeric_limits<std::size_t>::max();
  for (std::size_t i = 0; !joining.empty() && i < kMostWalksCompared && i <= joining.size(); ++i) {
    const auto [p, reversed] = joining[i % joining.size()];
    list(p, darts);
    std::size_t shared = 0;
    for (const DartId d : darts) shared += std::exchange(last_walk[graph.edge(d)], i) + 1 == i;
    if (i == 0 || shared >= fewest) continue;
    fewest = shared;
    slit = walks.pairs[index(p)];
    if (reversed) std::swap(slit.s_corner, slit.t_corner);
  }
  return nest_from(graph, walks.pairs, slit);
}

UsedEdges used_edges(const Graph& graph, const Lister& list, std::span<const DirectedPair> order) {
  std::vector<DartId> darts;
  const auto for_each_use = [&](auto visit) {
    for (const auto [pair, reversed] : order) {
      list(pair, darts);
      for (const DartId d : darts)
        visit(pair, graph.edge(d), (d == graph.dart(graph.edge(d))) != reversed);
    }
  };
  // An edge's lanes fill from both sides: a path that runs against it has its left on the right.
  IdVector<EdgeId, std::pair<std::size_t, std::size_t>> free(graph.edge_count());
  for_each_use([&](PairId /*pair*/, EdgeId e, bool /*forward*/) { ++free[e].second; });
  UsedEdges used{{}, {}, {0}};
  for (const EdgeId e : graph.edges()) {
    if (free[e].second == 0) continue;
    free[e] = {used.first.back(), used.first.back() + free[e].second};
    used.edges.push_back(e);
    used.first.push_back(free[e].second);
  }
  require_memory(used.first.back() * sizeof(PairId), "the list of the pairs on each edge");
  used.pairs.resize(used.first.back());
  for_each_use([&](PairId pair, EdgeId e, bool forward) {
    used.pairs[forward ? free[e].first++ : --free[e].second] = pair;
  });
  return used;
}

}  // namespace ncsp::detail
