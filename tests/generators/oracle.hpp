#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ncsp/generate.hpp"

/// Slow and plain ways to learn what a generated instance is like.
namespace ncsp::oracle {

using Path = std::vector<DartId>;

/// By vertex, by Bellman and Ford.
std::vector<Length> distances(const Graph& graph, VertexId source);

/// The number of shortest paths from s to t, capped at a million.
int count_shortest_paths(const Graph& graph, const Pair& pair);

Path shortest_path(const Graph& graph, const Pair& pair);

/// One shortest path a pair, such that every edge is on one of them, if a local search finds that.
std::optional<std::vector<Path>> cover_by_shortest_paths(const Instance& instance);

/// The darts that have `face` on their left, in order.
Path walk_around(const PlaneGraph& graph, FaceId face);
Path outer_walk(const PlaneGraph& graph);

/// Twice the area of the triangle, positive if it is counterclockwise. Coordinates must be small
/// enough for 64 bits.
std::int64_t turn(Point a, Point b, Point c);

/// Whether the points are distinct and the edges meet only at shared ends.
bool is_plane_drawing(const Graph& graph, std::span<const Point> points);

/// "family:n=N,seed=SEED" and then `more`.
std::string spec_of(std::string_view family, int n, int seed, std::string_view more = "");

}  // namespace ncsp::oracle
