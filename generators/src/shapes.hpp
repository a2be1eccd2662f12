#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ncsp/detail/random.hpp"
#include "ncsp/instance.hpp"

namespace ncsp::generators {

/// A genealogy, written as balanced brackets: one '(' and one ')' a pair.
using Brackets = std::string;

/// So many of each bracket, in a uniform random order.
[[nodiscard]] Brackets shuffled_brackets(std::size_t opening, std::size_t closing,
                                         detail::Random& random);

/// A uniform random forest, as a word in which each '(' counts `rise` and each ')' counts -1. A
/// tree ends wherever the sum reaches a new low, so the whole word sums to -`trees`.
[[nodiscard]] Brackets random_forest(std::size_t opening, int rise, std::size_t trees,
                                     detail::Random& random);

/// Throws InputError on an unknown shape.
[[nodiscard]] Brackets make_brackets(std::string_view shape, std::size_t k, std::uint64_t seed);

/// Where a terminal can stand.
struct Seat {
  VertexId vertex;
  DartId corner = kNone<DartId>;
};

/// `k` pairs of the given shape, spread over `seats`, which are in their order around a face.
/// Pairs are listed as their brackets open. Requires a seat, unless k = 0.
[[nodiscard]] std::vector<Pair> seat_pairs(std::span<const Seat> seats, std::size_t k,
                                           std::string_view shape, std::uint64_t seed);

}  // namespace ncsp::generators
