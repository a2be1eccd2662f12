#include <algorithm>
#include <cmath>
#include <vector>

#include "columns/edge_columns.hpp"

namespace ncsp::formats {
namespace {

/// The row's first cell that is not empty, if that announces a total.
std::string_view total_label(const Rows& row) {
  constexpr auto kLabels = std::to_array<std::string_view>(
      {"total", "totals", "grandtotal", "grand", "sum", "summe", "gesamt", "totale", "totaal"});
  const auto cell = std::ranges::find(row.cells(), false, &std::string_view::empty);
  const bool found =
      cell != row.cells().end() && std::ranges::count(kLabels, column_key(*cell)) > 0;
  return found ? *cell : "";
}

double rough_value(std::string_view cell) {
  const Decimal number =
      parse_decimal(cell, cell.find(',') == cell.npos ? '.' : ',').value_or(Decimal{});
  return (number.negative ? -1 : 1) * static_cast<double>(number.digits) *
         std::pow(10.0, number.exponent);
}

}  // namespace

void drop_total_row(const Source& source, Table& table) {
  const std::string_view text =
      source.text().substr(0, source.text().find_last_not_of(" \t\n;,|") + 1);
  const std::string_view last_line = text.substr(text.rfind('\n') + 1);
  Rows total(source.name(), last_line, table.row().delimiter());
  const std::string_view label = total.next() ? total_label(total) : "";
  if (label.empty()) return;

  std::vector<double> sums(total.size());
  double count = 0;
  Rows row = table.peek();
  for (; row.size() > 0 && std::ranges::count(row.cells(), label) == 0; row.next(), ++count) {
    for (std::size_t i = 0; i < std::min(sums.size(), row.size()); ++i)
      sums[i] += rough_value(row.cell(i));
  }
  const std::size_t line = row.line;
  if (count < 2 || row.size() == 0 || row.next()) return;

  // A spreadsheet adds its numbers before it rounds them.
  constexpr double kSlack = 1e-3;
  bool adds_up = false;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const double value = rough_value(total.cell(i));
    adds_up = adds_up || value == count || std::abs(value - sums[i]) < kSlack * sums[i];
  }
  if (adds_up) table.end_before(last_line);
  source.warn(adds_up
                  ? fmt::format("line {} was taken as a total, and skipped", line)
                  : fmt::format("line {} was taken as an edge; if it is a total, remove it", line));
}

}  // namespace ncsp::formats
