// Nested pairs on two combs, with a row of diamonds between them. The two sides of each diamond
// tie. Every path runs through the whole row, so the paths have Theta(nk) edges in all.

#include <algorithm>

#include "weights.hpp"

namespace ncsp::generators {

Blueprint corridor(Spec& spec) {
  const std::int64_t k = settle_positive_k(spec, std::max<std::int64_t>(2, spec.n / 8));
  const std::int64_t diamonds = std::max<std::int64_t>(1, (spec.n - 4 * k - 1) / 3);
  Blueprint plan(4 * k + 3 * diamonds + 1, 4 * k + 4 * diamonds, k);
  detail::Random random = random_for(Stream::kWeights, spec.seed);
  const auto any_weight = [&] { return random.between(1, kWeightScale); };

  // The graph grows from left to right, and `end` is its last vertex on the axis.
  std::int64_t x = 0;
  VertexId end = plan.add_vertex(x, 0);
  for (std::int64_t i = 0; i < k; ++i) {
    const VertexId s = plan.add_leaf(end, x, 1, any_weight());
    plan.pairs.push_back({s, s});
    end = plan.add_leaf(end, ++x, 0, any_weight());
  }
  for (std::int64_t i = 0; i < diamonds; ++i) {
    const Length across = random.between(2, kWeightScale);
    const Length to_top = random.between(1, across - 1);
    const Length to_bottom = random.between(1, across - 1);
    const VertexId top = plan.add_leaf(end, x + 1, 1, to_top);
    const VertexId bottom = plan.add_leaf(end, x + 1, -1, to_bottom);
    x += 2;
    end = plan.add_leaf(top, x, 0, across - to_top);
    plan.add_edge(bottom, end, across - to_bottom);
  }
  for (std::int64_t i = k - 1; i >= 0; --i) {
    end = plan.add_leaf(end, ++x, 0, any_weight());
    plan.pairs[i].t = plan.add_leaf(end, x, 1, any_weight());
  }
  plan.is_union = k >= 2;  // It takes two paths to cover both sides of a diamond.
  return plan;
}

}  // namespace ncsp::generators
