// A minimum cut, and vitality, between the ends of the instance's one pair.

#include <algorithm>

#include "problems/task_for.hpp"

namespace ncsp::bench {
namespace {

/// The check is a maximum flow, which costs about as much as this many searches.
constexpr std::size_t kSearchesInAFlow = 32;

std::size_t affordable_flows(const Network& network, const Job& job) {
  return job.check_edges /
         (kSearchesInAFlow * std::max<std::size_t>(network.instance.graph().edge_count(), 1));
}

class CutTask : public TaskFor<CutProblem> {
 public:
  using TaskFor::TaskFor;

  [[nodiscard]] std::size_t pair_count() const override { return 1; }
  [[nodiscard]] std::size_t checked_pairs() const override {
    return std::min<std::size_t>(affordable_flows(input().network, job_), 1);
  }
  void describe(Facts& facts) const override { facts.set_lengths({answer().value}); }
};

/// Its "pairs" are the edges and the vertices, so a flow method's time is estimated from a sample.
class VitalityTask : public TaskFor<VitalityProblem> {
 public:
  using TaskFor::TaskFor;

  [[nodiscard]] std::size_t pair_count() const override {
    const Graph& graph = input().network.instance.graph();
    return input().only ? input().only->size() : graph.edge_count() + graph.vertex_count();
  }
  [[nodiscard]] std::size_t checked_pairs() const override {
    return affordable_flows(input().network, job_);
  }
  void describe(Facts& facts) const override {
    std::vector<std::optional<Length>> all{answer().value};
    all.insert(all.end(), answer().edges.begin(), answer().edges.end());
    all.insert(all.end(), answer().vertices.begin(), answer().vertices.end());
    facts.set_lengths(all);
  }

  /// An element that carries no flow costs next to nothing, so those are sampled apart.
  [[nodiscard]] std::vector<std::size_t> spans() const override {
    if (method_.kind != Method::Kind::kPerPair) return {};
    constexpr std::size_t kCarries = 1000;
    const Graph& graph = input().network.instance.graph();
    const std::vector<Length> flow = maximum_flow(input().network);
    std::vector<std::size_t> spans(pair_count());
    for (const EdgeId e : graph.edges()) {
      if (flow[index(e)] == 0) continue;
      spans[index(e)] = kCarries;
      for (const VertexId v : {graph.ends(e).u, graph.ends(e).v}) {
        spans[graph.edge_count() + index(v)] = kCarries;
      }
    }
    return spans;
  }

  [[nodiscard]] std::unique_ptr<Task> with_only(std::span<const PairId> pairs) const override {
    std::vector<std::size_t> elements(pairs.size());
    std::ranges::transform(pairs, elements.begin(), index<PairId>);
    return with_input({input().network, std::move(elements)});
  }
};

}  // namespace

std::unique_ptr<Task> make_task(Loaded<CutProblem> loaded, const MethodFor<CutProblem>& method,
                                const Job& job) {
  return std::make_unique<CutTask>(std::move(loaded), method, job);
}

std::unique_ptr<Task> make_task(Loaded<VitalityProblem> loaded,
                                const MethodFor<VitalityProblem>& method, const Job& job) {
  return std::make_unique<VitalityTask>(std::move(loaded), method, job);
}

}  // namespace ncsp::bench
