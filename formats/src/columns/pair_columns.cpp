#include "columns/pair_columns.hpp"

#include <algorithm>
#include <deque>

namespace ncsp::formats {
namespace {

/// What people call the two ends' coordinates on one axis, such as x1 and x2, or from_lat and
/// to_lat.
class CoordinateNames {
 public:
  explicit CoordinateNames(std::size_t axis) {
    std::vector<NamePair> ends{{"1", "2"}, {"a", "b"}};
    ends.insert(ends.end(), kEndNames.begin(), kEndNames.end());
    for (const auto& [s, t] : ends) {
      for (const NamePair& axes : kAxisNames) {
        names.push_back({joined(s, axes[axis]), joined(t, axes[axis])});
        names.push_back({joined(axes[axis], s), joined(axes[axis], t)});
      }
    }
    with_ends = names;
    with_ends.insert(with_ends.end(), kEndNames.begin(), kEndNames.end());
  }

  static const CoordinateNames& of(std::size_t axis) {
    // Never freed, since a thread may still be reading while the program ends.
    static const auto* const kNames =
        new std::array<CoordinateNames, 2>{CoordinateNames(0), CoordinateNames(1)};
    return (*kNames)[axis];
  }

  std::vector<NamePair> names;
  std::vector<NamePair> with_ends;

 private:
  std::string_view joined(std::string_view a, std::string_view b) {
    return texts_.emplace_back(a).append(b);
  }

  std::deque<std::string> texts_;
};

}  // namespace

std::span<const NamePair> pair_header_names() { return CoordinateNames::of(0).with_ends; }

std::optional<PositionColumns> find_position_columns(const Table& table) {
  const auto x = find_pair(table.header(), CoordinateNames::of(0).names);
  const auto y = find_pair(table.header(), CoordinateNames::of(1).names);
  if (!x || !y) return std::nullopt;
  return PositionColumns{x->front(), y->front(), x->back(), y->back()};
}

std::array<DecimalPoint, 2> read_positions(Table& table, const PositionColumns& columns) {
  const auto point = [&](std::size_t i) {
    return DecimalPoint{table.decimal(columns[i], "an x coordinate"),
                        table.decimal(columns[i + 1], "a y coordinate")};
  };
  return {point(0), point(2)};
}

void keep_further_cells(const Table& table, std::span<const std::size_t> used, PairColumns& kept) {
  std::size_t place = 0;
  for (std::size_t i = 0; i < table.header().size(); ++i) {
    if (table.header()[i].empty() || std::ranges::count(used, i) > 0) continue;
    if (place == kept.size()) kept.push_back({table.header()[i], {}});
    kept[place++].cells.emplace_back(table.row().cell(i));
  }
}

}  // namespace ncsp::formats
