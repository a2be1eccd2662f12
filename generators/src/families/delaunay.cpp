// The Delaunay triangulation of random points in a disc. About 4 sqrt(n) of them lie on the rim,
// which is the outer face, so that it holds as many terminals as a grid's. Vertices are in
// Z-order, so that neighbours are close in memory.

#include "ncsp/detail/delaunay.hpp"
#include "ncsp/detail/memory.hpp"

#include <algorithm>

#include "circle.hpp"
#include "weights.hpp"

namespace ncsp::generators {
namespace {

// Large enough for the rim to stay convex when its points are rounded.
constexpr std::int64_t kDiscRadius = 1'000'000'000;

// Each point is in the first half of its own share of the circle.
void add_rim(std::vector<Point>& points, std::int64_t count, detail::Random& random) {
  constexpr std::int64_t kShare = 1024;
  for (std::int64_t i = 0; i < count; ++i) {
    const std::int64_t step = i * kShare + random.between(0, kShare / 2);
    points.push_back(on_circle(kDiscRadius, step, count * kShare));
  }
}

// The coordinate whose highest differing bit is higher decides.
bool before_in_z_order(Point a, Point b) {
  const std::int64_t x_bits = (a.x + kDiscRadius) ^ (b.x + kDiscRadius);
  const std::int64_t y_bits = (a.y + kDiscRadius) ^ (b.y + kDiscRadius);
  return y_bits < x_bits && y_bits < (x_bits ^ y_bits) ? a.x < b.x : a.y < b.y;
}

// Adds distinct points until there are `total`, and sorts them all.
void fill_disc(std::vector<Point>& points, std::size_t total, std::int64_t radius,
               detail::Random& random) {
  do {
    while (points.size() < total) {
      const Point p{random.between(-radius, radius), random.between(-radius, radius)};
      if (squared_norm(p) < Wide{radius} * radius) points.push_back(p);
    }
    std::sort(points.begin(), points.end(),
              [](Point a, Point b) { return before_in_z_order(a, b); });
    points.erase(std::unique(points.begin(), points.end()), points.end());
  } while (points.size() < total);
}

}  // namespace

Blueprint delaunay(Spec& spec) {
  const std::int64_t n = spec.n;
  Blueprint plan(n, 3 * n, settle(spec.k, kDefaultPairs));
  detail::require_memory(272 * n, "the triangulation");
  detail::Random random = random_for(Stream::kTopology, spec.seed);

  // A side of the rim spans at most 3/2 of a share, so it stays outside the inner radius.
  const std::int64_t rim = std::min(n, floor_sqrt(16 * n));
  const std::int64_t inner_radius = on_circle(kDiscRadius, 3, 4 * rim).y - 2;
  add_rim(plan.points, rim, random);
  fill_disc(plan.points, n, inner_radius, random);
  for (const auto& [u, v] : detail::delaunay_edges(plan.points)) plan.add_edge(u, v);

  // At a density of d points per unit area, the mean edge is 32 / (9 pi sqrt(d)) long.
  const std::int64_t mean_edge = 8 * kDiscRadius / floor_sqrt(16 * n);
  weigh(plan, settle(spec.weights, Weights::kEuclidean), spec.seed, mean_edge);
  return plan;
}

}  // namespace ncsp::generators
