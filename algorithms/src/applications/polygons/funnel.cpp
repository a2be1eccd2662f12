#include "applications/polygons/geodesic_union.hpp"

namespace ncsp::detail::polygons {

// The geodesics to the two ends of the last portal share path_ up to the apex. From there they run
// through chains_, one down to `left` and one up to `right`.
std::span<const Stop> Funnel::find(const Ring& ring, const Triangulation& triangles, Stop s, Stop t,
                                   std::uint64_t& steps) {
  triangles.find_portals(s, t, portals_, steps);
  if (chains_.size() < 2 * portals_.size() + 3) chains_.resize(2 * portals_.size() + 3);
  Stop* apex = &chains_[portals_.size() + 1];
  Stop* left = apex;
  Stop* right = apex;
  *apex = s;
  path_.assign(1, s);

  std::uint64_t moves = 0;
  // `inward` leads from `tip` to the apex, and is the way that the tip's chain turns.
  const auto extend = [&](Stop*& tip, const Stop* other_tip, int inward, Stop v) {
    for (; tip != apex && ring.turn(tip[inward], *tip, v) == -inward; ++moves) tip += inward;
    for (; tip == apex && apex != other_tip && ring.turn(*apex, apex[inward], v) != inward;
         ++moves) {
      tip = apex += inward;
      path_.push_back(*apex);
    }
    tip -= inward;
    *tip = v;
  };
  for (const Portal portal : portals_) {
    if (portal.left != *left) extend(left, right, 1, portal.left);
    if (portal.right != *right) extend(right, left, -1, portal.right);
  }
  extend(left, right, 1, t);
  while (apex != left) path_.push_back(*--apex);
  steps += moves;
  return path_;
}

}  // namespace ncsp::detail::polygons
