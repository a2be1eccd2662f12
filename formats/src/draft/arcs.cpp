#include "draft/arcs.hpp"

#include <algorithm>
#include <utility>

namespace ncsp::formats {

MergedArcs merge_arcs(const Draft& draft) {
  const std::vector<Edge>& arcs = draft.edges;
  std::vector<std::pair<std::uint64_t, std::uint32_t>> by_ends(arcs.size());
  for (std::uint32_t i = 0; i < arcs.size(); ++i) {
    const auto [low, high] = std::minmax(arcs[i].u, arcs[i].v);
    by_ends[i] = {std::uint64_t{index(low)} << 32 | index(high), i};
  }
  std::ranges::sort(by_ends);
  std::vector<std::uint32_t> first_arc(arcs.size());
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const bool repeats = i > 0 && by_ends[i].first == by_ends[i - 1].first;
    first_arc[by_ends[i].second] = repeats ? first_arc[by_ends[i - 1].second] : by_ends[i].second;
  }

  by_ends = decltype(by_ends)();

  MergedArcs merged;
  merged.edges.reserve(arcs.size());
  merged.lightest.reserve(arcs.size());
  std::vector<std::uint32_t> edge_of(arcs.size());
  std::vector<bool> reversed(arcs.size());
  std::vector<bool> uneven(arcs.size());
  for (std::uint32_t i = 0; i < arcs.size(); ++i) {
    if (first_arc[i] == i) {
      edge_of[i] = static_cast<std::uint32_t>(merged.edges.size());
      merged.edges.push_back(arcs[i]);
      merged.lightest.push_back(i);
    }
    const std::uint32_t e = edge_of[first_arc[i]];
    Edge& edge = merged.edges[e];
    if (arcs[i].u != edge.u) reversed[e] = true;
    if (arcs[i].weight != edge.weight) uneven[e] = true;
    if (arcs[i].weight < edge.weight) merged.lightest[e] = i;
    edge.weight = std::min(edge.weight, arcs[i].weight);
  }
  for (std::size_t e = 0; e < merged.edges.size(); ++e) {
    if (reversed[e]) ++merged.two_way;
    if (!reversed[e] && merged.edges[e].u != merged.edges[e].v) merged.one_way.push_back(e);
    if (uneven[e]) merged.uneven.push_back(e);
  }
  return merged;
}

void keep_as_arcs(Draft& draft) {
  for (const Edge& arc : draft.edges) draft.network.capacities.push_back({arc.weight, 0});
}

bool settle_rows(const Source& source, std::optional<RowKind> said, Draft& draft) {
  const LoadOptions& options = source.options();
  if (said && options.rows && said != options.rows) {
    Place{source.name()}.fail("--rows is for input that leaves it open, and this has {}",
                              said == RowKind::kArcs ? "arcs" : "undirected edges");
  }
  const std::optional<RowKind> kind = said ? said : options.rows;
  if (kind == RowKind::kEdges || (kind && options.capacities)) return kind == RowKind::kArcs;

  // Many files give every edge from its lesser end, and then there is nothing to sort.
  const bool may_be_arcs =
      kind || std::ranges::any_of(draft.edges, [](const Edge& edge) { return edge.u > edge.v; });
  MergedArcs merged = may_be_arcs ? merge_arcs(draft) : MergedArcs();
  const bool are_arcs = kind || merged.two_way > 0;
  if (options.capacities) {
    source.warn(are_arcs
                    ? "the rows were taken as arcs, since some run opposite ways; --rows edges "
                      "takes each as an undirected edge"
                    : "the rows were taken as undirected edges; --rows arcs lets each carry "
                      "flow only from its first end to its second");
  } else if (are_arcs) {
    use_merged_arcs(source, std::move(merged), draft);
  }
  return are_arcs;
}

void use_merged_arcs(const Source& source, MergedArcs merged, Draft& draft) {
  std::string losses;
  const auto note = [&](const std::vector<std::size_t>& edges, std::string_view loss) {
    if (edges.empty()) return;
    const Edge& first = merged.edges[edges.front()];
    losses += fmt::format("; {} {} (first {} to {})", edges.size(), loss, draft.name(first.u),
                          draft.name(first.v));
  };
  note(merged.one_way, "had one direction and now have both");
  note(merged.uneven, "had differing weights and keep the least");
  const bool is_lossless = merged.keeps_capacities(draft);
  if (!losses.empty()) {
    source.warn(fmt::format("{} arcs were merged into {} undirected edges{}", draft.edges.size(),
                            merged.edges.size(), losses));
  }
  if (!is_lossless) draft.network.is_lost = true;
  renumber_curves(merged.lightest, draft.curves);
  draft.edges = std::move(merged.edges);
}

}  // namespace ncsp::formats
