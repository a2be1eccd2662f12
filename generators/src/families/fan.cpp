// A path, the rim, with every vertex joined to one hub. An edge of the rim outweighs any two
// spokes, so each pair's shortest path is its two spokes: a star, but one that has to be found.

#include <algorithm>

#include "shapes.hpp"
#include "weights.hpp"

namespace ncsp::generators {

Blueprint fan(Spec& spec) {
  const std::int64_t k = settle_positive_k(spec, (spec.n - 1) / 2);
  const std::int64_t rim_size = std::max(spec.n - 1, 2 * k);
  Blueprint plan(rim_size + 1, 2 * rim_size - 1, k);
  detail::Random random = random_for(Stream::kWeights, spec.seed);

  const VertexId hub = plan.add_vertex(rim_size - 1, 0);
  std::vector<Seat> rim;
  rim.reserve(rim_size);
  for (std::int64_t i = 0; i < rim_size; ++i) {
    const VertexId v = plan.add_leaf(hub, 2 * i, rim_size, random.between(1, kWeightScale));
    if (i > 0) plan.add_edge(rim.back().vertex, v, 2 * kWeightScale + 1);
    rim.push_back({v});
  }
  plan.pairs = seat_pairs(rim, k, spec.shape, spec.seed);
  return plan;
}

}  // namespace ncsp::generators
