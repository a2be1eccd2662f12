// A hub is a place that many searches pass, and that costs each of them much: a vertex of high
// degree, or a large part of the graph that edges of weight zero hold together.
//
// One forest, grown from all hubs at once, gives each terminal its nearest hub.
// No path through a hub is shorter than the two ends' ways to theirs. So a search that keeps off
// the hubs can stop at that length, and if it finds nothing and both ends have the same hub, the
// path through that one is shortest. Legs between two hubs are left to the fences.

#include <algorithm>
#include <utility>

#include "graph/sample.hpp"
#include "ncsp/search.hpp"
#include "union/legs.hpp"

namespace ncsp::detail {
namespace {

/// The searches stop after this many passes over the darts.
constexpr std::uint64_t kPassesBesideHubs = 4;
/// Fewer legs cost less than the forest, whatever they pass.
constexpr std::size_t kLeastLegs = 16;
/// Hubs matter if they have one in so many of the darts.
constexpr std::size_t kLeastShare = 16;

/// The vertices that would cost more than a tree if each leg scanned one, provided that they have
/// a good share of the darts.
std::vector<VertexId> find_hubs(const Graph& graph, std::size_t leg_count) {
  constexpr std::size_t kLeastDegree = 24;
  const std::size_t least = std::max(kLeastDegree, graph.dart_count() / leg_count);
  const auto is_hub = [&](VertexId v) { return graph.degree(v) >= least; };
  std::vector<VertexId> hubs;
  const std::vector<DartId> sample = sample_darts(graph);
  const std::size_t hits =
      std::ranges::count_if(sample, [&](DartId d) { return is_hub(graph.head(d)); });
  if (kLeastShare * hits < sample.size()) return hubs;
  for (const VertexId v : graph.vertices()) {
    if (is_hub(v)) hubs.push_back(v);
  }
  return hubs;
}

/// A vertex from which edges of weight zero lead to a good share of the darts, if a sample has one.
std::vector<VertexId> find_zero_hub(const Graph& graph, Work& work) {
  if (graph.min_weight() > 0) return {};
  IdSet<VertexId> met(graph.vertex_count());
  std::vector<VertexId> waiting;
  for (const DartId start : sample_darts(graph)) {
    if (met.contains(graph.head(start))) continue;
    met.insert(graph.head(start));
    waiting.assign(1, graph.head(start));
    for (std::size_t darts = 0; !waiting.empty();) {
      const VertexId v = waiting.back();
      waiting.pop_back();
      work.union_darts += graph.degree(v);
      if (kLeastShare * (darts += graph.degree(v)) > graph.dart_count()) return {v};
      for (const DartId d : graph.darts(v)) {
        if (graph.weight(d) > 0 || met.contains(graph.head(d))) continue;
        met.insert(graph.head(d));
        waiting.push_back(graph.head(d));
      }
    }
  }
  return {};
}

/// Solves a few legs by plain searches. Returns whether all would cost more than the forest.
bool are_dear(const Graph& graph, Search& search, Legs& legs) {
  const std::size_t count = std::min<std::size_t>(legs.all.size(), 16);
  std::vector<DartId> path;
  std::uint64_t spent = 0;
  for (std::size_t i = 0; i < count; ++i) {
    Leg& leg = legs.all[make_id<LegId>(i * legs.all.size() / count)];
    search.distance(leg.from, leg.to, &path);
    legs.add(graph, path);
    leg.is_solved = true;
    spent += search.last_darts();
    if (spent * legs.all.size() > 2 * count * graph.dart_count()) return true;
  }
  return false;
}

struct WayToHub {
  Length distance = 0;
  VertexId hub = kNone<VertexId>;
  DartId first = kNone<DartId>;  ///< None once the way is in U.
};

}  // namespace

void solve_beside_hubs(const Graph& graph, Legs& legs) {
  if (legs.all.size() < kLeastLegs) return;
  std::vector<VertexId> hubs = find_zero_hub(graph, legs.work);
  if (hubs.empty()) hubs = find_hubs(graph, legs.all.size());
  if (hubs.empty()) return;
  Search search(graph, &legs.work, &Work::union_darts);
  if (!are_dear(graph, search, legs)) return;
  std::vector<VertexId> ends;
  for (const Leg& leg : legs.all) ends.insert(ends.end(), {leg.from, leg.to});
  std::vector<DartId> darts;
  search.forest(hubs, ends, darts);
  IdVector<VertexId, WayToHub> ways(graph.vertex_count());
  for (const VertexId hub : hubs) ways[hub].hub = hub;
  for (const DartId d : darts) {
    const WayToHub& rest = ways[graph.head(d)];
    ways[graph.tail(d)] = {rest.distance + graph.weight(d), rest.hub, d};
  }
  legs.work.union_darts += darts.size();

  search.block(hubs);
  std::uint64_t spent = 0;
  for (Leg& leg : legs.all) {
    if (spent > kPassesBesideHubs * graph.dart_count()) return;
    if (leg.is_solved || ways[leg.from].hub == kNone<VertexId>) continue;
    const Length by_hubs = ways[leg.from].distance + ways[leg.to].distance;
    const bool is_shorter = search.distance(leg.from, leg.to, &darts, by_hubs).has_value();
    spent += search.last_darts();
    if (!is_shorter && ways[leg.from].hub != ways[leg.to].hub) continue;
    for (VertexId v : {leg.from, leg.to}) {
      for (; !is_shorter && ways[v].first != kNone<DartId>; v = graph.head(darts.back())) {
        darts.push_back(std::exchange(ways[v].first, kNone<DartId>));
      }
    }
    legs.add(graph, darts);
    leg.is_solved = true;
  }
}

}  // namespace ncsp::detail
