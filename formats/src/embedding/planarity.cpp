#include "embedding/planarity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <new>

#include "ncsp/detail/memory.hpp"
#include "ncsp/error.hpp"

// The private header of libplanarity 3.0 is not valid C++, and all that is needed of it is a
// pointer.
#define GRAPH_EXTENSIONS_PRIVATE_H
using graphExtensionP = struct graphExtension*;
#include <planarity/graph.h>

namespace ncsp::formats {
namespace {

/// libplanarity counts up to 12 n in an int.
constexpr std::size_t kMaxEmbeddedVertices = 150'000'000;

void require_ok(int status) {
  if (status != OK) throw std::bad_alloc();
}

}  // namespace

Planarity test_planarity(std::size_t vertex_count, std::span<const Link> links) {
  Planarity result{true, std::vector<std::uint32_t>(vertex_count + 1), {}};
  if (links.empty()) return result;
  if (vertex_count > kMaxEmbeddedVertices) {
    throw InputError(
        fmt::format("without coordinates, the limit is {} vertices", kMaxEmbeddedVertices));
  }
  detail::require_memory(300 * vertex_count, "embedding the graph without coordinates");

  const auto release = [](graphP graph) { gp_Free(&graph); };
  const std::unique_ptr<baseGraphStructure, decltype(release)> owner(gp_New(), release);
  graphP graph = owner.get();
  if (graph == nullptr) throw std::bad_alloc();
  require_ok(gp_InitGraph(graph, static_cast<int>(vertex_count)));
  const auto number = [](VertexId v) {
    return static_cast<int>(index(v)) + gp_GetFirstVertex(graph);
  };
  // There is room for 3n links, and so many already hold an obstruction.
  for (const auto& [u, v] : links.first(std::min(links.size(), 3 * vertex_count - 3))) {
    require_ok(gp_AddEdge(graph, number(u), 0, number(v), 0));
  }

  const int status = gp_Embed(graph, EMBEDFLAGS_PLANAR);
  result.planar = status != NONEMBEDDABLE;
  if (result.planar) require_ok(status);
  require_ok(gp_SortVertices(graph));

  result.links.reserve(2 * static_cast<std::size_t>(graph->M));
  for (const VertexId v : ids<VertexId>(vertex_count)) {
    for (int arc = gp_GetFirstArc(graph, number(v)); gp_IsArc(arc);
         arc = gp_GetNextArc(graph, arc)) {
      result.links.push_back((arc - gp_GetFirstEdge(graph)) / 2);
    }
    result.first[index(v) + 1] = static_cast<std::uint32_t>(result.links.size());
  }
  return result;
}

}  // namespace ncsp::formats
