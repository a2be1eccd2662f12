#include <algorithm>
#include <string>
#include <tuple>
#include <unordered_set>
#include <utility>
#include <vector>

#include "embedding/assemble.hpp"

namespace ncsp::formats {

std::size_t merge_coincident_vertices(Draft& draft) {
  std::vector<bool> has_edge(draft.vertex_count);
  for (const Edge& edge : draft.edges) has_edge[index(edge.u)] = has_edge[index(edge.v)] = true;
  std::vector<VertexId> by_point;
  for (const VertexId v : ids<VertexId>(draft.vertex_count)) {
    if (has_edge[index(v)]) by_point.push_back(v);
  }
  const auto point = [&](VertexId v) {
    return std::tie(draft.points[index(v)].x, draft.points[index(v)].y);
  };
  std::ranges::stable_sort(by_point, {}, point);
  detail::IdVector<VertexId, VertexId> twin_before(draft.vertex_count, kNone<VertexId>);
  std::size_t merged = 0;
  for (std::size_t i = 1; i < by_point.size(); ++i) {
    if (point(by_point[i]) != point(by_point[i - 1])) continue;
    twin_before[by_point[i]] = by_point[i - 1];
    ++merged;
  }
  if (merged == 0) return 0;

  detail::IdVector<VertexId, VertexId> new_id;
  std::vector<std::string> names;
  std::vector<Point> points;
  for (const VertexId v : ids<VertexId>(draft.vertex_count)) {
    if (twin_before[v] != kNone<VertexId>) {
      new_id.push_back(new_id[twin_before[v]]);
      draft.aliases.emplace_back(draft.name(v), v);
    } else {
      new_id.push_back(make_id<VertexId>(points.size()));
      names.push_back(draft.name(v));
      points.push_back(draft.points[index(v)]);
    }
  }
  for (auto& alias : draft.aliases) alias.second = new_id[alias.second];
  for (Edge& edge : draft.edges) edge = {new_id[edge.u], new_id[edge.v], edge.weight};
  for (WrittenPair& pair : draft.pairs) {
    for (WrittenCorner* end : {&pair.s, &pair.t}) end->vertex = new_id[end->vertex];
  }
  for (VertexId& v : draft.network.sources) v = new_id[v];
  for (VertexId& v : draft.network.sinks) v = new_id[v];
  draft.vertex_count = points.size();
  draft.names = std::move(names);
  draft.points = std::move(points);
  return merged;
}

void add_named_vertices(Draft& draft, std::size_t count) {
  constexpr std::string_view kPrefix = "crossing-";
  draft.vertex_count += count;
  if (draft.names.empty()) return;
  std::unordered_set<std::string> taken;
  for (const std::string& name : draft.names) {
    if (name.starts_with(kPrefix)) taken.insert(name);
  }
  for (const auto& alias : draft.aliases) taken.insert(alias.first);
  for (std::size_t number = 1; draft.names.size() < draft.vertex_count; ++number) {
    std::string name = fmt::format("{}{}", kPrefix, number);
    if (!taken.contains(name)) draft.names.push_back(std::move(name));
  }
}

}  // namespace ncsp::formats
