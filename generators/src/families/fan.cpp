// A path, the rim, with every vertex joined to one hub. An edge of the rim outweighs any two
// spokes, so each pair's shortest path is its two spokes: a star, but one that has to be found.

#include <algorithm>

#include "draft.hpp"
#include "shapes.hpp"

namespace ncsp::generators {

Draft fan(Spec& spec) {
  const std::int64_t k = settle_positive_k(spec, (spec.n - 1) / 2);
  const std::int64_t rim_size = std::max(spec.n - 1, 2 * k);
  Draft draft(rim_size + 1, 2 * rim_size - 1, k);
  detail::Random random = random_for(Stream::kWeights, spec.seed);

  const VertexId hub = draft.add_vertex(rim_size - 1, 0);
  std::vector<Seat> rim;
  rim.reserve(rim_size);
  for (std::int64_t i = 0; i < rim_size; ++i) {
    const VertexId v = draft.add_leaf(hub, 2 * i, rim_size, random.between(1, kWeightScale));
    if (i > 0) draft.add_edge(rim.back().vertex, v, 2 * kWeightScale + 1);
    rim.push_back({v});
  }
  draft.pairs = seat_pairs(rim, k, spec.shape, spec.seed);
  return draft;
}

}  // namespace ncsp::generators
