#pragma once

#include <string_view>

#include "draft/draft.hpp"

namespace ncsp::formats {

struct Format {
  std::string_view name;
  /// Whether the content is in this format, given that it is in none before it in the table.
  bool (*matches)(const Source&);
  /// Fills in all of the draft but its file and format.
  void (*read)(const Source&, Draft&);
  /// Whether the reader heeds LoadOptions::coordinates_file and LoadOptions::weight_column.
  bool takes_coordinates = false;
  bool takes_weight_column = false;
};

extern const Format kNcspFormat, kStpFormat, kDimacsFormat, kMatrixMarketFormat, kMovingAiFormat,
    kTsplibFormat, kGraphMlFormat, kOffFormat, kObjFormat, kMetisFormat, kGeoJsonFormat,
    kWktLinesFormat, kEdgeListFormat;

}  // namespace ncsp::formats
