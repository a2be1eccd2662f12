// A uniform random quadrangulation with a boundary, by the bijection of Bouttier and Guitter, as
// Bettinelli states it. It has parallel edges and cut vertices.
//
// Draw rim / 2 random trees in a circle, and label their vertices so that, on a walk around them
// all, the label never falls by more than 1. Each corner of that walk is joined to the next whose
// label is one less, or else to one extra vertex. The trees' own edges are dropped.

#include <fmt/format.h>

#include <algorithm>

#include "circle.hpp"
#include "ncsp/error.hpp"
#include "shapes.hpp"
#include "weights.hpp"

namespace ncsp::generators {
namespace {

struct LabelledCorner {
  VertexId vertex;
  std::int32_t label;
};

// A child's label differs from its parent's by at most 1. Those of the roots rise by -1 or more:
// by the number of '(' before the next ')' of `rises`, less 1.
std::vector<LabelledCorner> walk_labelled_forest(Blueprint& plan, std::size_t tree_edges,
                                                 std::size_t trees, detail::Random& random) {
  const Brackets forest = random_forest(tree_edges, 1, trees, random);
  const Brackets rises = shuffled_brackets(trees, trees - 1, random) + ')';
  auto rise = rises.begin();
  std::int32_t root_label = 0;
  std::vector<LabelledCorner> branch;
  std::vector<LabelledCorner> corners;
  corners.reserve(forest.size());
  for (const char letter : forest) {
    if (branch.empty()) {
      branch.push_back({plan.add_vertex(), root_label});
      while (*rise++ == '(') ++root_label;
      --root_label;
    }
    corners.push_back(branch.back());
    if (letter == ')') {
      branch.pop_back();
    } else {
      const auto step = static_cast<std::int32_t>(random.between(-1, 1));
      branch.push_back({plan.add_vertex(), branch.back().label + step});
    }
  }
  return corners;
}

}  // namespace

Blueprint quadrangulation(Spec& spec) {
  const std::int64_t n = spec.n;
  if (n < 2) throw InputError("a quadrangulation has at least 2 vertices");
  const std::int64_t rim = settle(spec.rim, 2 * std::min(n - 1, floor_sqrt(4 * n)));
  if (rim % 2 != 0 || rim > 2 * (n - 1)) {
    throw InputError(fmt::format("rim must be even, from 2 to 2n - 2, which is {}", 2 * n - 2));
  }
  Blueprint plan(n, 2 * n - 2 - rim / 2, settle(spec.k, kDefaultPairs));
  detail::Random random = random_for(Stream::kTopology, spec.seed);
  const std::vector<LabelledCorner> corners =
      walk_labelled_forest(plan, n - 1 - rim / 2, rim / 2, random);
  const VertexId extra = plan.add_vertex();

  // Edge i leaves corner i. The walk ends at a least label, so that no edge passes its end.
  for (const LabelledCorner corner : corners) plan.add_edge(corner.vertex, extra);
  const std::size_t last =
      std::ranges::min_element(corners, {}, &LabelledCorner::label) - corners.begin();
  std::vector<EdgeId> waiting;
  const auto arrive = [&](VertexId v) {
    plan.edges[index(waiting.back())].v = v;
    plan.rotation.push_back(half_edge(waiting.back(), true));
    waiting.pop_back();
  };
  plan.rotation.reserve(2 * corners.size());
  for (std::size_t step = 1; step <= corners.size(); ++step) {
    const auto own = make_id<EdgeId>((last + step) % corners.size());
    const auto [vertex, label] = corners[index(own)];
    while (!waiting.empty() && corners[index(waiting.back())].label > label) arrive(vertex);
    plan.rotation.push_back(half_edge(own, false));
    waiting.push_back(own);
  }
  while (!waiting.empty()) arrive(extra);
  plan.outer = half_edge(make_id<EdgeId>(corners.size() - 1), true);
  weigh(plan, settle(spec.weights, Weights::kUniform), spec.seed);
  return plan;
}

}  // namespace ncsp::generators
