// A *contact* of two paths is a maximal stretch that they share, perhaps one vertex. Paths are
// single-touch if they have at most one contact. They cross at a contact if one arrives on one side
// of the other and leaves on its other side; where either path ends there are no sides.
//
// Each path is walked once. The paths through a vertex are grouped by the two darts that they use
// there, so all those that only run alongside the walk are passed over in one step.

#include "verify/contacts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

namespace ncsp::detail {
namespace {

constexpr std::size_t kMaxContactFaults = 16;

/// The darts of a path that leave one of its vertices, one of them kNone at either end.
using Passage = std::array<DartId, 2>;

/// Calls `visit(vertex, passage)` along the path; passage[0] points back and passage[1] ahead.
template <class Visit>
void for_each_passage(const Graph& graph, const std::vector<DartId>& darts, Visit visit) {
  VertexId v = graph.tail(darts.front());
  DartId back = kNone<DartId>;
  for (const DartId ahead : darts) {
    visit(v, Passage{back, ahead});
    v = graph.head(ahead);
    back = graph.twin(ahead);
  }
  visit(v, Passage{back, kNone<DartId>});
}

enum class PathSide : std::uint8_t { kNeither, kLeft, kRight };

/// On which side of `walk` the dart `d` leaves their vertex. Darts are numbered clockwise.
PathSide side_of(const Passage& walk, DartId d) {
  const auto [back, ahead] = walk;
  if (back == kNone<DartId> || ahead == kNone<DartId> || d == kNone<DartId>) {
    return PathSide::kNeither;
  }
  // Unsigned differences wrap around, which keeps the cyclic order.
  const bool before_ahead = index(d) - index(back) < index(ahead) - index(back);
  return before_ahead ? PathSide::kLeft : PathSide::kRight;
}

class ContactChecker {
 public:
  ContactChecker(const Graph& graph, const std::vector<ListedPath>& paths)
      : graph_(graph), paths_(paths), contacts_(paths.size()) {
    group_by_passage();
  }

  std::vector<Fault> run() {
    for (std::uint32_t p = 0; p < paths_.size() && faults_.size() < kMaxContactFaults; ++p) {
      for_each_passage(graph_, paths_[p].darts, [&](VertexId v, const Passage& walk) {
        for (std::size_t g = first_group_[index(v)]; g < first_group_[index(v) + 1]; ++g) {
          meet_group(p, walk, g);
        }
      });
    }
    return faults_;
  }

 private:
  struct Visit {
    Passage passage;  ///< Sorted, so that direction does not matter.
    std::uint32_t path;
  };

  /// What the walk knows of its latest contact with another path.
  struct Contact {
    std::uint32_t walk = index(kNone<PairId>);
    PathSide arrival = PathSide::kNeither;
    bool repeated = false;
    bool crossed = false;
  };

  void group_by_passage() {
    std::vector<std::size_t> next(graph_.vertex_count() + 1);
    for (const ListedPath& path : paths_) {
      for_each_passage(graph_, path.darts, [&](VertexId v, Passage) { ++next[index(v) + 1]; });
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    visits_.resize(next.back());
    for (std::uint32_t p = 0; p < paths_.size(); ++p) {
      for_each_passage(graph_, paths_[p].darts, [&](VertexId v, const Passage& darts) {
        const auto [low, high] = std::minmax(darts[0], darts[1]);
        visits_[next[index(v)]++] = {{low, high}, p};
      });
    }

    std::size_t first = 0;
    for (const VertexId v : graph_.vertices()) {
      const std::size_t last = next[index(v)];
      std::sort(visits_.data() + first, visits_.data() + last, [](const Visit& a, const Visit& b) {
        return std::tie(a.passage, a.path) < std::tie(b.passage, b.path);
      });
      first_group_.push_back(first_visit_.size());
      for (std::size_t i = first; i < last; ++i) {
        if (i == first || visits_[i].passage != visits_[i - 1].passage) first_visit_.push_back(i);
      }
      first = last;
    }
    first_group_.push_back(first_visit_.size());
    first_visit_.push_back(visits_.size());
  }

  void meet_group(std::uint32_t p, const Passage& walk, std::size_t group) {
    auto [arriving, leaving] = visits_[first_visit_[group]].passage;
    const auto shares = [](DartId a, DartId b) { return a == b && a != kNone<DartId>; };
    if (shares(leaving, walk[0]) || shares(arriving, walk[1])) std::swap(arriving, leaving);
    const bool begins = !shares(arriving, walk[0]);
    const bool ends = !shares(leaving, walk[1]);
    if (!begins && !ends) return;

    // Two paths are compared during the walk of the earlier one.
    for (std::size_t i = first_visit_[group + 1]; i-- > first_visit_[group];) {
      const std::uint32_t q = visits_[i].path;
      if (q <= p) break;
      if (begins) begin_contact(p, q, side_of(walk, arriving));
      if (ends) end_contact(p, q, side_of(walk, leaving));
    }
  }

  void begin_contact(std::uint32_t p, std::uint32_t q, PathSide side) {
    Contact& contact = contacts_[q];
    if (contact.walk != p) {
      contact = {.walk = p};
    } else if (!std::exchange(contact.repeated, true)) {
      report(Fault::Kind::kNotSingleTouch, p, q, "meet, part and meet again");
    }
    contact.arrival = side;
  }

  void end_contact(std::uint32_t p, std::uint32_t q, PathSide side) {
    Contact& contact = contacts_[q];
    if (side == PathSide::kNeither || contact.arrival == PathSide::kNeither) return;
    if (side != contact.arrival && !std::exchange(contact.crossed, true)) {
      report(Fault::Kind::kCrossing, p, q, "cross");
    }
  }

  void report(Fault::Kind kind, std::uint32_t p, std::uint32_t q, const char* what) {
    if (faults_.size() == kMaxContactFaults) return;
    const PairId a = paths_[p].pair;
    const PairId b = paths_[q].pair;
    faults_.push_back(
        {kind, a, b,
         fmt::format("the paths of pairs {} and {} {}", index(a) + 1, index(b) + 1, what)});
  }

  const Graph& graph_;
  const std::vector<ListedPath>& paths_;
  std::vector<Visit> visits_;             ///< By vertex, then passage, then path.
  std::vector<std::size_t> first_visit_;  ///< By group.
  std::vector<std::size_t> first_group_;  ///< By vertex.
  std::vector<Contact> contacts_;         ///< By path.
  std::vector<Fault> faults_;
};

}  // namespace

void check_contacts(const Graph& graph, const std::vector<ListedPath>& paths,
                    std::vector<Fault>& faults) {
  const std::vector<Fault> found = ContactChecker(graph, paths).run();
  faults.insert(faults.end(), found.begin(), found.end());
}

}  // namespace ncsp::detail
