#include "text/decimal.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "text/lines.hpp"

namespace ncsp::formats {
namespace {

constexpr auto kPowersOfTen = [] {
  std::array<std::uint64_t, 20> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

/// Far beyond any number that can be scaled, and far from overflow.
constexpr std::int64_t kHugeExponent = 1'000'000'000;

/// Up to 18 digits and nothing else: nearly every number in a large file.
std::optional<std::uint64_t> parse_plain_digits(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const std::uint64_t value = take_digits(text);
  return text.empty() ? std::optional(value) : std::nullopt;
}

/// Removes a sign from the front of `text`, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  constexpr std::string_view kTypesetMinus = "\xe2\x88\x92";
  const bool minus = text.starts_with('-') || text.starts_with(kTypesetMinus);
  if (text.starts_with(kTypesetMinus)) {
    text.remove_prefix(kTypesetMinus.size());
  } else if (minus || text.starts_with('+')) {
    text.remove_prefix(1);
  }
  return minus;
}

std::optional<std::int64_t> parse_exponent(std::string_view text) {
  if (text.empty()) return 0;
  const bool fortran = text.starts_with("D+") || text.starts_with("D-");
  if (text.front() != 'e' && text.front() != 'E' && !fortran) return std::nullopt;
  text.remove_prefix(1);
  const bool minus = take_sign(text);
  const auto size = parse_plain_digits(text);
  if (!size) return std::nullopt;
  return (minus ? -1 : 1) * static_cast<std::int64_t>(*size);
}

/// `text` is what follows "0x". Without its exponent it is more likely a name or a colour.
std::optional<Decimal> parse_hexadecimal(std::string_view text, bool negative) {
  if (text.find_first_of("pP") == std::string_view::npos || text.front() == '-') return {};
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value, std::chars_format::hex);
  if (stop != end || error != std::errc()) return std::nullopt;
  std::array<char, 32> digits{};
  char* first = digits.data();
  return parse_decimal(
      {first, std::to_chars(first, first + digits.size(), negative ? -value : value).ptr});
}

}  // namespace

std::optional<std::int64_t> Decimal::scaled(int decimals, std::int64_t limit) const {
  const int shift = exponent + decimals;
  std::uint64_t size = digits;
  if (shift < -19) {
    size = 0;
  } else if (shift < 0) {
    const std::uint64_t unit = kPowersOfTen[-shift];
    size = digits / unit + (digits % unit >= unit / 2 ? 1 : 0);
  } else if (shift > 19 || __builtin_mul_overflow(digits, kPowersOfTen[shift], &size)) {
    return std::nullopt;
  }
  if (size > static_cast<std::uint64_t>(limit)) return std::nullopt;
  return (negative ? -1 : 1) * static_cast<std::int64_t>(size);
}

std::optional<Decimal> parse_decimal(std::string_view text, char point) {
  if (const auto plain = parse_plain_digits(text)) return Decimal{*plain};

  Decimal number;
  number.negative = take_sign(text);
  if (text.starts_with("0x") || text.starts_with("0X")) {
    return parse_hexadecimal(text.substr(2), number.negative);
  }
  std::int64_t exponent = 0;
  bool has_digit = false;
  for (bool in_fraction = false; !text.empty(); text.remove_prefix(1)) {
    const char c = text.front();
    if (c == point && !in_fraction) {
      in_fraction = true;
      continue;
    }
    if (c < '0' || c > '9') break;
    has_digit = true;
    if (in_fraction) --exponent;
    if (number.digits < kPowersOfTen[18]) {
      number.digits = 10 * number.digits + (c - '0');
    } else {
      ++exponent;
      number.truncated = number.truncated || c != '0';
    }
  }
  const auto written_exponent = parse_exponent(text);
  if (!has_digit || !written_exponent) return std::nullopt;
  if (number.digits == 0) return Decimal{};

  exponent += *written_exponent;
  for (; exponent < 0 && number.digits % 10 == 0; ++exponent) number.digits /= 10;
  number.exponent = static_cast<std::int32_t>(std::clamp(exponent, -kHugeExponent, kHugeExponent));
  return number;
}

bool is_infinity(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  return same_word(text, "inf") || same_word(text, "infinity") || text == "\xe2\x88\x9e";
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  if (const auto plain = parse_plain_digits(text)) return plain;
  const auto number = parse_decimal(text);
  if (!number || number->negative || number->places() > 0) return std::nullopt;
  return number->scaled(0, power_of_ten(18)).value_or(power_of_ten(18));
}

std::int64_t power_of_ten(int exponent) {
  return static_cast<std::int64_t>(kPowersOfTen[exponent]);
}

void append_decimal(std::string& out, std::int64_t value, int decimals) {
  for (; decimals > 0 && value % 10 == 0; --decimals) value /= 10;
  std::array<char, 20> buffer{};
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr;
  const auto size = static_cast<std::size_t>(end - buffer.data());
  out.append(buffer.data(), size);
  if (decimals <= 0) return;

  const std::size_t digits = size - (value < 0 ? 1 : 0);
  const auto places = static_cast<std::size_t>(decimals);
  if (digits <= places) out.insert(out.size() - digits, places + 1 - digits, '0');
  out.insert(out.size() - places, 1, '.');
}

}  // namespace ncsp::formats
