#include <algorithm>

#include "columns/edge_columns.hpp"
#include "columns/table.hpp"
#include "draft/point_collector.hpp"

namespace ncsp::formats {
namespace {

std::vector<std::string> vertex_table_names(const Source& source) {
  const std::string stem = source.base_name().stem().string();
  const std::string extension = source.base_name().extension().string();
  std::vector<std::string> names{stem + "_nodes" + extension, stem + ".nodes" + extension};
  if (const std::size_t at = lower(stem).rfind("edges"); at != std::string::npos) {
    const char* nodes = stem[at] == 'e' ? "nodes" : stem[at + 1] == 'd' ? "Nodes" : "NODES";
    names.push_back(std::string(stem).replace(at, 5, nodes) + extension);
  }
  return names;
}

/// With no known name it is the first column, or the one after pandas' index.
std::size_t choose_id_column(const Source& source, std::span<const std::string> header,
                             const ColumnPair& axes) {
  const std::vector<std::size_t> named = find_columns(header, kIdNames);
  const bool after_index = header.size() > 3 && std::min(axes[0], axes[1]) == 2 &&
                           (header[0].empty() || header[0].starts_with("Unnamed"));
  const std::size_t id = !named.empty() ? named.front() : after_index ? 1 : 0;
  if (named.size() > 1 || (named.empty() && header.size() > 3)) {
    source.warn(fmt::format(
        "the vertices' names come from column {}; to use another, call only that one 'id'",
        quote(header[id])));
  }
  return id;
}

}  // namespace

std::optional<std::string> read_vertex_table(const Source& edge_list, NameIndex& names,
                                             Draft& draft) {
  const auto source = edge_list.coordinates(vertex_table_names(edge_list));
  if (!source) return std::nullopt;
  Table table(*source, kAxisNames);
  if (table.header().empty() && !source->options().coordinates_file &&
      !(table.peek().size() == 3 && is_number(table.peek().cell(2)))) {
    source->warn("it has no columns x and y, so it is not used after all");
    return std::nullopt;
  }
  const auto [x, y] =
      choose_pair(*source, table.header(), kAxisNames, "coordinates").value_or(ColumnPair{1, 2});
  const std::size_t id = choose_id_column(*source, table.header(), {x, y});
  if (id == x || id == y) table.header_place().fail("the vertices need a column 'id'");
  PointCollector points(*source);
  while (table.next()) {
    if (table.header().empty()) table.limit_width(3);
    const VertexId v = names.add(table.row(), table.row().cell(id));
    const Decimal across = table.decimal(x, "an x coordinate");
    points.add(table.row(), v, across, table.decimal(y, "a y coordinate"));
  }
  table.check_decimal_marks();
  points.move_into(table.row(), draft);
  return source->name();
}

}  // namespace ncsp::formats
