#include "weights.hpp"

#include <algorithm>
#include <numeric>

#include "circle.hpp"
#include "ncsp/error.hpp"

namespace ncsp::generators {
namespace {

constexpr std::int64_t kOne = 256;  // In fixed point.

// Rounded to the nearest whole number, and at least 1.
Length euclidean_weight(Point offset, std::int64_t spacing) {
  const Wide doubled_squared =
      squared_norm(offset) * 4 * kWeightScale * kWeightScale / (Wide{spacing} * spacing);
  return std::max<Length>(1, (floor_sqrt(static_cast<std::int64_t>(doubled_squared)) + 1) / 2);
}

// Each of the 20 octaves from 2^0 to 2^20 is as likely as any other.
Length spread_weight(detail::Random& random) {
  const Length low = Length{1} << random.below(20);
  return random.between(low, 2 * low);
}

// Uniform weights, times 4^i where the i-th of eight random vertices is the nearest.
void weigh_by_regions(Blueprint& plan, detail::Random& random) {
  std::array<Point, 8> centres{};
  for (Point& centre : centres) centre = plan.points[random.below(plan.points.size())];
  for (Edge& edge : plan.edges) {
    const auto away = [&](Point c) { return squared_norm(minus(c, plan.points[index(edge.u)])); };
    const auto region = std::ranges::min_element(centres, {}, away) - centres.begin();
    edge.weight = random.between(1, kWeightScale) << (2 * region);
  }
}

// The weight doubles 16 times from the lowest ground to the highest, and is linear in between.
void weigh_by_terrain(Blueprint& plan, detail::Random& random) {
  const Terrain terrain(plan.points, random);
  for (Edge& edge : plan.edges) {
    const std::int64_t height = std::midpoint(terrain.height(plan.points[index(edge.u)]),
                                              terrain.height(plan.points[index(edge.v)]));
    edge.weight = ((kOne + height % kOne) << (height / kOne)) / kOne;
  }
}

}  // namespace

void weigh(Blueprint& plan, Weights weights, std::uint64_t seed, std::int64_t spacing) {
  using enum Weights;
  if (!plan.rotation.empty() && weights >= kEuclidean) {
    throw InputError("these weights follow from coordinates, and this family has none");
  }
  detail::Random random = random_for(Stream::kWeights, seed);
  const auto each = [&](auto weight_of) {
    for (Edge& edge : plan.edges) edge.weight = weight_of(edge);
  };
  const auto zero_in_ten = [&](std::uint64_t zeros) {
    each([&](Edge) { return random.below(10) < zeros ? 0 : random.between(1, kWeightScale); });
  };
  switch (weights) {
    case kUnit:
      return each([](Edge) { return 1; });
    case kUniform:
      return each([&](Edge) { return random.between(1, kWeightScale); });
    case kGeneric:
      return each([&](Edge) { return random.between(1, Length{1} << 30); });
    case kEuclidean:
      return each([&](Edge e) {
        return euclidean_weight(minus(plan.points[index(e.u)], plan.points[index(e.v)]), spacing);
      });
    case kSpread:
      return each([&](Edge) { return spread_weight(random); });
    case kZeros:
      return zero_in_ten(3);
    case kMostlyZeros:
      return zero_in_ten(6);
    case kRegions:
      return weigh_by_regions(plan, random);
    case kTerrain:
      return weigh_by_terrain(plan, random);
  }
}

Terrain::Terrain(std::span<const Point> points, detail::Random& random) {
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::y);
  least_ = {left.x, bottom.y};
  extent_ = std::max(right.x - left.x, top.y - bottom.y) + 1;
  for (auto& row : corners_) {
    for (std::int64_t& corner : row) corner = random.between(0, kHighest);
  }
}

std::int64_t Terrain::on_lattice(Point p, std::int64_t cells) const {
  const std::int64_t x = (p.x - least_.x) * cells * kOne / extent_;
  const std::int64_t y = (p.y - least_.y) * cells * kOne / extent_;
  const auto blend = [](std::int64_t from, std::int64_t to, std::int64_t at) {
    return from + (to - from) * (at % kOne) / kOne;
  };
  const auto along = [&](const auto& row) { return blend(row[x / kOne], row[x / kOne + 1], x); };
  return blend(along(corners_[y / kOne]), along(corners_[y / kOne + 1]), y);
}

}  // namespace ncsp::generators
