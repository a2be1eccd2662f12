#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "support/random_instances.hpp"
#include "verify/contacts.hpp"

/// Random pairs on two faces, and their best walks by brute force.
namespace ncsp::test::annuli {

/// Adds pairs that nest among the corners `walk[from]` to `walk[to]`, counted round and round.
inline void add_nested(Random& random, const Graph& graph, const Path& walk, std::size_t from,
                       std::size_t to, std::size_t k, std::vector<Pair>& pairs) {
  Path stretch;
  for (std::size_t i = from; i <= to; ++i) stretch.push_back(walk[i % walk.size()]);
  const std::vector<Pair> more = random_pairs_on(random, graph, stretch, k, true);
  pairs.insert(pairs.end(), more.begin(), more.end());
}

/// Pinned pairs that need not cross: up to `most` that join the faces of two corners, and now and
/// then some between those on either face. Corners are often shared.
inline void add_annulus(Random& random, const Graph& graph, std::array<DartId, 2> corners,
                        std::size_t most, std::vector<Pair>& pairs) {
  std::array walks{face_walk(graph, corners[0]), face_walk(graph, corners[1])};
  std::ranges::reverse(walks[1]);
  const std::size_t joining = random.below(most + 1);
  std::array<std::vector<std::size_t>, 2> places;
  for (const std::size_t face : {0U, 1U}) {
    const std::size_t size = walks[face].size();
    const bool crowded = random.below(4) == 0;
    for (std::size_t i = 0; i < joining; ++i) {
      places[face].push_back(crowded ? random.below(3) * size / 2 : random.below(size + 1));
    }
    std::ranges::sort(places[face]);
    std::vector<std::size_t> stops = joining == 0 ? std::vector<std::size_t>{0} : places[face];
    stops.push_back(stops.front() + size);
    for (std::size_t i = 1; i < stops.size(); ++i) {
      if (joining > 0 && random.below(joining + 1) != 0) continue;
      add_nested(random, graph, walks[face], stops[i - 1], stops[i], 1 + random.below(most), pairs);
    }
  }
  for (std::size_t i = 0; i < joining; ++i) {
    DartId s = walks[0][places[0][i] % walks[0].size()];
    DartId t = walks[1][places[1][i] % walks[1].size()];
    if (random.below(2) == 0) std::swap(s, t);
    pairs.push_back({graph.tail(s), graph.tail(t), s, t});
  }
}

/// Pairs on two faces of each component that has two, and else on its one face.
inline Instance random_annuli(Random& random, Sketch sketch, std::size_t most) {
  set_weights(random, any_weights(random), sketch);
  if (sketch.build().total_weight() > kMaxTotalWeight / 64) {
    for (Edge& edge : sketch.edges) edge.weight /= 64;
  }
  PlaneGraph graph = sketch.build();
  std::vector<Path> darts(graph.component_count());
  for (const DartId d : graph.darts()) darts[index(graph.component(graph.tail(d)))].push_back(d);
  std::vector<Pair> pairs;
  for (Path& own : darts) {
    if (own.empty()) continue;
    random.shuffle(own);
    const auto other = std::ranges::find_if(
        own, [&](DartId d) { return graph.left_face(d) != graph.left_face(own[0]); });
    if (other != own.end()) {
      add_annulus(random, graph, {own[0], *other}, most, pairs);
    } else {
      const Path walk = face_walk(graph, own[0]);
      add_nested(random, graph, walk, 0, walk.size() - 1, random.below(3), pairs);
    }
  }
  if (random.below(8) == 0) {
    pairs.push_back({VertexId{0}, graph.component_count() > 1 ? VertexId{1} : VertexId{0}});
    if (graph.component(pairs.back().t) == ComponentId{0}) pairs.back().t = VertexId{0};
  }
  random.shuffle(pairs);
  return {std::move(graph), std::move(pairs), Needs::kGraph};
}

/// A connected graph of `edges` edges, at least one of which closes a cycle.
inline Sketch tiny_sketch(Random& random, std::size_t edges) {
  Sketch sketch;
  const std::size_t chords = 1 + random.below(2);
  for (sketch.add_vertex(); sketch.edges.size() + chords < edges;) {
    const auto u = make_id<VertexId>(random.below(sketch.around.size()));
    const std::vector<HalfEdge>& corners = sketch.around[index(u)];
    sketch.add_pendant(u, corners.empty() ? kNone<HalfEdge> : pick(random, corners));
  }
  while (sketch.edges.size() < edges) add_random_chord(random, sketch);
  return sketch;
}

inline bool cross(const Graph& graph, std::span<const Pair> pairs,
                  std::span<const detail::ListedPath> walks) {
  std::vector<Fault> faults;
  detail::check_walk_crossings(graph, pairs, walks, faults);
  return !faults.empty();
}

/// Every walk between a pair's corners that neither turns straight back nor crosses itself, and
/// takes no edge more than three times.
inline std::vector<Path> all_walks(const Graph& graph, const Pair& pair) {
  std::vector<Path> found;
  Path walk;
  const std::function<void(VertexId)> extend = [&](VertexId v) {
    if (v == pair.t && !cross(graph, {&pair, 1}, std::array{detail::ListedPath{PairId{0}, walk}})) {
      found.push_back(walk);
    }
    for (const DartId d : graph.darts(v)) {
      if (!walk.empty() && d == graph.twin(walk.back())) continue;
      if (std::ranges::count(walk, d) + std::ranges::count(walk, graph.twin(d)) == 3) continue;
      walk.push_back(d);
      extend(graph.head(d));
      walk.pop_back();
    }
  };
  extend(pair.s);
  return found;
}

/// The least total of walks that do not cross, for pinned pairs with s != t. Tries them all.
inline std::optional<Length> brute_force_total(const Graph& graph, std::span<const Pair> pairs) {
  std::vector<std::vector<Path>> options;
  for (const Pair& pair : pairs) options.push_back(all_walks(graph, pair));
  std::optional<Length> best;
  std::vector<detail::ListedPath> chosen;
  const std::function<void(Length)> choose = [&](Length total) {
    if ((best && total >= *best) || cross(graph, pairs, chosen)) return;
    if (chosen.size() == pairs.size()) {
      best = total;
      return;
    }
    for (const Path& walk : options[chosen.size()]) {
      chosen.push_back({make_id<PairId>(chosen.size()), walk});
      choose(total + weight_of(graph, walk));
      chosen.pop_back();
    }
  };
  choose(0);
  return best;
}

}  // namespace ncsp::test::annuli
