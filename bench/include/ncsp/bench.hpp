#pragma once

#include "ncsp/solve.hpp"

namespace ncsp::bench {

/// Adds a method to the benchmark driver. Define one at namespace scope, in a file of
/// bench/methods/.
class Registration {
 public:
  explicit Registration(const Method& method) noexcept;
};

}  // namespace ncsp::bench
