#include "layout/springs.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ncsp::detail {
namespace {

constexpr std::uint32_t kNoGroup = ~0U;

double dot(const std::vector<Position>& a, const std::vector<Position>& b) {
  return std::inner_product(
      a.begin(), a.end(), b.begin(), 0.0, std::plus(),
      [](Position p, Position q) { return p.real() * q.real() + p.imag() * q.imag(); });
}

}  // namespace

void Springs::add_node(std::span<const Spring> springs, double to_origin) {
  springs_.insert(springs_.end(), springs.begin(), springs.end());
  first_.push_back(springs_.size());
  to_origin_.push_back(to_origin);
  stiffness_.push_back(to_origin);
  for (const Spring& spring : springs) stiffness_.back() += spring.weight;
}

Position Springs::force(const Field& at, std::size_t node) const {
  Position sum = -stiffness_[node] * at[node];
  for (const auto [to, weight] : springs_at(node)) sum += double{weight} * at[to];
  return sum;
}

// A node whose neighbours are all free founds a group with them. Any other joins a neighbour's.
void Springs::coarsen() {
  group_.assign(size(), kNoGroup);
  std::vector<std::vector<std::uint32_t>> members;
  const auto is_taken = [&](const Spring& spring) { return group_[spring.to] != kNoGroup; };
  for (std::uint32_t node = 0; node < size(); ++node) {
    const std::span<const Spring> around = springs_at(node);
    if (around.empty() || group_[node] != kNoGroup || std::ranges::any_of(around, is_taken))
      continue;
    group_[node] = static_cast<std::uint32_t>(members.size());
    for (const Spring& spring : around) group_[spring.to] = group_[node];
    members.emplace_back();
  }
  if (members.empty()) return;
  const std::vector<std::uint32_t> founded = group_;
  for (std::uint32_t node = 0; node < size(); ++node) {
    for (const Spring& spring : springs_at(node)) {
      if (group_[node] == kNoGroup) group_[node] = founded[spring.to];
    }
    if (group_[node] != kNoGroup) members[group_[node]].push_back(node);
  }

  coarse_ = std::make_unique<Springs>();
  std::vector<float> weight_to(members.size());
  for (const std::vector<std::uint32_t>& group : members) {
    std::vector<Spring> joined;
    double to_origin = 0;
    for (const std::uint32_t node : group) {
      to_origin += to_origin_[node];
      for (const auto [to, weight] : springs_at(node)) {
        if (group_[to] == group_[node]) continue;
        if (weight_to[group_[to]] == 0) joined.push_back({group_[to], 0});
        weight_to[group_[to]] += weight;
      }
    }
    for (Spring& spring : joined) spring.weight = std::exchange(weight_to[spring.to], 0);
    coarse_->add_node(joined, to_origin);
  }
  coarse_->coarsen();
}

// A pass of Gauss-Seidel, the groups' correction, and the same pass backwards, which keeps the
// whole symmetric. Groups that move as one are too stiff, so their correction is stretched.
void Springs::improve(const Field& load, Field& at) const {
  constexpr double kStretch = 1.8;
  const auto settle = [&](std::size_t i) { at[i] += (load[i] + force(at, i)) / stiffness_[i]; };
  for (std::size_t i = 0; i < size(); ++i) settle(i);
  if (!coarse_) return;
  Field group_load(coarse_->size());
  Field shift(coarse_->size());
  for (std::size_t i = 0; i < size(); ++i) {
    if (group_[i] != kNoGroup) group_load[group_[i]] += load[i] + force(at, i);
  }
  coarse_->improve(group_load, shift);
  coarse_->improve(group_load, shift);
  for (std::size_t i = 0; i < size(); ++i) {
    if (group_[i] != kNoGroup) at[i] += kStretch * shift[group_[i]];
  }
  for (std::size_t i = size(); i-- > 0;) settle(i);
}

void Springs::relax(const Field& load, Field& at, double settled) {
  constexpr int kMostRounds = 200;
  if (group_.empty()) coarsen();
  Field residual(size());
  Field direction(size());
  Field pull(size());
  for (std::size_t i = 0; i < size(); ++i) residual[i] = load[i] + force(at, i);
  double previous = 1;
  for (int round = 0; round < kMostRounds; ++round) {
    Field guess(size());
    improve(residual, guess);
    const double energy = dot(residual, guess);
    if (!(energy > settled)) return;
    const double inertia = energy / std::exchange(previous, energy);
    for (std::size_t i = 0; i < size(); ++i) direction[i] = guess[i] + inertia * direction[i];
    for (std::size_t i = 0; i < size(); ++i) pull[i] = force(direction, i);
    const double step = -energy / dot(direction, pull);
    for (std::size_t i = 0; i < size(); ++i) {
      at[i] += step * direction[i];
      residual[i] += step * pull[i];
    }
  }
}

}  // namespace ncsp::detail
