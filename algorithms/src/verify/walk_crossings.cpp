// Walks do not cross if they can be pulled apart into disjoint curves between their corners. That
// fails exactly if one comes to a stretch of another on one side, and leaves it on the other side.
// A corner counts as one more edge; walks that end in the same corner may do so in either order.

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

#include "verify/contacts.hpp"

namespace ncsp::detail::walk_crossings {
namespace {

constexpr std::size_t kMostCrossings = 16;

/// The ways out of a vertex, clockwise: each dart, after the corner on its left.
std::uint32_t by_corner(DartId d) { return 2 * index(d); }
std::uint32_t by_dart(DartId d) { return 2 * index(d) + 1; }

/// One visit of a walk to a vertex. Those of a walk are stored in a row.
struct Step {
  VertexId vertex;
  PairId pair;
  std::uint32_t back;
  std::uint32_t ahead;

  /// Unsigned differences wrap around, which keeps the cyclic order.
  [[nodiscard]] bool has_on_left(std::uint32_t way) const { return way - back < ahead - back; }
};

/// Whether the walk of `other`, followed in `direction`, joins that of `step` here and crosses it.
bool crosses_from(const Step* step, const Step* other, std::ptrdiff_t direction) {
  const auto ahead = [&] { return direction > 0 ? other->ahead : other->back; };
  const std::uint32_t back = direction > 0 ? other->back : other->ahead;
  if (back == step->back || back == step->ahead || ahead() == step->back) return false;
  const bool came_from_left = step->has_on_left(back);
  for (; step->ahead == ahead(); ++step, other += direction) {
    if (step->ahead % 2 == 0) return false;
  }
  return step->has_on_left(ahead()) != came_from_left;
}

std::vector<Step> steps_of(const Graph& graph, std::span<const Pair> pairs,
                           std::span<const ListedPath> walks) {
  std::vector<Step> steps;
  for (const auto& [p, darts] : walks) {
    const Pair& pair = pairs[index(p)];
    std::uint32_t back = by_corner(pair.s_corner);
    for (const DartId d : darts) {
      steps.push_back({graph.tail(d), p, std::exchange(back, by_dart(graph.twin(d))), by_dart(d)});
    }
    steps.push_back({pair.t, p, back, by_corner(pair.t_corner)});
  }
  return steps;
}

std::set<std::pair<PairId, PairId>> crossings(const std::vector<Step>& steps) {
  std::vector<const Step*> by_vertex;
  by_vertex.reserve(steps.size());
  for (const Step& step : steps) by_vertex.push_back(&step);
  std::ranges::stable_sort(by_vertex, {}, &Step::vertex);
  std::set<std::pair<PairId, PairId>> found;
  for (auto a = by_vertex.begin(); a != by_vertex.end() && found.size() < kMostCrossings; ++a) {
    for (auto b = a + 1; b != by_vertex.end() && (*b)->vertex == (*a)->vertex; ++b) {
      if (crosses_from(*a, *b, 1) || crosses_from(*a, *b, -1))
        found.emplace((*a)->pair, (*b)->pair);
    }
  }
  return found;
}

}  // namespace
}  // namespace ncsp::detail::walk_crossings

void ncsp::detail::check_walk_crossings(const Graph& graph, std::span<const Pair> pairs,
                                        std::span<const ListedPath> walks,
                                        std::vector<Fault>& faults) {
  for (const auto& [p, q] :
       walk_crossings::crossings(walk_crossings::steps_of(graph, pairs, walks))) {
    faults.push_back(
        {Fault::Kind::kCrossing, p, q,
         p == q ? fmt::format("the walk of pair {} crosses itself", index(p) + 1)
                : fmt::format("the walks of pairs {} and {} cross", index(p) + 1, index(q) + 1)});
  }
}
