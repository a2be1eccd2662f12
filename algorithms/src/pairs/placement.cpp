// Puts the pairs of each component on one face, where they become chords of a circle.

#include "pairs/placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "ncsp/error.hpp"
#include "pairs/chords.hpp"
#include "support/counting_sort.hpp"

namespace ncsp::detail {
namespace {

struct End {
  VertexId vertex;
  DartId pin;
};

std::array<End, 2> ends_of(const Pair& pair) {
  return {{{pair.s, pair.s_corner}, {pair.t, pair.t_corner}}};
}

/// The walk around a face, with the places where each vertex stands on it.
class FaceWalk {
 public:
  /// `slot` is scratch space by vertex, in any state.
  FaceWalk(const PlaneGraph& graph, FaceId face, IdVector<VertexId, Place>& slot)
      : graph_(graph), slot_(slot) {
    DartId d = graph.first_dart(face);
    do {
      by_vertex_.push_back(size());
      slot[graph.tail(d)] = size();
      darts_.push_back(d);
      d = graph.next_left(d);
    } while (d != darts_.front());
    begin_ = counting_sort(by_vertex_, size(), [&](Place p) { return slot[graph.tail(dart(p))]; });
  }

  [[nodiscard]] Place size() const { return static_cast<Place>(darts_.size()); }
  [[nodiscard]] DartId dart(Place place) const { return darts_[place]; }

  /// The places that `end` may take, ascending. Requires that it is on the face.
  [[nodiscard]] std::span<const Place> places(End end) const {
    const Place slot = slot_[end.vertex];
    const auto all = std::span(by_vertex_).subspan(begin_[slot], begin_[slot + 1] - begin_[slot]);
    if (end.pin == kNone<DartId>) return all;
    // The walk meets the corners of a vertex in clockwise order.
    const std::uint32_t degree = graph_.degree(end.vertex);
    const auto turn = [&](DartId d) { return (index(d) + degree - index(dart(all[0]))) % degree; };
    return {
        std::ranges::lower_bound(all, turn(end.pin), {}, [&](Place p) { return turn(dart(p)); }),
        1};
  }

 private:
  const PlaneGraph& graph_;
  const IdVector<VertexId, Place>& slot_;
  std::vector<DartId> darts_;
  std::vector<Place> by_vertex_;
  std::vector<std::uint32_t> begin_;
};

class Placement {
 public:
  Placement(const PlaneGraph& graph, std::span<Pair> pairs, Needs needs)
      : graph_(graph),
        pairs_(pairs),
        needs_(needs),
        tally_(graph.face_count()),
        counted_(graph.vertex_count()),
        slot_(graph.vertex_count()) {}

  /// `group` holds the pairs of one component.
  void place(std::span<const PairId> group, std::vector<Terminal>& boundary) {
    // Three vertices share at most two faces, and two vertices without pins fit on the first.
    std::optional<PairError> refusal;
    for (const FaceId face : common_faces(group)) {
      const std::optional<PairError> error = try_face(face, group, boundary);
      if (!error) return;
      if (!refusal) refusal = error;
    }
    if (refusal) throw PairError(*refusal);
  }

 private:
  struct Tally {
    std::uint32_t terminals = 0;
    VertexId last = kNone<VertexId>;
  };

  /// The faces that hold every end, the outer one first. Throws if there is none.
  std::vector<FaceId> common_faces(std::span<const PairId> group) {
    std::vector<FaceId> faces;
    std::uint32_t terminals = 0;
    for (const PairId p : group) {
      for (const End end : ends_of(pairs_[index(p)])) {
        if (counted_[end.vertex]) continue;
        counted_[end.vertex] = true;
        ++terminals;
        count_on_faces(end.vertex, faces);
      }
    }
    const FaceId outer = graph_.outer_face(graph_.component(pairs_[index(group[0])].s));
    if (const auto at = std::ranges::find(faces, outer); at != faces.end()) {
      std::rotate(faces.begin(), at, at + 1);
    }
    const FaceId fullest =
        std::ranges::max(faces, {}, [&](FaceId f) { return tally_[f].terminals; });

    std::erase_if(faces, [&](FaceId f) { return tally_[f].terminals < terminals; });
    for (const PairId p : group) {
      for (const End end : ends_of(pairs_[index(p)])) {
        if (end.pin == kNone<DartId>) continue;
        std::erase_if(faces, [&](FaceId f) { return f != graph_.left_face(end.pin); });
      }
    }
    if (faces.empty()) refuse_end_off(fullest, group);
    return faces;
  }

