// Geodesics in a simple polygon. Both methods start from its triangulation.

#include "problems/task_for.hpp"

namespace ncsp::bench {
namespace {

std::vector<std::pair<VertexId, VertexId>> end_corners(const Polygon& polygon) {
  std::vector<std::pair<VertexId, VertexId>> corners;
  corners.reserve(polygon.pair_count());
  for (const PairId p : ids<PairId>(polygon.pair_count())) {
    corners.emplace_back(polygon.end({p, false}).corner, polygon.end({p, true}).corner);
  }
  return corners;
}

double triangulation_seconds(const Polygon& polygon) {
  std::vector<Point> corners(polygon.corners().begin(), polygon.corners().end());
  std::vector<PolygonPair> pairs;
  for (const auto& [s, t] : end_corners(polygon)) pairs.push_back({s, t});
  return seconds_of([&] { (void)Polygon(std::move(corners), pairs); });
}

class PolygonTask : public TaskFor<PolygonProblem> {
 public:
  using TaskFor::TaskFor;

  [[nodiscard]] std::size_t pair_count() const override { return input().pair_count(); }

  /// The methods round differently, so there is no checksum of their lengths.
  void describe(Facts& facts) const override { facts.set_union(answer().union_size); }

  [[nodiscard]] std::vector<Phase> further_phases(Facts& /*facts*/) override {
    if (!job_.preparation) return {};
    return {
        {.name = "triangulation", .run = [this] { return Lap{triangulation_seconds(input())}; }}};
  }

  /// The corners between a pair's ends, the shorter way around.
  [[nodiscard]] std::vector<std::size_t> spans() const override {
    std::vector<std::size_t> spans;
    if (method_.kind != Method::Kind::kPerPair) return spans;
    for (const auto& [s, t] : end_corners(input())) {
      const std::size_t span = index(std::max(s, t)) - index(std::min(s, t));
      spans.push_back(std::min(span, input().corners().size() - span));
    }
    return spans;
  }

  [[nodiscard]] std::unique_ptr<Task> with_only(std::span<const PairId> chosen) const override {
    return with_input(input().with_only(chosen));
  }
};

}  // namespace

std::unique_ptr<Task> make_task(Loaded<PolygonProblem> loaded,
                                const MethodFor<PolygonProblem>& method, const Job& job) {
  return std::make_unique<PolygonTask>(std::move(loaded), method, job);
}

}  // namespace ncsp::bench
