// A cycle, the rim, cut into l arcs. Each arc's vertices are joined to a hub of their own, and the
// hubs form a smaller cycle. So every search soon meets a vertex of degree n / l.

#include <algorithm>

#include "circle.hpp"
#include "weights.hpp"

namespace ncsp::generators {

Blueprint wheel(Spec& spec) {
  constexpr std::int64_t kRadius = 1'000'000'000;
  const std::int64_t l = settle(spec.l, std::clamp<std::int64_t>(spec.n / 2, 1, 8));
  const std::int64_t rim = std::max({spec.n - l, l, std::int64_t{3}});
  Blueprint plan(rim + l, 2 * rim + l, settle(spec.k, rim / 5));
  for (std::int64_t i = 0; i < rim; ++i) {
    plan.points.push_back(on_circle(kRadius, i, rim));
    plan.add_edge(make_id<VertexId>(i), make_id<VertexId>((i + 1) % rim));
  }
  for (std::int64_t i = 0; i < l; ++i) {
    const std::int64_t first = i * rim / l;
    const std::int64_t end = (i + 1) * rim / l;
    const auto hub = make_id<VertexId>(rim + i);
    plan.points.push_back(on_circle(kRadius / 3, first + end - 1, 2 * rim));
    for (std::int64_t j = first; j < end; ++j) plan.add_edge(hub, make_id<VertexId>(j));
    if (l > 2 || i + 1 < l) plan.add_edge(hub, make_id<VertexId>(rim + (i + 1) % l));
  }
  weigh(plan, settle(spec.weights, Weights::kUniform), spec.seed, kRadius);
  return plan;
}

}  // namespace ncsp::generators
