#include "applications/polygons/geodesic_union.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "support/counting_sort.hpp"

namespace ncsp::detail::polygons {
namespace {

class Cutter {
 public:
  Cutter(const Ring& ring, Triangulation triangles, std::uint64_t& steps)
      : ring_(ring), triangles_(std::move(triangles)), steps_(steps) {}

  std::vector<Chord> run(std::vector<Chord> chords) && {
    sort_edges(chords);
    pending_ = std::move(chords);
    if (!pending_.empty()) pocket_begins_.push_back(0);
    while (!pocket_begins_.empty()) cut_last_pocket();
    sort_edges(edges_);
    return std::move(edges_);
  }

 private:
  /// Where the cut touches the boundary. `way` counts the stops from where that side begins.
  struct Pinch {
    Stop way;
    std::uint32_t position;  ///< On the cut.
  };
  struct Piece {
    std::size_t pocket;
    Chord chord;
  };

  void cut_last_pocket() {
    const std::size_t begin = pocket_begins_.back();
    pocket_begins_.pop_back();
    const std::span<const Chord> chords = std::span(pending_).subspan(begin);
    const Chord ends = choose_cut(chords);
    cut_ = funnel_.find(ring_, triangles_, ends.s, ends.t, steps_);

    pieces_.clear();
    user_changes_.assign(cut_.size(), 0);
    split_side(chords, ends, true);
    split_side(chords, ends, false);
    pending_.resize(begin);
    queue_pieces();

    std::int64_t users = 0;
    for (std::size_t i = 0; i + 1 < cut_.size(); ++i) {
      ++steps_;
      const auto [u, v] = std::minmax(cut_[i], cut_[i + 1]);
      users += user_changes_[i];
      if (users > 0) edges_.push_back({u, v});
      if (!pieces_.empty()) triangles_.insert(ring_, u, v, steps_);
    }
    // An edge comes again on later levels, but there are fewer than 2n distinct ones.
    if (edges_.size() > std::size_t{4} * ring_.size()) sort_edges(edges_);
  }

  /// The first chord, or else run of siblings, to close around a third of `chords`.
  Chord choose_cut(std::span<const Chord> chords) {
    open_.clear();
    for (std::size_t i = 0;; ++i) {
      ++steps_;
      while (!open_.empty() && (i == chords.size() || chords[open_.back()].t <= chords[i].s)) {
        const std::size_t closed = open_.back();
        open_.pop_back();
        const std::size_t first_sibling = open_.empty() ? 0 : open_.back() + 1;
        if (3 * (i - closed) >= chords.size()) return chords[closed];
        if (3 * (i - first_sibling) >= chords.size()) {
          return {chords[first_sibling].s, chords[closed].t};
        }
      }
      open_.push_back(i);
    }
  }

  /// The inner side runs from the cut's s up to its t, and the outer one on from there.
  void split_side(std::span<const Chord> chords, Chord ends, bool inner) {
    const Stop origin = inner ? ends.s : ends.t;
    const auto way = [&](Stop v) { return v >= origin ? v - origin : v + ring_.size() - origin; };
    pinches_.clear();
    for (std::uint32_t i = 0; i < cut_.size(); ++i) {
      ++steps_;
      if (way(cut_[i]) <= way(inner ? ends.t : ends.s)) pinches_.push_back({way(cut_[i]), i});
    }
    if (!inner) std::ranges::reverse(pinches_);

    const auto less = [&](Stop a, Stop b) {
      ++steps_;
      return a < b;
    };
    for (const Chord chord : chords) {
      if ((ends.s <= chord.s && chord.t <= ends.t) != inner) continue;
      const auto [from, to] = std::minmax({chord.s, chord.t}, [&](Stop a, Stop b) {  //
        return way(a) < way(b);
      });
      const auto first = std::ranges::lower_bound(pinches_, way(from), less, &Pinch::way);
      const auto beyond = std::ranges::upper_bound(pinches_, way(to), less, &Pinch::way);
      // A pocket is named after the pinch at which it ends.
      const auto add_piece = [&](auto end, Stop u, Stop v) {
        const std::size_t pocket = std::size_t{2} * end->position + (inner ? 1 : 0);
        if (u != v) pieces_.push_back({pocket, {std::min(u, v), std::max(u, v)}});
      };
      if (first == beyond) {
        add_piece(first, from, to);
        continue;
      }
      const auto last = beyond - 1;
      add_piece(first, from, cut_[first->position]);
      if (beyond != pinches_.end()) add_piece(beyond, cut_[last->position], to);
      ++user_changes_[std::min(first->position, last->position)];
      --user_changes_[std::max(first->position, last->position)];
    }
  }

  void queue_pieces() {
    std::ranges::sort(pieces_, [&](const Piece& a, const Piece& b) {
      ++steps_;
      return std::tie(a.pocket, a.chord.s, b.chord.t) < std::tie(b.pocket, b.chord.s, a.chord.t);
    });
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      const bool opens_pocket = i == 0 || pieces_[i].pocket != pieces_[i - 1].pocket;
      if (opens_pocket) pocket_begins_.push_back(pending_.size());
      if (opens_pocket || !same(pieces_[i].chord, pending_.back())) {
        pending_.push_back(pieces_[i].chord);
      }
    }
  }

  /// Puts each before those nested in it, and drops repeats.
  void sort_edges(std::vector<Chord>& edges) {
    steps_ += edges.size() + ring_.size();
    counting_sort(edges, ring_.size(), [&](Chord edge) { return ring_.size() - 1 - edge.t; });
    counting_sort(edges, ring_.size(), [](Chord edge) { return edge.s; });
    edges.erase(std::unique(edges.begin(), edges.end(), same), edges.end());
  }

  static bool same(Chord a, Chord b) { return a.s == b.s && a.t == b.t; }

  const Ring& ring_;
  Triangulation triangles_;
  std::uint64_t& steps_;
  std::vector<Chord> edges_;
  /// The chords of the pockets still to be cut, each before those nested in it.
  std::vector<Chord> pending_;
  std::vector<std::size_t> pocket_begins_;

  Funnel funnel_;
  std::span<const Stop> cut_;
  /// By position on the cut: how many chords join it there, less those that leave.
  std::vector<std::int32_t> user_changes_;
  std::vector<Pinch> pinches_;
  std::vector<Piece> pieces_;
  std::vector<std::size_t> open_;
};

}  // namespace

std::vector<Chord> geodesic_union(const Ring& ring, Triangulation triangles,
                                  std::vector<Chord> chords, std::uint64_t& steps) {
  return Cutter(ring, std::move(triangles), steps).run(std::move(chords));
}

}  // namespace ncsp::detail::polygons
