#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "ncsp/detail/layout.hpp"

namespace ncsp::detail {

/// Free nodes, held by springs to each other and to the origin.
///
/// Conjugate gradients alone would take about sqrt(n) rounds to find their rest. So each round
/// first solves the same problem roughly, with neighbours joined into groups, and those again
/// (multigrid by aggregation). The rounds then hardly grow with n.
class Springs {
 public:
  struct Spring {
    std::uint32_t to;
    float weight;
  };

  /// Adds the next node. Each spring must be given at both its ends.
  void add_node(std::span<const Spring> springs, double to_origin);

  /// Moves `at` to where the springs balance `load`, until the energy of what is left is `settled`.
  void relax(const std::vector<Position>& load, std::vector<Position>& at, double settled);

 private:
  using Field = std::vector<Position>;

  [[nodiscard]] std::size_t size() const { return stiffness_.size(); }
  [[nodiscard]] std::span<const Spring> springs_at(std::size_t node) const {
    return {springs_.data() + first_[node], springs_.data() + first_[node + 1]};
  }
  [[nodiscard]] Position force(const Field& at, std::size_t node) const;
  void coarsen();
  void improve(const Field& load, Field& at) const;

  std::vector<std::size_t> first_{0};
  std::vector<Spring> springs_;
  std::vector<double> to_origin_;
  std::vector<double> stiffness_;
  /// By node: its group, which is a node of `coarse_`. A node without springs needs none.
  std::vector<std::uint32_t> group_;
  std::unique_ptr<Springs> coarse_;
};

}  // namespace ncsp::detail
