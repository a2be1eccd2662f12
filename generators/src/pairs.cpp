#include <fmt/core.h>

#include <algorithm>

#include "ncsp/detail/memory.hpp"
#include "ncsp/error.hpp"
#include "ncsp/generate.hpp"
#include "shapes.hpp"

namespace ncsp {
namespace {

// The first of those with the greatest count.
template <Id T>
T most_counted(const detail::IdVector<T, std::uint32_t>& counts) {
  return make_id<T>(std::max_element(counts.begin(), counts.end()) - counts.begin());
}

// Requires an edge. Of two components with one vertex, only one with a loop has a face.
FaceId face_for_pairs(const PlaneGraph& graph) {
  detail::IdVector<ComponentId, std::uint32_t> sizes(graph.component_count(), 0);
  for (const VertexId v : graph.vertices()) {
    if (graph.degree(v) > 0) ++sizes[graph.component(v)];
  }
  const ComponentId largest = most_counted(sizes);
  if (graph.outer_face(largest) != kNone<FaceId>) return graph.outer_face(largest);

  detail::IdVector<FaceId, std::uint32_t> lengths(graph.face_count(), 0);
  for (const DartId d : graph.darts()) {
    if (graph.component(graph.head(d)) == largest) ++lengths[graph.left_face(d)];
  }
  return most_counted(lengths);
}

// One seat for each vertex of the face, at the first of its corners.
std::vector<generators::Seat> seats_around(const PlaneGraph& graph, FaceId face) {
  std::vector<generators::Seat> seats;
  std::vector<bool> seated(graph.vertex_count());
  DartId d = graph.first_dart(face);
  do {
    const VertexId v = graph.tail(d);
    if (!seated[index(v)]) seats.push_back({v, d});
    seated[index(v)] = true;
    d = graph.next_left(d);
  } while (d != graph.first_dart(face));
  return seats;
}

}  // namespace

std::vector<Pair> make_pairs(const PlaneGraph& graph, std::size_t k, std::string_view shape,
                             std::uint64_t seed) {
  if (k > kMaxVertices) {
    throw InputError(fmt::format("{} pairs are over the limit of {}", k, kMaxVertices));
  }
  if (k > 0 && graph.vertex_count() == 0) throw InputError("the graph has no vertex for a pair");
  detail::require_memory(std::uint64_t{64} * k, fmt::format("an instance with {} pairs", k));
  const std::vector<generators::Seat> seats = graph.edge_count() == 0
                                                  ? std::vector<generators::Seat>{{VertexId{0}}}
                                                  : seats_around(graph, face_for_pairs(graph));
  return generators::seat_pairs(seats, k, shape, seed);
}

}  // namespace ncsp
