#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ncsp/solve.hpp"

namespace ncsp::bench {

/// Everything about a job but its times, as lines of the form key=value. Most keys are columns of
/// results.csv. Each line is written at once, so a job that is killed leaves what it knew.
/// Integers go this way because Google Benchmark would round them to doubles.
class Facts {
 public:
  explicit Facts(const std::string& path);

  void set(std::string_view key, std::string text);
  void set(std::string_view key, std::uint64_t number) { set(key, std::to_string(number)); }

  /// A checksum, by which the runner compares the answers of methods that must agree.
  void set_lengths(const std::vector<std::optional<Length>>& lengths,
                   std::string_view key = "lengths_checksum");
  void set_union(const std::optional<UnionSize>& size);
  void set_work(const Work& work);

 private:
  std::ofstream out_;
};

/// A 64-bit digest of a sequence of integers, the same on every platform.
class Checksum {
 public:
  void add(std::uint64_t value) {
    state_ = (state_ ^ value) * 0x9e3779b97f4a7c15;
    state_ ^= state_ >> 29;
  }
  [[nodiscard]] std::string hex() const;

 private:
  std::uint64_t state_ = 1;
};

}  // namespace ncsp::bench
