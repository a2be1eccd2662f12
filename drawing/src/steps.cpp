// ImplicitPaths, a picture a step.

#include "ncsp/detail/steps.hpp"

#include <fmt/format.h>

#include "ncsp/detail/draw.hpp"

namespace ncsp::detail {
namespace {

constexpr std::size_t kMostStepEdges = 2000;
constexpr std::size_t kMostStepPairs = 50;

Length weight_of(const Graph& graph, std::span<const DartId> darts) {
  Length sum = 0;
  for (const DartId d : darts) sum += graph.weight(d);
  return sum;
}

std::string step_caption(const Document& document, const SweepStep& step) {
  const Graph& graph = document.instance.graph();
  const std::string length = document.length_text(weight_of(graph, step.path));
  if (step.face.empty())
    return fmt::format("{} is finished, with length {}", describe_pair(document, step.pair),
                       length);
  return fmt::format("{} is at length {}, and takes the shaded face's shortcut: {} for {}",
                     describe_pair(document, step.pair), length,
                     document.length_text(weight_of(graph, step.face) - step.along_face),
                     document.length_text(step.along_face));
}

}  // namespace

std::vector<std::string> draw_steps(const Document& document, const DrawOptions& options) {
  const Instance& instance = document.instance;
  if (instance.graph().edge_count() > kMostStepEdges || instance.pairs().size() > kMostStepPairs) {
    throw InputError(fmt::format(
        "--steps draws at most {} edges and {} pairs, and the input has {} and {}", kMostStepEdges,
        kMostStepPairs, instance.graph().edge_count(), instance.pairs().size()));
  }
  const SweepSteps recorded = record_sweep(instance, options.solve);

  // A pair has no length, and so no path, until its first step.
  std::vector<std::vector<DartId>> paths(instance.pairs().size());
  Answer so_far;
  so_far.lengths.resize(paths.size());
  so_far.make_lister = [&]() -> Lister {
    return [&](PairId p, std::vector<DartId>& darts) { darts = paths[index(p)]; };
  };
  Overlay overlay{.title = "A step of ImplicitPaths",
                  .answer = &so_far,
                  .lists_pairs = false,
                  .union_edges = recorded.union_edges,
                  .caption = "the union of the shortest paths, in a darker grey"};
  std::vector<std::string> pictures{draw_svg(document, overlay, options)};
  for (const SweepStep& step : recorded.steps) {
    if (paths[index(step.pair)].empty()) overlay.lane_order.push_back({step.pair});
    paths[index(step.pair)] = step.path;
    so_far.lengths[index(step.pair)] = weight_of(instance.graph(), step.path);
    overlay.shaded.assign(step.face.empty() ? 0 : 1, step.face);
    overlay.caption = step_caption(document, step);
    pictures.push_back(draw_svg(document, overlay, options));
  }
  return pictures;
}

}  // namespace ncsp::detail
