// The union in the first figure of Balzotti and Franciosa's paper, repeated: a row of triangles
// that share corners, with one pair hung on the ends of each side. Any two sides outweigh the
// third, so a pair's only shortest path is its own side. A spanning tree lacks one side of each
// triangle, and so is too long for exactly a third of the pairs.

#include <algorithm>

#include "weights.hpp"

namespace ncsp::generators {

Blueprint pinwheel(Spec& spec) {
  const std::int64_t triangles = std::max<std::int64_t>(1, spec.n / 8);
  Blueprint plan(8 * triangles + 1, 9 * triangles, 3 * triangles);
  detail::Random random = random_for(Stream::kWeights, spec.seed);
  const auto any_weight = [&] { return random.between(kWeightScale / 2 + 1, kWeightScale); };
  const auto add_side = [&](VertexId u, VertexId v, Point s, Point t) {
    plan.add_edge(u, v, any_weight());
    const VertexId source = plan.add_leaf(u, s.x, s.y, any_weight());
    const VertexId target = plan.add_leaf(v, t.x, t.y, any_weight());
    plan.pairs.push_back({source, target});
  };

  VertexId left = plan.add_vertex(0, 0);
  for (std::int64_t x = 0; x < 8 * triangles; x += 8) {
    const VertexId top = plan.add_vertex(x + 4, 6);
    const VertexId right = plan.add_vertex(x + 8, 0);
    add_side(left, top, {x + 1, 4}, {x + 2, 8});
    add_side(top, right, {x + 6, 8}, {x + 7, 4});
    add_side(right, left, {x + 6, -3}, {x + 2, -3});
    left = right;
  }
  plan.is_union = true;
  return plan;
}

}  // namespace ncsp::generators
