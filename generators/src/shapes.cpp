#include "shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "blueprint.hpp"
#include "ncsp/detail/boundary.hpp"
#include "ncsp/detail/memory.hpp"
#include "ncsp/error.hpp"
#include "ncsp/generate.hpp"

namespace ncsp::generators {
namespace {

// The last letter of a tree leaves its root.
Brackets random_brackets(std::size_t k, detail::Random& random) {
  return random_forest(k, 1, 1, random).substr(0, 2 * k);
}

Brackets nested_brackets(std::size_t k, detail::Random& /*random*/) {
  return Brackets(k, '(') + Brackets(k, ')');
}

Brackets sibling_brackets(std::size_t k, detail::Random& /*random*/) {
  Brackets brackets;
  for (std::size_t i = 0; i < k; ++i) brackets += "()";
  return brackets;
}

Brackets balanced_brackets(std::size_t k, detail::Random& /*random*/) {
  constexpr std::size_t kClose = -1;
  Brackets brackets;
  std::vector<std::size_t> subtrees{k};
  while (!subtrees.empty()) {
    const std::size_t size = subtrees.back();
    subtrees.pop_back();
    if (size == kClose) {
      brackets += ')';
    } else if (size > 0) {
      brackets += '(';
      subtrees.insert(subtrees.end(), {kClose, (size - 1) / 2, size / 2});
    }
  }
  return brackets;
}

Brackets caterpillar_brackets(std::size_t k, detail::Random& /*random*/) {
  Brackets brackets;
  for (std::size_t i = 0; i < k; ++i) brackets += i % 2 == 0 ? "(" : "()";
  return brackets.append((k + 1) / 2, ')');
}

struct Shape {
  std::string_view name;
  Brackets (*make)(std::size_t k, detail::Random& random);
};

constexpr std::array kShapes{
    Shape{"random", random_brackets},           Shape{"nested", nested_brackets},
    Shape{"siblings", sibling_brackets},        Shape{"balanced", balanced_brackets},
    Shape{"caterpillar", caterpillar_brackets},
};

// Cuts the seats into one stretch a terminal, and draws one from each.
std::vector<std::size_t> distinct_seats(std::size_t terminals, std::size_t seats,
                                        detail::Random& random) {
  std::vector<std::size_t> taken(terminals);
  for (std::uint64_t i = 0; i < terminals; ++i) {
    const std::uint64_t first = i * seats / terminals;
    taken[i] = first + random.below((i + 1) * seats / terminals - first);
  }
  return taken;
}

// Uses every seat. The steps from one seat to the next go first to the gaps "()", since a pair
// with both ends on one seat is trivial; each kind of gap gets its steps evenly.
std::vector<std::size_t> shared_seats(const Brackets& brackets, std::size_t seats) {
  struct Gaps {
    std::uint64_t count = 0;
    std::uint64_t steps = 0;
    std::uint64_t passed = 0;
    [[nodiscard]] std::uint64_t steps_taken() const {
      return count == 0 ? 0 : passed * steps / count;
    }
  };
  Gaps in_leaves;
  Gaps others;
  const auto gap_before = [&](std::size_t i) -> Gaps& {
    return brackets[i - 1] == '(' && brackets[i] == ')' ? in_leaves : others;
  };
  for (std::size_t i = 1; i < brackets.size(); ++i) ++gap_before(i).count;
  in_leaves.steps = std::min<std::uint64_t>(in_leaves.count, seats - 1);
  others.steps = seats - 1 - in_leaves.steps;

  std::vector<std::size_t> taken(brackets.size(), 0);
  for (std::size_t i = 1; i < brackets.size(); ++i) {
    ++gap_before(i).passed;
    taken[i] = in_leaves.steps_taken() + others.steps_taken();
  }
  return taken;
}

}  // namespace

Brackets shuffled_brackets(std::size_t opening, std::size_t closing, detail::Random& random) {
  std::vector<char> word(opening + closing, ')');
  std::fill_n(word.begin(), opening, '(');
  random.shuffle(word);
  return {word.begin(), word.end()};
}

// The cycle lemma: exactly `trees` rotations of a shuffled word are forests, namely those that
// start where its sum first reaches one of its `trees` lowest values. Each must be as likely.
Brackets random_forest(std::size_t opening, int rise, std::size_t trees, detail::Random& random) {
  Brackets word = shuffled_brackets(opening, rise * opening + trees, random);
  const auto value = [rise](char letter) { return letter == '(' ? rise : -1; };
  std::int64_t sum = 0;
  std::int64_t lowest = 0;
  for (const char letter : word) lowest = std::min(lowest, sum += value(letter));
  const std::int64_t level = lowest + static_cast<std::int64_t>(random.below(trees));
  auto start = word.begin();
  for (sum = 0; sum != level; ++start) sum += value(*start);
  std::rotate(word.begin(), start, word.end());
  return word;
}

Brackets make_brackets(std::string_view shape, std::size_t k, std::uint64_t seed) {
  detail::Random random = random_for(Stream::kShape, seed);
  return kShapes[find_name("shape", shape, shapes())].make(k, random);
}

std::vector<Pair> seat_pairs(std::span<const Seat> seats, std::size_t k, std::string_view shape,
                             std::uint64_t seed) {
  const Brackets brackets = make_brackets(shape, k, seed);
  if (k == 0) return {};
  detail::Random random = random_for(Stream::kTerminals, seed);
  const std::size_t start = random.below(seats.size());
  const std::vector<std::size_t> taken = 2 * k <= seats.size()
                                             ? distinct_seats(2 * k, seats.size(), random)
                                             : shared_seats(brackets, seats.size());
  std::vector<Pair> pairs;
  pairs.reserve(k);
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < brackets.size(); ++i) {
    const Seat& seat = seats[(start + taken[i]) % seats.size()];
    if (brackets[i] == '(') {
      open.push_back(pairs.size());
      pairs.push_back({seat.vertex, seat.vertex, seat.corner});
      continue;
    }
    Pair& pair = pairs[open.back()];
    open.pop_back();
    pair = pair.s == seat.vertex ? Pair{pair.s, pair.s}
                                 : Pair{pair.s, seat.vertex, pair.s_corner, seat.corner};
  }
  return pairs;
}

}  // namespace ncsp::generators

namespace ncsp {

std::vector<std::string_view> shapes() {
  std::vector<std::string_view> names;
  names.reserve(generators::kShapes.size());
  for (const generators::Shape& shape : generators::kShapes) names.push_back(shape.name);
  return names;
}

std::vector<Pair> make_pairs(const PlaneGraph& graph, std::size_t k, std::string_view shape,
                             std::uint64_t seed) {
  if (k > kMaxVertices) {
    throw InputError(fmt::format("{} pairs are over the limit of {}", k, kMaxVertices));
  }
  if (k > 0 && graph.vertex_count() == 0) throw InputError("the graph has no vertex for a pair");
  detail::require_memory(std::uint64_t{64} * k, fmt::format("an instance with {} pairs", k));
  std::vector<generators::Seat> seats;
  for (const DartId d : detail::boundary_corners(graph)) seats.push_back({graph.tail(d), d});
  if (seats.empty()) seats.push_back({VertexId{0}});
  return generators::seat_pairs(seats, k, shape, seed);
}

}  // namespace ncsp
