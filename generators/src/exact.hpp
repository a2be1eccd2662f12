#pragma once

#include <cstdint>

#include "ncsp/graph.hpp"

/// Geometry in integers, so that no platform rounds it another way.
namespace ncsp::generators {

__extension__ using Wide = __int128;

[[nodiscard]] constexpr Point minus(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }

/// Positive if `b` lies counterclockwise of `a`.
[[nodiscard]] constexpr Wide cross(Point a, Point b) { return Wide{a.x} * b.y - Wide{a.y} * b.x; }

[[nodiscard]] constexpr Wide squared_norm(Point a) { return Wide{a.x} * a.x + Wide{a.y} * a.y; }

/// The square root, rounded down. Requires 0 <= square < 2^62.
[[nodiscard]] std::int64_t floor_sqrt(std::int64_t square);

/// The point `step` / `steps` of a turn clockwise from due north, on a circle around the origin.
/// Requires 0 <= step < steps.
[[nodiscard]] Point on_circle(std::int64_t radius, std::int64_t step, std::int64_t steps);

}  // namespace ncsp::generators
