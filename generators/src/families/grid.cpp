// A square grid, numbered row by row. If n is not a square, the last row is short.

#include "circle.hpp"
#include "weights.hpp"

namespace ncsp::generators {

Blueprint grid(Spec& spec) {
  const std::int64_t n = spec.n;
  const std::int64_t width = floor_sqrt(n - 1) + 1;
  Blueprint plan(n, 2 * n, settle(spec.k, kDefaultPairs));
  for (std::int64_t i = 0; i < n; ++i) {
    const VertexId v = plan.add_vertex(i % width, i / width);
    if ((i + 1) % width != 0 && i + 1 < n) plan.add_edge(v, make_id<VertexId>(i + 1));
    if (i + width < n) plan.add_edge(v, make_id<VertexId>(i + width));
  }
  weigh(plan, settle(spec.weights, Weights::kUniform), spec.seed);
  return plan;
}

}  // namespace ncsp::generators
