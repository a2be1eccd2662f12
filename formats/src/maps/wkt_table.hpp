#pragma once

#include <cstddef>
#include <optional>

#include "columns/table.hpp"

namespace ncsp::formats {

/// A table whose rows are geometries in well-known text, as GIS tools write it. It may have no
/// header, and no other column.
struct WktTable {
  /// Before its first row.
  Table table;
  std::size_t column;

  /// Whether any row has a polygon.
  [[nodiscard]] bool holds_polygon() const;
};

/// Looks at the first rows only. Nothing for an edge list, whose rows name their own ends.
[[nodiscard]] std::optional<WktTable> find_wkt_table(const Source& source);

}  // namespace ncsp::formats
