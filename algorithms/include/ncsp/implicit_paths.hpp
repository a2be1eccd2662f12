#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <ranges>

#include "ncsp/detail/frontier_node.hpp"
#include "ncsp/solve.hpp"

namespace ncsp {

namespace detail {
class Frontier;
}

/// The darts of one path, from s to t, made as they are read: O(1) each in the worst case.
/// Valid while the ImplicitPaths that gave it, or a copy of that, lives.
class PathView : public std::ranges::view_base {
 public:
  class Iterator {
   public:
    using value_type = DartId;
    using difference_type = std::ptrdiff_t;

    DartId operator*() const { return nodes_[at_].dart; }
    Iterator& operator++() {
      at_ = nodes_[at_].next_in(version_);
      --left_;
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator& other) const { return left_ == other.left_; }

   private:
    friend class PathView;
    friend class detail::Frontier;

    const detail::FrontierNode* nodes_ = nullptr;
    std::uint32_t at_ = 0;
    std::uint32_t version_ = 0;
    std::uint32_t left_ = 0;
  };

  [[nodiscard]] Iterator begin() const { return begin_; }
  [[nodiscard]] Iterator end() const { return {}; }
  [[nodiscard]] std::size_t size() const { return begin_.left_; }
  [[nodiscard]] bool empty() const { return size() == 0; }

 private:
  friend class detail::Frontier;

  Iterator begin_;
};

/// Non-crossing, single-touch shortest paths for all pairs, held in space linear in their union U
/// (Balzotti and Franciosa). Copies share their data, and may be read from several threads.
class ImplicitPaths {
 public:
  /// Finds U, unless `options.given_union`, and then all lengths in O(|U| + k).
  /// Throws InputError unless the instance meets Needs::kWellFormed.
  explicit ImplicitPaths(const Instance& instance, const Options& options = {});

  /// Empty if s and t lie in different components. O(1).
  [[nodiscard]] std::optional<Length> length(PairId pair) const;

  /// In the instance's darts; empty for a trivial pair. The first call takes O(|U| + k), and every
  /// later one O(1).
  [[nodiscard]] PathView path(PairId pair) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace ncsp
