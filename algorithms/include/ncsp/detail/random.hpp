#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace ncsp::detail {

/// Seeded numbers that are the same on every platform: the standard fixes the engine's output,
/// but not what its distributions or std::shuffle make of it.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// Uniform in [0, bound). Requires bound > 0.
  std::uint64_t below(std::uint64_t bound) {
    const std::uint64_t biased = (0 - bound) % bound;
    for (;;) {
      const std::uint64_t draw = engine_();
      if (draw >= biased) return draw % bound;
    }
  }

  /// Uniform in [low, high].
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::uint64_t>(high - low) + 1));
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace ncsp::detail
