// In the covering graph the two faces are parallel lines, and each pair is a chord, repeated once
// a turn. This tries every way to draw the chords without crossing, and takes each chord's length
// from a search. It does not rest on the theorem that three windings are enough, and tries seven.

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "verify/sheets.hpp"

namespace ncsp::detail::least_totals {
namespace {

/// A corner on its line: both lines run the way that goes up one sheet a turn.
struct Post {
  std::int64_t position;
  std::int64_t sheet;
};

/// A pair, from its post on the first line or its earlier post.
struct Span {
  Post from;
  Post to;
  std::array<Length, 2 * Sheets::kReach + 1> by_sheet;

  /// With `to` moved on by some turns.
  [[nodiscard]] Length length(std::int64_t turns) const {
    const std::int64_t slot = to.sheet + turns - from.sheet + Sheets::kReach;
    return slot >= 0 && slot < std::ssize(by_sheet) ? by_sheet[slot] : Sheets::kFar;
  }
};

void post_face(const Graph& graph, const Sheets& sheets, DartId first, std::int64_t direction,
               std::map<DartId, Post>& posts) {
  Post post{0, 0};
  for (DartId d = first; posts.emplace(d, post).second; d = graph.next_left(d)) {
    post = {post.position + direction, post.sheet + sheets.climb(d)};
  }
}

/// The turns that bring the far ends, in order, into one turn from that of `lowest`; nothing if
/// chords then cross. Far ends in the same corner as that one go to the top from span `split` on.
std::optional<std::vector<std::int64_t>> turns_from(const std::vector<Span>& spans,
                                                    std::int64_t lowest, std::size_t split) {
  std::vector<std::int64_t> turns;
  using Height = std::pair<std::int64_t, std::int64_t>;
  Height floor{-1, 0};
  Height highest = floor;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (i > 0 && spans[i].from.position != spans[i - 1].from.position) floor = highest;
    const std::int64_t position = spans[i].to.position;
    turns.push_back(position < lowest || (position == lowest && i >= split) ? 1 : 0);
    if (Height(turns.back(), position) < floor) return std::nullopt;
    highest = std::max(highest, Height(turns.back(), position));
  }
  return turns;
}

/// Requires `spans` sorted by their near ends. The lowest far end belongs to the first near end.
Wide least_across(const std::vector<Span>& spans) {
  Wide least = Wide{Sheets::kFar};
  for (std::size_t first = 0; first < spans.size(); ++first) {
    const std::int64_t lowest = spans[first].to.position;
    if (spans[first].from.position != spans[0].from.position) break;
    if (first > 0 && spans[first - 1].to.position == lowest) continue;
    for (std::size_t last = first; last < spans.size(); ++last) {
      if (spans[last].to.position != lowest) continue;
      const auto turns = turns_from(spans, lowest, last + 1);
      if (!turns) continue;
      const std::int64_t level = spans[first].from.sheet - spans[first].to.sheet;
      for (std::int64_t shift = level - Sheets::kReach; shift <= level + Sheets::kReach; ++shift) {
        Wide total = 0;
        for (std::size_t i = 0; i < spans.size(); ++i)
          total += spans[i].length((*turns)[i] + shift);
        least = std::min(least, total);
      }
    }
  }
  return least;
}

/// A pair on one face goes round a side that has none of the `joining` positions, ascending.
Length least_along(const Span& span, const std::vector<std::int64_t>& joining) {
  const auto inside = std::ranges::upper_bound(joining, span.from.position);
  const bool inside_is_free = inside == joining.end() || *inside >= span.to.position;
  const bool outside_is_free =
      joining.front() >= span.from.position && joining.back() <= span.to.position;
  return std::min(inside_is_free ? span.length(0) : Sheets::kFar,
                  outside_is_free ? span.length(-1) : Sheets::kFar);
}

}  // namespace
}  // namespace ncsp::detail::least_totals

namespace ncsp::detail {

Wide least_total(const PlaneGraph& graph, Sheets& sheets, std::span<const Pair> pairs,
                 const Pair& across) {
  using least_totals::Span;
  std::map<DartId, least_totals::Post> posts;
  post_face(graph, sheets, across.s_corner, 1, posts);
  post_face(graph, sheets, across.t_corner, -1, posts);
  const auto line = [&](DartId d) -> std::size_t {
    return graph.left_face(d) == graph.left_face(across.s_corner) ? 0 : 1;
  };

  std::vector<Span> joining;
  std::array<std::vector<Span>, 2> along;
  std::array<std::vector<std::int64_t>, 2> joining_at;
  for (const Pair& pair : pairs) {
    const auto [from, to] = std::ranges::minmax(pair.s_corner, pair.t_corner, {}, [&](DartId d) {
      return std::pair(line(d), posts[d].position);
    });
    Span span{posts[from], posts[to], {}};
    sheets.start(graph.tail(from));
    for (std::int64_t slot = 0; slot < std::ssize(span.by_sheet); ++slot) {
      span.by_sheet[slot] = sheets.distance(graph.tail(to), slot - Sheets::kReach);
    }
    (line(from) == line(to) ? along[line(from)] : joining).push_back(span);
    if (line(from) == line(to)) continue;
    joining_at[0].push_back(span.from.position);
    joining_at[1].push_back(span.to.position);
  }
  std::ranges::sort(joining, {}, [](const Span& span) {
    return std::pair(span.from.position, span.to.position);
  });
  Wide total = least_across(joining);
  for (const std::size_t face : {0U, 1U}) {
    std::ranges::sort(joining_at[face]);
    for (const Span& span : along[face]) total += least_along(span, joining_at[face]);
  }
  return total;
}

}  // namespace ncsp::detail
