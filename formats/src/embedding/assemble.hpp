#pragma once

// From a draft to a document, and the steps that complete its drawing on the way.

#include <cstddef>

#include "draft/draft.hpp"
#include "ncsp/io.hpp"

namespace ncsp::formats {

/// Embeds a draft, gives it its own pairs or those of the options' file, and checks them.
/// If the options ask for `k` generated pairs it is left with none, for the caller to add them.
[[nodiscard]] Document assemble(Draft draft, const LoadOptions& options);

/// The same for a draft whose graph is already that of `embedded`.
[[nodiscard]] Document assemble(Draft draft, const Instance& embedded, const LoadOptions& options);

/// Turns the draft's curves into bends: each is directed from u to v, its ends give way to those
/// vertices, and points and bends get one unit. If the vertices have no points, the ends of the
/// curves give them. Curves that fit no edge are left out, with one notice.
void fit_curves(Draft& draft, const LoadOptions& options);

// Changes to a draft's vertices that keep what its user calls them.

/// Merges each vertex that has an edge into the first such at its point, of which its name becomes
/// an alias. Returns how many went. Requires points. O(n log n + m).
std::size_t merge_coincident_vertices(Draft& draft);

/// Numbered vertices are counted on. Among named ones they are crossing-1, crossing-2 and so on,
/// less any name that is taken.
void add_named_vertices(Draft& draft, std::size_t count);

/// Makes the draft's drawing plane: merges vertices that coincide, puts a vertex at each other
/// junction and splits the edges there, with one notice. Returns false if there was nothing to do.
///
/// An edge's first piece keeps its number, and its pieces together are exactly as long as it was,
/// or else each has its capacity. The rotation is set from the exact crossings, so the rounding of
/// the new points decides nothing. O(log s) for each segment and each piece.
bool join_crossings(Draft& draft, const LoadOptions& options);

/// Takes each terminal that the draft has only a position for to the nearest vertex that may be a
/// terminal in `embedded`, and says how far that was.
void place_terminals(const Instance& embedded, const LoadOptions& options, Draft& draft);

}  // namespace ncsp::formats
