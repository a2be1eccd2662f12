#include "readers/readers.hpp"

#include <algorithm>
#include <array>

#include "text/decode.hpp"

namespace ncsp::formats {
namespace {

/// The formats that name themselves come first. The last one matches everything.
constexpr std::array kFormats{
    &kNcspFormat,          //
    &kStpFormat,           //
    &kDimacsFormat,        //
    &kMatrixMarketFormat,  //
    &kMovingAiFormat,      //
    &kTsplibFormat,        //
    &kGraphMlFormat,       //
    &kGeoJsonFormat,       //
    &kOffFormat,           //
    &kObjFormat,           //
    &kWktLinesFormat,      //
    &kMetisFormat,         //
    &kEdgeListFormat,      //
};

}  // namespace

Draft read_draft(const Source& source) {
  const Place file{source.name()};
  if (trim(source.text()).empty()) file.fail("the file is empty");
  refuse_foreign_text(source.text(), source.name());
  const Format& format =
      **std::ranges::find_if(kFormats, [&](const Format* f) { return f->matches(source); });
  if (source.options().coordinates_file && !format.takes_coordinates) {
    file.fail("the {} format takes no separate coordinate file", format.name);
  }
  if (!source.options().weight_column.empty() && !format.takes_weight_column) {
    file.fail("the {} format has no weight column to choose", format.name);
  }
  Draft draft;
  draft.file = draft.pairs_file = source.name();
  draft.format = format.name;
  format.read(source, draft);
  return draft;
}

}  // namespace ncsp::formats
