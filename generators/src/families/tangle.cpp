// The union of k random walks from left to right on a diagonal lattice, each ending at the height
// where it began, so that the pairs nest. Two walks share each starting height. One leaves upward
// and arrives from below and the other does the opposite, so they cross.
//
// Every vertex has a potential that grows from column to column, and an edge weighs the
// difference between its ends. So all walks from left to right are shortest, and every face ties.

#include <algorithm>
#include <array>

#include "circle.hpp"
#include "weights.hpp"

namespace ncsp::generators {
namespace {

// The points (0..width, 0..height), of which walks use those with x + y odd.
class Lattice {
 public:
  struct Site {
    VertexId vertex = kNone<VertexId>;
    std::uint16_t lift = 0;  // The potential is x kWeightScale + lift.
    bool visited = false;
    std::array<bool, 2> leaves{};  // Downward and upward.
  };

  Lattice(std::int64_t width, std::int64_t height)
      : width_(width), height_(height), sites_((width / 2 + 1) * (height + 1)) {}

  Site& at(std::int64_t x, std::int64_t y) { return sites_[y * (width_ / 2 + 1) + x / 2]; }

  // Its first and last steps are both `slope`, and the others random as far as that allows.
  void walk(std::int64_t home, std::int64_t slope, detail::Random& random) {
    std::int64_t y = home;
    for (std::int64_t x = 0; x < width_; ++x) {
      std::int64_t step = slope;
      if (x > 0 && x < width_ - 1) {
        step = random.below(2) == 0 ? -1 : 1;
        const bool can_return = std::abs(y + step - (home - slope)) <= width_ - 2 - x;
        if (y + step < 0 || y + step > height_ || !can_return) step = -step;
      }
      at(x, y).visited = at(x, y).leaves[step > 0 ? 1 : 0] = true;
      y += step;
    }
    at(width_, y).visited = true;
  }

  void add_vertices(Blueprint& plan, detail::Random& random) {
    for_each_visited([&](std::int64_t x, std::int64_t y) {
      at(x, y).vertex = plan.add_vertex(2 * x, 2 * y);
      at(x, y).lift = static_cast<std::uint16_t>(random.below(kWeightScale / 2));
    });
  }

  void add_edges(Blueprint& plan) {
    for_each_visited([&](std::int64_t x, std::int64_t y) {
      const Site& from = at(x, y);
      for (const std::int64_t step : {-1, 1}) {
        if (!from.leaves[step > 0 ? 1 : 0]) continue;
        const Site& to = at(x + 1, y + step);
        plan.add_edge(from.vertex, to.vertex, kWeightScale + to.lift - from.lift);
      }
    });
  }

 private:
  template <class Visit>
  void for_each_visited(const Visit& visit) {
    for (std::int64_t y = 0; y <= height_; ++y) {
      for (std::int64_t x = 1 - y % 2; x <= width_; x += 2) {
        if (at(x, y).visited) visit(x, y);
      }
    }
  }

  std::int64_t width_;
  std::int64_t height_;
  std::vector<Site> sites_;
};

}  // namespace

Blueprint tangle(Spec& spec) {
  const std::int64_t k =
      settle_positive_k(spec, std::max({std::int64_t{2}, floor_sqrt(spec.n / 2), spec.n / 16}));
  // Walks visit about 7 in 8 of the sites. The width is even, so that they can return.
  const std::int64_t homes = (k + 1) / 2;
  const std::int64_t width = 2 * std::max<std::int64_t>(2, 4 * (spec.n - 2 * k) / (7 * homes + 3));
  Blueprint plan((homes + 1) * (width + 1) + 2 * k, k * (width + 2), k);
  const auto home = [](std::int64_t pair) { return pair / 2 * 2 + 1; };
  const auto slope = [](std::int64_t pair) { return pair % 2 == 0 ? -1 : 1; };

  Lattice lattice(width, 2 * homes);
  detail::Random steps = random_for(Stream::kTopology, spec.seed);
  for (std::int64_t i = 0; i < k; ++i) lattice.walk(home(i), slope(i), steps);
  detail::Random weights = random_for(Stream::kWeights, spec.seed);
  lattice.add_vertices(plan, weights);
  lattice.add_edges(plan);

  for (std::int64_t i = 0; i < k; ++i) {
    const std::int64_t y = 2 * home(i) + slope(i);
    const VertexId s = plan.add_leaf(lattice.at(0, home(i)).vertex, -2, y, kWeightScale);
    const VertexId t =
        plan.add_leaf(lattice.at(width, home(i)).vertex, 2 * width + 2, y, kWeightScale);
    plan.pairs.push_back({s, t});
  }
  plan.is_union = true;
  return plan;
}

}  // namespace ncsp::generators
