#pragma once

// What pictures show of the two distance phases at work.

#include <vector>

#include "ncsp/solve.hpp"

namespace ncsp::detail {

/// A moment at which a pair's path is about to take a shortcut, or is finished.
struct SweepStep {
  PairId pair;
  /// As far as it has come, from the end that the boundary meets first.
  std::vector<DartId> path;
  /// Around the face with the shortcut; empty if the path is finished.
  std::vector<DartId> face{};
  /// The weight of the end of the path that runs along that face.
  Length along_face = 0;
};

struct SweepSteps {
  /// Those that the sweep runs on.
  std::vector<EdgeId> union_edges;
  std::vector<SweepStep> steps;
};

/// Requires Needs::kWellFormed. It copies a path at every step, and so is for small instances.
[[nodiscard]] SweepSteps record_sweep(const Instance& instance, const Options& options);

/// The edges of U that the spanning forest of `lca-forest` leaves out, one for each cycle,
/// ascending. Requires Needs::kWellFormed.
[[nodiscard]] std::vector<EdgeId> dropped_edges(const Instance& instance, const Options& options);

}  // namespace ncsp::detail
