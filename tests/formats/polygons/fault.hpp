#pragma once

#include <string>

#include "ncsp/detail/open_input.hpp"

namespace ncsp::formats {

/// For the fuzzer: a polygon must be refused, or else its geodesics must pass the verifier.
/// Returns the fault, if there is one.
inline std::string polygon_fault(detail::OpenInput input, LoadOptions options) {
  constexpr std::size_t kPairs = 12;
  if (!options.pairs_file) options.k = kPairs;
  std::optional<Polygon> polygon;
  try {
    polygon = std::move(input).polygon({.load = options, .fill_holes = true}).polygon;
  } catch (const InputError&) {
    return "";
  }
  const char* method = options.needs == Needs::kWellFormed ? "implicit" : "funnel";
  const Verdict verdict = verify(*polygon, find_geodesics(*polygon, method));
  return verdict.ok() ? "" : verdict.faults.front().message;
}

}  // namespace ncsp::formats
