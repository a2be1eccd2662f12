// Non-crossing walks of least total length between terminals on two faces.

#include "problems/task_for.hpp"

namespace ncsp::bench {
namespace {

class TwoFaceTask : public TaskFor<TwoFaceProblem> {
 public:
  using TaskFor::TaskFor;

  [[nodiscard]] std::size_t pair_count() const override { return input().pairs().size(); }

  /// Two windings may tie, so methods need agree only on the total.
  void describe(Facts& facts) const override { facts.set_lengths({answer().total}); }

  [[nodiscard]] std::vector<std::size_t> spans() const override {
    return std::vector<std::size_t>(method_.kind == Method::Kind::kPerPair ? pair_count() : 0);
  }

  [[nodiscard]] std::unique_ptr<Task> with_only(std::span<const PairId> chosen) const override {
    // The graph is slit along a pair's walk, so every sample has the first pair, as its set-up.
    std::vector<Pair> pairs = pairs_of(input(), chosen);
    pairs.insert(pairs.begin(), input().pairs().front());
    return with_input(input().with_pairs(std::move(pairs), Needs::kGraph));
  }
};

}  // namespace

std::unique_ptr<Task> make_task(Loaded<TwoFaceProblem> loaded,
                                const MethodFor<TwoFaceProblem>& method, const Job& job) {
  return std::make_unique<TwoFaceTask>(std::move(loaded), method, job);
}

}  // namespace ncsp::bench
