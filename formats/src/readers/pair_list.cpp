// A table with one pair a row, by names or by positions. Under a header, two more columns may pin
// the corners, and any others are kept for the output.

#include <algorithm>
#include <array>

#include "columns/pair_columns.hpp"
#include "draft/draft.hpp"
#include "draft/name_index.hpp"
#include "text/look_alikes.hpp"

namespace ncsp::formats {
namespace {

/// Under a header, names win over coordinates. Without one, coordinates are four numbers in a row.
std::optional<PositionColumns> position_columns(const Table& table) {
  if (!table.header().empty()) {
    return find_pair(table.header(), kEndNames) ? std::nullopt : find_position_columns(table);
  }
  const Rows first = table.peek();
  if (first.size() != 4 || !std::ranges::all_of(first.cells(), is_number)) return std::nullopt;
  return PositionColumns{0, 1, 2, 3};
}

void read_pair_positions(Table& table, const PositionColumns& columns, Draft& draft) {
  while (table.next()) {
    const Rows& row = table.row();
    if (draft.points.empty())
      row.fail("the pairs are positions, but {} has no coordinates", draft.file);
    if (table.header().empty()) table.limit_width(columns.size());
    for (const DecimalPoint& point : read_positions(table, columns))
      draft.positions.push_back(point);
    draft.pairs.push_back({{VertexId{0}, 0, row.line}, {VertexId{0}, 0, row.line}});
    keep_further_cells(table, columns, draft.pair_columns);
  }
  table.check_decimal_marks();
}

}  // namespace

void read_pair_list(const Source& source, Draft& draft) {
  constexpr std::array<std::string_view, 1> kSourceEdge{"sourceedge"};
  constexpr std::array<std::string_view, 1> kTargetEdge{"targetedge"};
  const NameIndex names(draft);
  const auto is_vertex = [&](std::string_view name) { return names.find(name) != kNone<VertexId>; };

  Table table(source, pair_header_names());
  if (table.header().size() == 2 && std::ranges::all_of(table.header(), is_vertex)) {
    table.drop_header();
  }
  if (table.header().empty()) {
    Rows row = table.peek();
    const bool unknown = std::ranges::none_of(row.cells(), is_vertex) &&
                         std::ranges::none_of(row.cells(), is_number);
    if (unknown && row.next() && is_vertex(row.cell(0))) {
      table.next();
      source.warn(fmt::format("line {} was taken as a header, and the columns by their position",
                              table.row().line));
    }
  }

  const auto terminal = [&](std::size_t column, std::optional<std::size_t> edge_column) {
    const Rows& row = table.row();
    const std::string_view name = row.cell(column);
    if (name.empty()) row.fail("a pair needs two vertices");
    WrittenCorner corner{names.find(name), 0, row.line};
    if (corner.vertex == kNone<VertexId>) {
      row.fail("{} is not a vertex of {}{}", quote(name), draft.file,
               look_alike_hint(name, draft.names));
    }
    if (edge_column && !row.cell(*edge_column).empty()) {
      corner.edge = to_edge_number(row, row.cell(*edge_column), draft.edges.size());
    }
    return corner;
  };
  const auto [s, t] =
      choose_pair(source, table.header(), kEndNames, "terminals").value_or(ColumnPair{0, 1});
  const auto s_edge = table.column(kSourceEdge);
  const auto t_edge = table.column(kTargetEdge);

  draft.pairs_file = source.name();
  draft.pairs.clear();
  if (const auto columns = position_columns(table)) read_pair_positions(table, *columns, draft);
  while (table.next()) {
    if (table.header().empty() && table.row().size() > 2) {
      table.row().fail(
          "expected two vertices or four coordinates, or else a header that names the columns "
          "'source' "
          "and 'target'");
    }
    draft.pairs.push_back({terminal(s, s_edge), terminal(t, t_edge)});
    keep_further_cells(table, std::array{s, t, s_edge.value_or(s), t_edge.value_or(t)},
                       draft.pair_columns);
  }
  if (draft.pairs.empty()) Place{source.name()}.fail("the file has no pairs");
}

}  // namespace ncsp::formats
