#pragma once

#include <vector>

#include "ncsp/problem.hpp"

namespace ncsp::detail {

/// The library's methods for a problem, and then the added ones.
template <class Problem>
std::vector<MethodFor<Problem>>& bench_methods() {
  static std::vector<MethodFor<Problem>> table(Problem::methods().begin(),
                                               Problem::methods().end());
  return table;
}

}  // namespace ncsp::detail

namespace ncsp::bench {

/// Adds a method to the benchmark driver. Define one at namespace scope, in a file of
/// bench/methods/.
class Registration {
 public:
  template <class Problem>
  explicit Registration(const MethodFor<Problem>& method) noexcept {
    detail::bench_methods<Problem>().push_back(method);
  }

  /// For paths on one face.
  explicit Registration(const Method& method) noexcept
      : Registration(MethodFor<PathProblem>{
            method.name, method.summary, method.prepare,
            method.promise == Method::Promise::kUpperBounds ? Role::kInexact : Role::kBaseline,
            method.needs, method.kind, method.promise}) {}
};

}  // namespace ncsp::bench
