// A uniform random triangulation of a polygon, with no loop and no parallel edges, by the bijection
// of Poulalhon and Schaeffer.
//
// Random trees hang inside the polygon. Each of their vertices has two *stems*, half-edges that end
// nowhere yet, and the polygon has rim - 3. A walk around all this meets sides and stems. A stem
// that follows two sides closes a triangle with them, and so becomes a side of what is left. Each
// rooted triangulation comes from as many such forests as it has triangles, so all are equally
// likely.

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "circle.hpp"
#include "ncsp/error.hpp"
#include "shapes.hpp"
#include "weights.hpp"

namespace ncsp::generators {
namespace {

class Closure {
 public:
  explicit Closure(Blueprint& plan) : plan_(plan) { after_.reserve(2 * plan.edges.capacity()); }

  /// Returns the new edge's half at `from`.
  HalfEdge add_edge(VertexId from, VertexId to) {
    plan_.add_edge(from, to);
    after_.resize(after_.size() + 2);
    return make_id<HalfEdge>(after_.size() - 2);
  }
  void pass_side(HalfEdge side) { walk_.push_back(side); }
  void pass_stem() {
    const std::size_t size = walk_.size();
    if (size < 2 || walk_[size - 1] == kStem || walk_[size - 2] == kStem) {
      walk_.push_back(kStem);
      return;
    }
    const HalfEdge first = walk_[size - 2];
    const HalfEdge second = walk_[size - 1];
    const HalfEdge third = add_edge(plan_.tail(opposite(second)), plan_.tail(first));
    set_face(std::array{first, second, third});
    walk_.pop_back();
    walk_.back() = opposite(third);
  }

  void set_face(std::span<const HalfEdge> sides) {
    HalfEdge before = sides.back();
    for (const HalfEdge side : sides) after_[index(opposite(std::exchange(before, side)))] = side;
  }

  /// The walk is cyclic, so the stems that came too early close in a second round.
  void finish() {
    while (walk_.size() > 3) {
      const HalfEdge first = walk_.front();
      walk_.pop_front();
      first == kStem ? pass_stem() : pass_side(first);
    }
    set_face(std::array{walk_[0], walk_[1], walk_[2]});

    std::vector<HalfEdge> one_at(plan_.points.size());
    for (const HalfEdge half : ids<HalfEdge>(after_.size())) one_at[index(plan_.tail(half))] = half;
    plan_.rotation.reserve(after_.size());
    for (const HalfEdge first : one_at) {
      HalfEdge half = first;
      do {
        plan_.rotation.push_back(std::exchange(half, after_[index(half)]));
      } while (half != first);
    }
  }

 private:
  static constexpr HalfEdge kStem = kNone<HalfEdge>;

  Blueprint& plan_;
  std::deque<HalfEdge> walk_;    ///< The sides and stems that no triangle has taken.
  std::vector<HalfEdge> after_;  ///< By half-edge: the next one clockwise.
};

}  // namespace

Blueprint triangulation(Spec& spec) {
  const std::int64_t n = spec.n;
  if (n < 3) throw InputError("a triangulation has at least 3 vertices");
  const std::int64_t rim = settle(spec.rim, std::min(n, floor_sqrt(16 * n)));
  if (rim < 3 || rim > n) throw InputError(fmt::format("rim must be from 3 to n, which is {}", n));
  Blueprint plan(n, 3 * n - rim - 3, settle(spec.k, kDefaultPairs));
  detail::Random random = random_for(Stream::kTopology, spec.seed);

  // The moves round the polygon: '(' is a stem and ')' a side. A tree hangs before each.
  const Brackets moves = shuffled_brackets(rim - 3, rim - 1, random) + ')';
  const Brackets forest = random_forest(n - rim, 3, moves.size(), random);

  struct Descent {
    HalfEdge way_up;
    int stems_owed = 2;
  };
  std::vector<Descent> descents;
  std::vector<HalfEdge> outside;
  Closure closure(plan);
  VertexId here = plan.add_vertex();
  auto move = moves.begin();
  for (const char letter : forest) {
    if (letter == '(') {
      const VertexId parent = std::exchange(here, plan.add_vertex());
      descents.push_back({opposite(closure.add_edge(parent, here))});
      closure.pass_side(opposite(descents.back().way_up));
    } else if (descents.empty() ? *move++ == '(' : descents.back().stems_owed-- > 0) {
      closure.pass_stem();
    } else if (descents.empty()) {
      const VertexId next = move == moves.end() ? VertexId{0} : plan.add_vertex();
      outside.push_back(opposite(closure.add_edge(std::exchange(here, next), next)));
      closure.pass_side(opposite(outside.back()));
    } else {
      closure.pass_side(descents.back().way_up);
      here = plan.tail(opposite(descents.back().way_up));
      descents.pop_back();
    }
  }
  std::ranges::reverse(outside);
  closure.set_face(outside);
  closure.finish();
  plan.outer = outside.front();
  weigh(plan, settle(spec.weights, Weights::kUniform), spec.seed);
  return plan;
}

}  // namespace ncsp::generators
