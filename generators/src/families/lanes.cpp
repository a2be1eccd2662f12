// A grid with k cheap rows, the lanes, and a pair across each. Every other edge outweighs a lane's,
// so a pair's only shortest path is its lane: no two paths touch, and no search can stop early on
// the path of another.

#include <algorithm>

#include "circle.hpp"
#include "weights.hpp"

namespace ncsp::generators {

Blueprint lanes(Spec& spec) {
  constexpr Length kLaneWeight = kWeightScale / 10;
  const std::int64_t k = settle_positive_k(spec, floor_sqrt(spec.n));
  const std::int64_t height = std::max(k, floor_sqrt(spec.n));
  const std::int64_t width = std::max<std::int64_t>(2, spec.n / height);
  Blueprint plan(width * height, 2 * width * height, k);
  detail::Random random = random_for(Stream::kWeights, spec.seed);
  const auto dear_weight = [&] { return random.between(kLaneWeight + 1, kWeightScale); };
  const auto at = [&](std::int64_t x, std::int64_t y) { return make_id<VertexId>(y * width + x); };

  for (std::int64_t y = 0; y < height; ++y) {
    // Each lane is the middle row of one of k equal bands.
    const bool is_lane = y == (2 * std::ssize(plan.pairs) + 1) * height / (2 * k);
    if (is_lane) plan.pairs.push_back({at(0, y), at(width - 1, y)});
    for (std::int64_t x = 0; x < width; ++x) {
      const VertexId v = plan.add_vertex(x, y);
      if (x + 1 < width) plan.add_edge(v, at(x + 1, y), is_lane ? kLaneWeight : dear_weight());
      if (y + 1 < height) plan.add_edge(v, at(x, y + 1), dear_weight());
    }
  }
  return plan;
}

}  // namespace ncsp::generators
