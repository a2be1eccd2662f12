#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ncsp/instance.hpp"

namespace ncsp::generators {

/// A genealogy, written as balanced brackets: one '(' and one ')' a pair.
using Brackets = std::string;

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
