#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ncsp::formats {

/// The most decimal places that a weight or a coordinate can keep.
inline constexpr int kMaxDecimals = 18;

/// A number as it was written, digits * 10^exponent, without a trip through floating point.
struct Decimal {
  std::uint64_t digits = 0;
  std::int32_t exponent = 0;
  bool negative = false;
  /// Whether digits after the 19th were dropped.
  bool truncated = false;
  /// Only a weight can be, and it then has no digits.
  bool infinite = false;

  /// The decimal places that it needs: 1.50 needs one.
  [[nodiscard]] int places() const { return exponent < 0 ? -exponent : 0; }

  /// The number times 10^decimals, rounded half away from zero, if its size is at most `limit`.
  [[nodiscard]] std::optional<std::int64_t> scaled(int decimals, std::int64_t limit) const;
  /// Whether it is just its digits, as nearly every number in a large file is.
  [[nodiscard]] bool is_plain() const {
    return exponent == 0 && !negative && !truncated && !infinite;
  }
};

/// Removes up to 18 digits from the front of `text`, and returns their value.
[[nodiscard]] inline std::uint64_t take_digits(std::string_view& text) {
  const std::size_t most = std::min<std::size_t>(text.size(), 18);
  std::uint64_t value = 0;
  std::size_t size = 0;
  for (; size < most && text[size] >= '0' && text[size] <= '9'; ++size) {
    value = 10 * value + static_cast<unsigned>(text[size] - '0');
  }
  text.remove_prefix(size);
  return value;
}

/// Takes a sign, digits on either side of `point`, and an exponent, which may be Fortran's "D+02".
/// A hexadecimal float, such as 0x1.8p+1, gives the shortest decimal that names the same double.
[[nodiscard]] std::optional<Decimal> parse_decimal(std::string_view text, char point = '.');

/// Whether `text` is "inf" or "infinity", in any letter case, or their sign.
[[nodiscard]] bool is_infinity(std::string_view text);

/// A whole number from 0 up, such as "1000" or "1e3". One past 10^18 comes back as 10^18.
[[nodiscard]] std::optional<std::uint64_t> parse_count(std::string_view text);

/// For an exponent from 0 to 18.
[[nodiscard]] std::int64_t power_of_ten(int exponent);

/// Appends value / 10^decimals exactly, with no trailing zeros.
void append_decimal(std::string& out, std::int64_t value, int decimals = 0);

}  // namespace ncsp::formats
