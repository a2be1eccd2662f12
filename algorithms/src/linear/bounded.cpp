#include "linear/division.hpp"

namespace ncsp::detail::linear {
namespace {

template <class Source, class Twin, class Weight, class Keep>
Bounded copy_in_chains(const Source& source, std::size_t dart_count, Twin twin, Weight weight,
                       Keep keep, Work& work) {
  struct Place {
    VertexId tail;
    DartId dart;
  };
  IdVector<DartId, Place> places(dart_count);
  std::vector<DartId> kept;
  Bounded bounded;
  Region& graph = bounded.graph;
  graph.weight.reserve(dart_count + dart_count / 8);
  bounded.origin.reserve(graph.weight.capacity());
  const auto add_dart = [&](DartId origin, Length length) {
    bounded.origin.push_back(origin);
    graph.weight.push_back(length);
  };
  const auto next_dart = [&] { return make_id<DartId>(bounded.origin.size()); };

  for (const VertexId v : ids<VertexId>(source.vertex_count())) {
    kept.clear();
    for (const DartId d : source.darts(v)) {
      if (keep(v, d)) kept.push_back(d);
      ++work.division_steps;
    }
    const bool stays = !kept.empty() || source.darts(v).empty();
    bounded.image.push_back(stays ? make_id<VertexId>(graph.first.size()) : kNone<VertexId>);
    if (stays) graph.first.push_back(next_dart());
    for (const DartId d : kept) {
      if (d != kept.back() && index(next_dart()) - index(graph.first.back()) == kMaxDegree - 1) {
        add_dart(kNone<DartId>, 0);
        graph.first.push_back(next_dart());
        add_dart(kNone<DartId>, 0);
      }
      places[d] = {make_id<VertexId>(graph.first.size() - 1), next_dart()};
      add_dart(d, weight(d));
    }
  }
  graph.first.push_back(next_dart());

  graph.head.resize(graph.weight.size());
  graph.twin.resize(graph.weight.size());
  for (const VertexId v : ids<VertexId>(graph.vertex_count())) {
    for (const DartId d : graph.darts(v)) {
      const std::uint32_t along =
          d == graph.first[v] ? ~0U : 1U;  // A chain's darts are neighbours.
      const Place back = bounded.origin[d] == kNone<DartId>
                             ? Place{VertexId{index(v) + along}, DartId{index(d) + along}}
                             : places[twin(bounded.origin[d])];
      graph.head[d] = back.tail;
      graph.twin[d] = back.dart;
      ++work.division_steps;
    }
  }
  return bounded;
}

}  // namespace

Bounded bound_degrees(const Graph& graph, Work& work) {
  return copy_in_chains(
      graph, graph.dart_count(), [&](DartId d) { return graph.twin(d); },
      [&](DartId d) { return graph.weight(d); }, [](VertexId, DartId) { return true; }, work);
}

Bounded bound_degrees(const Region& region, VertexId s, VertexId t, Work& work) {
  const auto matters = [&](VertexId v) { return v == s || v == t || region.darts(v).size() > 1; };
  return copy_in_chains(
      region, region.head.size(), [&](DartId d) { return region.twin[d]; },
      [&](DartId d) { return region.weight[d]; },
      [&](VertexId v, DartId d) { return matters(v) && matters(region.head[d]); }, work);
}

}  // namespace ncsp::detail::linear
