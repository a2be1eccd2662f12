#pragma once

// Which column of a table, or which attribute of a graph, holds the weights. Every format that
// leaves a choice surveys its values first and then asks here, so one rule and one notice serve
// all.

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "text/lines.hpp"
#include "text/source.hpp"

namespace ncsp::formats {

/// Whether a cell is a number, with either decimal mark.
[[nodiscard]] bool is_number(std::string_view cell);

/// What a survey found under one name.
struct Column {
  std::string name;
  std::size_t filled = 0;
  std::size_t numbers = 0;
  /// Whether it holds an end of each edge, or just counts the rows.
  bool is_end = false;
  bool is_index = false;
  /// In GraphML: whether it has only a default, and whether its key is not declared for edges.
  bool is_unused = false;
  bool is_undeclared = false;

  void see(std::string_view cell) {
    filled += cell.empty() ? 0 : 1;
    numbers += is_number(cell) || is_infinity(cell) ? 1 : 0;
  }
  [[nodiscard]] bool is_numeric() const { return numbers > 0 && 2 * numbers >= filled; }
};

/// A table's only column of numbers is its weight. An attribute must be called a weight.
enum class Carrier { kColumns, kAttributes };

struct WeightChoice {
  /// Without one, every edge weighs 1.
  std::optional<std::size_t> weight{};
  /// The weight against the edge's direction, as in pgRouting's "reverse_cost".
  std::optional<std::size_t> reverse{};
  /// Whether lengths were wanted, and another column is called a capacity.
  bool passes_over_capacities = false;
};

/// Follows LoadOptions::weight_column, or else the names. Gives one notice if there was a choice or
/// if values were ignored, and fails at `header` where nothing decides.
[[nodiscard]] WeightChoice choose_weight(const Source& source, const Place& header,
                                         std::span<const Column> columns, Carrier carrier);

/// Whether choose_weight() may take an attribute with this name, for either direction.
[[nodiscard]] bool may_be_weight(const Source& source, const std::string& name);

/// Whether a column with this name tells rows apart, and measures nothing.
[[nodiscard]] bool is_id_name(std::string_view name);

/// Refuses the blank cell of a weight.
[[noreturn]] void fail_on_blank_weight(const Place& at, std::string_view name);

}  // namespace ncsp::formats
