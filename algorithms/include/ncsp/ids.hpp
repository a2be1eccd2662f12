#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace ncsp {

/// An exact weight, or a sum of weights.
using Length = std::int64_t;

/// Ids count from 0. Files and the command count from 1.
enum class VertexId : std::uint32_t {};
enum class EdgeId : std::uint32_t {};
enum class DartId : std::uint32_t {};  ///< An edge with a direction.
enum class FaceId : std::uint32_t {};
enum class ComponentId : std::uint32_t {};
enum class PairId : std::uint32_t {};

template <class T>
concept Id = std::is_enum_v<T> && std::is_same_v<std::underlying_type_t<T>, std::uint32_t>;

/// The id that names nothing.
template <Id T>
inline constexpr T kNone{std::numeric_limits<std::uint32_t>::max()};

template <Id T>
[[nodiscard]] constexpr std::uint32_t index(T id) {
  return static_cast<std::uint32_t>(id);
}

template <Id T>
[[nodiscard]] constexpr T make_id(std::size_t position) {
  return static_cast<T>(position);
}

/// Consecutive ids, for a range-based loop.
template <Id T>
class IdRange {
 public:
  struct Iterator {
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    constexpr T operator*() const { return T{position}; }
    constexpr Iterator& operator++() {
      ++position;
      return *this;
    }
    constexpr Iterator operator++(int) { return {position++}; }
    constexpr bool operator==(const Iterator&) const = default;
    std::uint32_t position = 0;
  };

  constexpr IdRange(T first, T end) : first_(index(first)), end_(index(end)) {}
  [[nodiscard]] constexpr Iterator begin() const { return {first_}; }
  [[nodiscard]] constexpr Iterator end() const { return {end_}; }
  [[nodiscard]] constexpr std::uint32_t size() const { return end_ - first_; }
  [[nodiscard]] constexpr bool empty() const { return first_ == end_; }
  [[nodiscard]] constexpr T front() const { return T{first_}; }

 private:
  std::uint32_t first_;
  std::uint32_t end_;
};

/// The ids 0 to count - 1.
template <Id T>
[[nodiscard]] constexpr IdRange<T> ids(std::size_t count) {
  return {T{0}, make_id<T>(count)};
}

}  // namespace ncsp
