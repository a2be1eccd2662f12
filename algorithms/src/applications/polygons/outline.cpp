#include "applications/polygons/outline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "ncsp/detail/exact.hpp"
#include "ncsp/detail/segments.hpp"
#include "ncsp/error.hpp"

namespace ncsp::detail::polygons {

void check_range(Point point, std::string_view what, std::size_t position) {
  constexpr std::int64_t kLimit = 1'000'000'000'000'000'000;
  if (std::min(point.x, point.y) < -kLimit || std::max(point.x, point.y) > kLimit) {
    throw InputError(fmt::format("{} {} passes the limit of 10^18", what, position + 1));
  }
}

Outline::Outline(std::span<const Point> given, std::uint64_t& steps)
    : place_of(given.size()), open_size(given.size()) {
  while (open_size > 1 && given[open_size - 1] == given[0]) --open_size;
  for (std::size_t i = 0; i < open_size; ++i) {
    check_range(given[i], "corner", i);
    if (i == 0 || given[i] != given[i - 1]) {
      points.push_back(given[i]);
      corners.push_back(make_id<VertexId>(i));
    }
    place_of[i] = static_cast<std::uint32_t>(points.size() - 1);
  }
  if (points.size() < 3) throw InputError("a polygon needs three distinct corners");
  check_simple(steps);

  // The westernmost corner is convex.
  const auto west =
      std::ranges::min_element(points, {}, [](Point p) { return std::pair(p.x, p.y); });
  const Point before = west == points.begin() ? points.back() : west[-1];
  const Point after = west + 1 == points.end() ? points.front() : west[1];
  reversed = cross(minus(*west, before), minus(after, *west)) < 0;
  if (!reversed) return;
  std::ranges::reverse(points);
  std::ranges::reverse(corners);
  for (std::uint32_t& place : place_of)
    place = static_cast<std::uint32_t>(points.size()) - 1 - place;
}

VertexId Outline::side_name(std::uint32_t side) const {
  const std::size_t far_end = index(corners[reversed ? side : next(side)]);
  return make_id<VertexId>((far_end > 0 ? far_end : open_size) - 1);
}

void Outline::check_simple(std::uint64_t& steps) const {
  std::vector<Segment> sides;
  sides.reserve(points.size());
  for (std::uint32_t i = 0; i < points.size(); ++i) sides.push_back({points[i], points[next(i)]});

  steps += for_each_meeting(sides, [&](std::span<const Touch> touches) {
    const auto is_inside = [](const Touch& t) { return t.where == Touch::Where::kInside; };
    // Two sides may meet at the corner between them.
    const auto is_joint = [&](const Touch& a, const Touch& b) {
      return a.where == Touch::Where::kTo && b.where == Touch::Where::kFrom &&
             next(a.segment) == b.segment;
    };
    const Touch& a = touches.front();
    for (const Touch& b : touches.subspan(1)) {
      if (is_joint(a, b) || is_joint(b, a)) continue;
      const auto [first, second] = std::minmax({index(side_name(a.segment)),  //
                                                index(side_name(b.segment))});
      throw InputError(fmt::format(
          "the ring {0} itself: the side from corner {1} to {2} {0} the side from corner {3} to "
          "{4}",
          is_inside(a) && is_inside(b) ? "crosses" : "touches", first + 1,
          (first + 1) % place_of.size() + 1, second + 1, (second + 1) % place_of.size() + 1));
    }
    return true;
  });
}

}  // namespace ncsp::detail::polygons
