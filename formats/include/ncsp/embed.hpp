#pragma once

#include <cstddef>
#include <span>

#include "ncsp/instance.hpp"

namespace ncsp {

/// The plane graph that a straight-line drawing gives, with its outer faces set. There is one
/// point a vertex, and the arithmetic is exact. Throws RotationError if the rotation is not plane.
[[nodiscard]] PlaneGraph embed(std::span<const Point> points, std::span<const Edge> edges);

/// Some embedding in which each component's terminals share a face. Throws InputError, naming a
/// K5 or K3,3, if there is none.
[[nodiscard]] PlaneGraph embed(std::size_t vertex_count, std::span<const Edge> edges,
                               std::span<const Pair> pairs);

}  // namespace ncsp
