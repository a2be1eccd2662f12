#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "ncsp/detail/build_graph.hpp"
#include "support/disjoint_sets.hpp"
#include "support/id_set.hpp"

namespace ncsp {

PlaneGraph::PlaneGraph(Graph graph)
    : Graph(std::move(graph)), face_(dart_count()), component_(vertex_count()) {
  // Enough for a connected graph.
  face_dart_.reserve(edge_count() + 2 - std::min(vertex_count(), edge_count() + 1));

  // Until a dart is traced, its slot holds next_left(), so that a step is one load and not three.
  detail::DisjointSets sets(vertex_count());
  for (const VertexId v : vertices()) {
    for (const DartId d : darts(v)) {
      face_[twin(d)] = FaceId{index(clockwise(v, d))};
      if (head(d) < v) sets.unite(v, head(d));
    }
  }
  detail::IdSet<DartId> traced(dart_count());
  for (const DartId first : darts()) {
    if (traced.contains(first)) continue;
    const auto face = make_id<FaceId>(face_dart_.size());
    face_dart_.push_back(first);
    DartId d = first;
    do {
      traced.insert(d);
      d = DartId{index(std::exchange(face_[d], face))};
    } while (d != first);
  }

  std::size_t isolated = 0;
  for (const VertexId v : vertices()) {
    const VertexId least = sets.find(v);
    component_[v] = least == v ? make_id<ComponentId>(outer_.size()) : component_[least];
    if (least == v) outer_.push_back(kNone<FaceId>);
    if (degree(v) == 0) ++isolated;
  }

  // No component has more faces than Euler's formula gives, so it is enough to check their sum.
  const std::size_t expected = edge_count() + 2 * component_count() - vertex_count() - isolated;
  if (face_count() != expected) {
    const std::string message = fmt::format(
        "the rotation is not planar: its number of faces is {}, and Euler's formula needs {}",
        face_count(), expected);
    throw detail::NotPlane(message, std::make_shared<Graph>(std::move(static_cast<Graph&>(*this))));
  }
}

}  // namespace ncsp
