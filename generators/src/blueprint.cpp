#include "blueprint.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ncsp/detail/memory.hpp"
#include "ncsp/error.hpp"

namespace ncsp::generators {

Blueprint::Blueprint(std::int64_t vertex_count, std::int64_t edge_count, std::int64_t pair_count) {
  if (std::cmp_greater(vertex_count, kMaxVertices) || std::cmp_greater(edge_count, kMaxEdges)) {
    throw InputError(fmt::format("the graph is over the limit of {} vertices and {} edges",
                                 kMaxVertices, kMaxEdges));
  }
  // The peak comes while the plan and the graph built from it both exist.
  detail::require_memory(24 * vertex_count + 52 * edge_count + 64 * pair_count, "the instance");
  points.reserve(vertex_count);
  edges.reserve(edge_count);
}

std::int64_t settle_positive_k(Spec& spec, std::int64_t fallback) {
  const std::int64_t k = settle(spec.k, std::max<std::int64_t>(1, fallback));
  if (k == 0) throw InputError("this family is built around its pairs, so k must be at least 1");
  return k;
}

}  // namespace ncsp::generators
