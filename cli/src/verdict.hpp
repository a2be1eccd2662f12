#pragma once

#include <string>
#include <vector>

#include "ncsp/io.hpp"
#include "ncsp/verify.hpp"

namespace ncsp::cli {

/// Each fault in the user's names and units.
std::vector<std::string> describe_faults(const Document& document, const Answer& answer,
                                         const Verdict& verdict);

/// Writes the first few faults to standard error, and how many there are.
void report_faults(const std::vector<std::string>& faults);

/// What a passed check covered, such as "3 of 3 lengths are right".
std::string describe_lengths_checked(std::size_t checked, std::size_t pairs);
std::string describe_paths_checked(std::size_t checked, Method::Promise promise);

}  // namespace ncsp::cli
