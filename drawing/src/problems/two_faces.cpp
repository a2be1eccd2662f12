#include "ncsp/detail/draw.hpp"

namespace ncsp::detail {

std::string draw_svg(const Loaded<TwoFaceProblem>& input, const Walks& walks,
                     const DrawOptions& options) {
  Overlay overlay{.title = "Non-crossing walks of least total length, " +
                           input.document->length_text(walks.total),
                  .answer = &walks};
  if (walks.make_lister) overlay.lane_order = lane_order(input.input.plane_graph(), walks);
  return draw_svg(*input.document, overlay, options);
}

}  // namespace ncsp::detail
