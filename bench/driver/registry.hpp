#pragma once

#include <string_view>
#include <vector>

#include "ncsp/solve.hpp"

namespace ncsp::bench {

/// The library's methods, then the registered ones. Throws InputError if two share a name.
[[nodiscard]] std::vector<Method> all_methods();

/// Throws InputError if there is none.
[[nodiscard]] Method method_named(std::string_view name);

}  // namespace ncsp::bench
