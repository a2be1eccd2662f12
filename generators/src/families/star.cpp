// A centre with 2k arms of `arm` edges each, and a terminal at every tip. All k paths pass the
// centre and have 2 arm edges, so k and the length of a path can be set apart from each other.

#include <algorithm>

#include "circle.hpp"
#include "shapes.hpp"
#include "weights.hpp"

namespace ncsp::generators {

Blueprint star(Spec& spec) {
  const std::int64_t k = settle_positive_k(spec, spec.n / (2 * spec.arm.value_or(1)));
  const std::int64_t arm = settle(spec.arm, std::max<std::int64_t>(1, spec.n / (2 * k)));
  spec.n = 2 * k * arm + 1;
  Blueprint plan(spec.n, spec.n - 1, k);

  // Long enough for the arms to keep their order when their directions are rounded.
  const std::int64_t edge_length = std::max<std::int64_t>(10'000, 2 * k);
  const VertexId centre = plan.add_vertex(0, 0);
  std::vector<Seat> tips;
  tips.reserve(2 * k);
  for (std::int64_t i = 0; i < 2 * k; ++i) {
    const Point step = on_circle(edge_length, i, 2 * k);
    VertexId tip = centre;
    for (std::int64_t j = 1; j <= arm; ++j) tip = plan.add_leaf(tip, j * step.x, j * step.y);
    tips.push_back({tip});
  }
  weigh(plan, settle(spec.weights, Weights::kUniform), spec.seed, edge_length);
  plan.pairs = seat_pairs(tips, k, spec.shape, spec.seed);
  plan.is_union = true;
  return plan;
}

}  // namespace ncsp::generators
