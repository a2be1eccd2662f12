// A chain of l hubs, which share the terminals of k nested pairs evenly as their leaves. A path
// passes l/2 hubs on average and must choose among 2k/l darts at each, which is the case that
// gives listing by marks its bound of l log(k/l).

#include <algorithm>

#include "ncsp/error.hpp"
#include "weights.hpp"

namespace ncsp::generators {

Blueprint hubs(Spec& spec) {
  constexpr std::int64_t kDefaultHubs = 16;
  const std::int64_t k = settle_positive_k(spec, (spec.n - spec.l.value_or(kDefaultHubs)) / 2);
  const std::int64_t l = settle(spec.l, std::min(kDefaultHubs, 2 * k));
  if (l > 2 * k) throw InputError("every hub needs a terminal, so l must be at most 2k");
  spec.n = 2 * k + l;
  Blueprint plan(spec.n, spec.n - 1, k);
  detail::Random random = random_for(Stream::kWeights, spec.seed);
  const auto any_weight = [&] { return random.between(1, kWeightScale); };

  // The terminals stand in a row above the chain: first every s, then every t.
  const auto first_terminal = [&](std::int64_t hub) { return hub * 2 * k / l; };
  plan.pairs.resize(k);
  VertexId hub{};
  for (std::int64_t i = 0; i < l; ++i) {
    const std::int64_t first = first_terminal(i);
    const std::int64_t end = first_terminal(i + 1);
    const std::int64_t x = first + end - 1;
    hub = i == 0 ? plan.add_vertex(x, 0) : plan.add_leaf(hub, x, 0, any_weight());
    for (std::int64_t j = first; j < end; ++j) {
      VertexId& terminal = j < k ? plan.pairs[j].s : plan.pairs[2 * k - 1 - j].t;
      terminal = plan.add_leaf(hub, 2 * j, 1 + 2 * k / l, any_weight());
    }
  }
  plan.is_union = true;
  return plan;
}

}  // namespace ncsp::generators
