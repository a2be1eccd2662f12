#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "columns/names.hpp"
#include "columns/rows.hpp"
#include "columns/weight.hpp"
#include "text/source.hpp"

namespace ncsp::formats {

/// A CSV, TSV or blank-separated file, with its delimiter, title and header worked out.
class Table {
 public:
  /// The header is an early row with two of `names` and, as a rule, no number, or else such a
  /// comment above the first row, as numpy and SNAP write it.
  Table(const Source& source, std::span<const NamePair> names);
  /// For a caller that has found the delimiter and the first row by itself.
  Table(const Source& source, const Rows& start, bool has_header)
      : source_(source), rows_(start), before_header_(start), header_place_{source.name()} {
    if (has_header) take_header();
  }

  /// Empty if the table has none.
  [[nodiscard]] std::span<const std::string> header() const { return header_; }
  [[nodiscard]] const Place& header_place() const { return header_place_; }
  [[nodiscard]] bool header_is_comment() const { return header_is_comment_; }
  /// The column with the best of `names` in the header.
  [[nodiscard]] std::optional<std::size_t> column(ColumnNames names) const {
    return find_column(header_, names);
  }

  /// Takes what looked like a header as the first row of data.
  void drop_header();
  /// Takes the next row as the header.
  void take_header();
  /// Gives the header one more cell, with no name, at its start.
  void add_index_column() { header_.emplace(header_.begin()); }
  /// Drops the rows from `part` of the text on.
  void end_before(std::string_view part) { rows_.end_before(part); }

  /// The row that next() will give, which has no cells if there is none.
  [[nodiscard]] Rows peek() const;
  bool next();
  [[nodiscard]] const Rows& row() const { return rows_; }
  /// Fails if the row has more than `width` cells.
  void limit_width(std::size_t width) const;

  /// A number with a decimal point or a decimal comma.
  [[nodiscard]] Decimal decimal(std::size_t column, std::string_view what);
  /// After the last row: fails if a comma could as well have separated thousands.
  void check_decimal_marks() const;

 private:
  /// How the numbers so far used a point or a comma.
  struct MarkUse {
    std::string first_number;
    std::size_t first_line = 0;
    /// Whether it stood where it cannot separate thousands.
    bool is_decimal = false;
  };

  void skip_title();
  void find_commented_header(std::span<const NamePair> names);

  const Source& source_;
  Rows rows_;
  Rows before_header_;
  std::vector<std::string> header_;
  Place header_place_;
  bool header_is_comment_ = false;
  MarkUse point_;
  MarkUse comma_;
};

}  // namespace ncsp::formats
