// A grid closed into a ring: sqrt(n) circles of as many vertices, numbered from the inside.
//
// `ring` has k pairs, spread evenly, from its outer face to the opposite side of its inner face.
// Their shortest paths go either way round the hole, and the walks must all go the same way.
//
// `tube` has a source, vertex 1, joined to the first circle, and a sink, vertex 2, joined to the
// last. Those edges are too heavy to be cut, so a cut must go all round. In `tap` the source has
// one edge, of weight 1, which a flow fills at once.

#include <algorithm>

#include "circle.hpp"
#include "weights.hpp"

namespace ncsp::generators {
namespace {

class Circles {
 public:
  /// Rounds n down to a square. The circles come after `first` other vertices.
  Circles(Spec& spec, std::int64_t first)
      : first_(first), around_(std::max<std::int64_t>(4, floor_sqrt(spec.n))) {
    spec.n = around_ * around_;
  }

  [[nodiscard]] std::int64_t around() const { return around_; }
  /// Steps go clockwise.
  [[nodiscard]] VertexId at(std::int64_t circle, std::int64_t step) const {
    return make_id<VertexId>(first_ + circle * around_ + step % around_);
  }

  /// Each vertex adds its edge along the circle, and then the one outwards.
  Blueprint draw(Spec& spec, std::int64_t pair_count) const {
    constexpr std::int64_t kSpacing = 10'000;
    Blueprint plan(first_ + spec.n, 2 * spec.n + around_, pair_count);
    plan.points.resize(first_);
    for (std::int64_t circle = 0; circle < around_; ++circle) {
      for (std::int64_t step = 0; step < around_; ++step) {
        plan.points.push_back(on_circle(kSpacing * (around_ / 4 + circle), step, around_));
        plan.add_edge(at(circle, step), at(circle, step + 1));
        if (circle + 1 < around_) plan.add_edge(at(circle, step), at(circle + 1, step));
      }
    }
    weigh(plan, settle(spec.weights, Weights::kUniform), spec.seed, kSpacing);
    return plan;
  }

 private:
  std::int64_t first_;
  std::int64_t around_;
};

/// No straight edges can join the sink to the whole outer circle, so this gives the rotation.
Blueprint capped_circles(Spec& spec, bool has_light_source) {
  constexpr VertexId kSource{0};
  constexpr VertexId kSink{1};
  const Circles circles(spec, 2);
  Blueprint plan = circles.draw(spec, 1);
  const Length heavy = 3 * std::ranges::max(plan.edges, {}, &Edge::weight).weight + 1;
  const std::int64_t around = circles.around();
  const std::int64_t last = around - 1;
  const std::int64_t spokes = has_light_source ? 1 : around;
  const std::int64_t to_sink = std::ssize(plan.edges);
  const std::int64_t to_source = to_sink + around;
  for (std::int64_t step = 0; step < around; ++step) {
    plan.add_edge(circles.at(last, step), kSink, heavy);
  }
  for (std::int64_t step = 0; step < spokes; ++step) {
    plan.add_edge(kSource, circles.at(0, step), has_light_source ? 1 : heavy);
  }

  const auto add = [&](std::int64_t edge, bool at_v) {
    plan.rotation.push_back(half_edge(make_id<EdgeId>(edge), at_v));
  };
  const auto along = [&](std::int64_t circle, std::int64_t step) {
    return 2 * circle * around + (circle == last ? 1 : 2) * (step % around);
  };
  for (std::int64_t step = 0; step < spokes; ++step) add(to_source + step, false);
  for (std::int64_t step = around; step-- > 0;) add(to_sink + step, true);
  for (std::int64_t circle = 0; circle <= last; ++circle) {
    for (std::int64_t step = 0; step < around; ++step) {
      add(circle == last ? to_sink + step : along(circle, step) + 1, false);
      add(along(circle, step), false);
      if (circle > 0) add(along(circle - 1, step) + 1, true);
      if (circle == 0 && step < spokes) add(to_source + step, true);
      add(along(circle, step + around - 1), true);
    }
  }
  plan.pairs = {{kSource, kSink}};
  return plan;
}

}  // namespace

Blueprint ring(Spec& spec) {
  const std::int64_t k = settle_positive_k(spec, kDefaultPairs);
  const Circles circles(spec, 0);
  Blueprint plan = circles.draw(spec, k);
  for (std::int64_t i = 0; i < k; ++i) {
    const std::int64_t step = i * circles.around() / k;
    plan.pairs.push_back(
        {circles.at(circles.around() - 1, step), circles.at(0, step + circles.around() / 2)});
  }
  return plan;
}

Blueprint tube(Spec& spec) { return capped_circles(spec, false); }
Blueprint tap(Spec& spec) { return capped_circles(spec, true); }

}  // namespace ncsp::generators
