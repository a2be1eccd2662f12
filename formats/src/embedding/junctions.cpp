#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "embedding/courses.hpp"
#include "ncsp/detail/crossings.hpp"
#include "ncsp/detail/exact.hpp"
#include "ncsp/detail/rotation.hpp"

namespace ncsp {
namespace formats {
namespace {

/// Whether all come from one direction and go on in one, or the other way round.
bool run_together(const Courses& courses, std::span<const Passage> passages) {
  const auto arms = [&](const Passage& passage) {
    const detail::Segment* in = &courses.segments[passage.touch.segment];
    const detail::Segment* out = passage.touch.where == detail::Touch::Where::kTo ? in + 1 : in;
    std::array both{detail::Bearing(detail::minus(in->from, in->to)),
                    detail::Bearing(detail::minus(out->to, out->from))};
    if (both[0].compare(both[1]) > 0) std::swap(both[0], both[1]);
    return both;
  };
  return std::ranges::all_of(passages, [&](const Passage& passage) {
    const auto first = arms(passages.front());
    const auto other = arms(passage);
    return first[0].compare(other[0]) == 0 && first[1].compare(other[1]) == 0;
  });
}

bool is_junction(const Courses& courses, std::span<const Edge> edges, const Junction& here) {
  if (here.ends.empty()) return !run_together(courses, here.passages);
  return !here.passages.empty() || std::ranges::any_of(here.ends, [&](HalfEdge end) {
    return detail::tail_of(edges, end) != detail::tail_of(edges, here.ends.front());
  });
}

}  // namespace

void for_each_junction(const Courses& courses, std::span<const Edge> edges,
                       const std::function<bool(const Junction&)>& visit) {
  using Where = detail::Touch::Where;
  std::vector<EdgeId> edge_of;
  edge_of.reserve(courses.segments.size());
  for (const EdgeId e : ids<EdgeId>(edges.size())) edge_of.resize(courses.first[index(e) + 1], e);

  Junction here;
  detail::for_each_meeting(courses.segments, [&](std::span<const detail::Touch> touches) {
    here.ends.clear();
    here.passages.clear();
    for (const detail::Touch& touch : touches) {
      const EdgeId e = edge_of[touch.segment];
      if (touch.where == Where::kFrom) {
        if (touch.segment == courses.first[index(e)]) here.ends.push_back(half_edge(e, false));
      } else if (touch.where == Where::kTo && touch.segment + 1 == courses.first[index(e) + 1]) {
        here.ends.push_back(half_edge(e, true));
      } else {
        here.passages.push_back({e, touch});
      }
    }
    return !is_junction(courses, edges, here) || visit(here);
  });
}

}  // namespace formats

std::optional<std::string> detail::crossing_warning(const Document& document) {
  if (document.points.empty() || document.embedding == EmbeddingSource::kGenerated)
    return std::nullopt;
  const std::vector<Edge> edges = formats::edges_of(document.instance.graph());
  std::vector<EdgeId> met;
  formats::for_each_junction(formats::courses_of(document.points, edges, document.bends), edges,
                             [&](const formats::Junction& junction) {
                               for (const formats::Passage& passage : junction.passages)
                                 met.push_back(passage.edge);
                               VertexId last = kNone<VertexId>;
                               for (const HalfEdge end : junction.ends) {
                                 const VertexId v = detail::tail_of(edges, end);
                                 if (std::exchange(last, v) != v)
                                   met.push_back(EdgeId{index(end) / 2});
                               }
                               return false;
                             });
  if (met.empty()) return std::nullopt;

  const auto describe = [&](EdgeId e) {
    return fmt::format("edge {} ({} to {})", index(e) + 1, document.name(edges[index(e)].u),
                       document.name(edges[index(e)].v));
  };
  const auto [first, second] = std::minmax(met.front(), met.back());
  return fmt::format(
      "drawn edges cross or touch where they share no vertex, first {} and {}, so paths may cross "
      "on the map though not in the embedding; --crossings join puts a vertex at each such place",
      describe(first), first == second ? "itself" : describe(second));
}

}  // namespace ncsp
