#pragma once

// The columns of a pair list beyond two names: the ends' coordinates, and whatever else it holds.

#include <array>
#include <optional>
#include <span>

#include "columns/table.hpp"
#include "text/wkt.hpp"

namespace ncsp::formats {

/// The names by which a pair list's header is known: those of two ends, and of their x coordinates.
[[nodiscard]] std::span<const NamePair> pair_header_names();

/// x and y of s, and x and y of t, under names such as x1, from_lon or lat2.
using PositionColumns = std::array<std::size_t, 4>;
[[nodiscard]] std::optional<PositionColumns> find_position_columns(const Table& table);
[[nodiscard]] std::array<DecimalPoint, 2> read_positions(Table& table,
                                                         const PositionColumns& columns);

/// Keeps the present row's cells in the named columns that are not among `used`.
void keep_further_cells(const Table& table, std::span<const std::size_t> used, PairColumns& kept);

}  // namespace ncsp::formats
