#pragma once

// Vitality from the slit dual of Reif's algorithm, where F is the value of the flow.
//
// Deleting an edge makes its dual edge uv free, and some shortest cycle still crosses the slit
// once. So the flow that is left is the least of F and, over all pairs (x, y), dist(x, u) + dist(v,
// y). Deleting a vertex makes its dual face free, and then u and v are any two corners of that
// face.
//
// No free element shortens a path by more than some gain G. So a pair counts only if its length is
// below F + G, and then only the *band* of vertices w with dist(x, w) + dist(w, y) < F + G.

#include "applications/cuts/reif.hpp"
#include "ncsp/vitality.hpp"

namespace ncsp::detail {

[[nodiscard]] Vitality dual_vitality(const PlaneNetwork& network, const Options& options);

}  // namespace ncsp::detail