  void count_on_faces(VertexId v, std::vector<FaceId>& faces) {
    for (const DartId d : graph_.darts(v)) {
      Tally& tally = tally_[graph_.left_face(d)];
      if (tally.last == v) continue;
      if (tally.terminals == 0) faces.push_back(graph_.left_face(d));
      tally = {tally.terminals + 1, v};
    }
  }

  void refuse_end_off(FaceId face, std::span<const PairId> group) const {
    IdVector<VertexId, bool> on_face(graph_.vertex_count());
    for (const DartId d : graph_.darts()) {
      if (graph_.left_face(d) == face) on_face[graph_.head(d)] = true;
    }
    for (const PairId p : group) {
      for (const End end : ends_of(pairs_[index(p)])) {
        if (end.pin == kNone<DartId> ? on_face[end.vertex] : graph_.left_face(end.pin) == face) {
          continue;
        }
        throw PairError(
            fmt::format("vertex {} of pair {} is not on the face that holds most terminals",
                        index(end.vertex) + 1, index(p) + 1),
            PairError::Kind::kOffFace, p, kNone<PairId>, end.vertex);
      }
    }
  }

  std::optional<PairError> try_face(FaceId face, std::span<const PairId> group,
                                    std::vector<Terminal>& boundary) {
    const FaceWalk walk(graph_, face, slot_);
    std::vector<Choices> choices;
    std::vector<Chord> chords;
    for (const PairId p : group) {
      const auto [s, t] = ends_of(pairs_[index(p)]);
      choices.push_back({walk.places(s), walk.places(t)});
      chords.push_back(shortest_chord(choices.back(), walk.size()));
    }
    std::vector<ChordEnd> ends = ends_in_order(chords, walk.size());
    if (needs_ == Needs::kWellFormed && find_crossing(ends)) {
      if (const auto conflict = untangle(choices, walk.size(), chords)) {
        return crossing_error(group[conflict->first], group[conflict->second], conflict->certain);
      }
      ends = ends_in_order(chords, walk.size());
    }
    for (const ChordEnd end : ends) {
      Pair& pair = pairs_[index(group[end.chord])];
      (end.is_t ? pair.t_corner : pair.s_corner) = walk.dart(chords[end.chord].place(end.is_t));
      boundary.push_back({group[end.chord], end.is_t});
    }
    return std::nullopt;
  }

  static PairError crossing_error(PairId first, PairId second, bool certain) {
    return {fmt::format("pairs {} and {} cross: their terminals alternate around the face{}",
                        index(first) + 1, index(second) + 1,
                        certain ? "" : " with the corners tried; pin the corners at cut vertices"),
            certain ? PairError::Kind::kCross : PairError::Kind::kCorners, first, second,
            kNone<VertexId>};
  }

  const PlaneGraph& graph_;
  std::span<Pair> pairs_;
  Needs needs_;
  IdVector<FaceId, Tally> tally_;
  IdVector<VertexId, bool> counted_;
  IdVector<VertexId, Place> slot_;
};

}  // namespace

std::vector<Terminal> place_pairs(const PlaneGraph& graph, std::span<Pair> pairs, Needs needs) {
  std::vector<PairId> placed;
  for (const PairId p : ids<PairId>(pairs.size())) {
    Pair& pair = pairs[index(p)];
    if (pair.s != pair.t && graph.component(pair.s) == graph.component(pair.t)) {
      placed.push_back(p);
    } else {
      pair.s_corner = pair.t_corner = kNone<DartId>;
    }
  }
  std::vector<Terminal> boundary;
  if (placed.empty()) return boundary;

  const std::vector<std::uint32_t> begin =
      counting_sort(placed, graph.component_count(),
                    [&](PairId p) { return index(graph.component(pairs[index(p)].s)); });
  Placement placement(graph, pairs, needs);
  for (std::size_t c = 0; c < graph.component_count(); ++c) {
    const auto group = std::span(placed).subspan(begin[c], begin[c + 1] - begin[c]);
    if (!group.empty()) placement.place(group, boundary);
  }
  return boundary;
}

}  // namespace ncsp::detail
