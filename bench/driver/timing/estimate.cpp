#include "timing/estimate.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "ncsp/detail/work.hpp"

namespace ncsp::bench {
namespace {

constexpr std::size_t kLeastSample = 2;
constexpr std::size_t kMostRuns = 32;
/// A probe speaks for a sample of up to so many times its size.
constexpr std::size_t kProbeReach = 4;
/// A probe shorter than this may be all page faults, so it must be seen twice.
constexpr double kStallSeconds = 0.02;
/// A timed sample must take this share of the time that the probe suggests.
constexpr double kLeastShareOfProbe = 0.25;

double ratio(std::size_t a, std::size_t b) {
  return static_cast<double>(a) / static_cast<double>(b);
}

/// Evenly spaced from a random start, so that each pair is as likely as any other. A large sample
/// comes in runs of neighbours: in a whole solve a short search finds the caches warm from the
/// last.
std::vector<PairId> draw(const std::vector<PairId>& pairs, std::size_t count,
                         detail::Random& random) {
  const std::size_t start = random.below(pairs.size());
  std::vector<PairId> chosen(count);
  const std::size_t runs = std::min(count, kMostRuns);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t skipped = (pairs.size() - count) * (i * runs / count) / runs;
    chosen[i] = pairs[(start + i + skipped) % pairs.size()];
  }
  std::sort(chosen.begin(), chosen.end());  // The input's order, as in a whole solve.
  return chosen;
}

}  // namespace

Estimator::Estimator(const Task& task, const Job& job) : task_(task), random_(job.seed) {
  const std::vector<std::size_t> spans = task.spans();
  if (spans.size() <= 2 * kLeastSample) return;
  measure_set_up();
  stratify(spans);
  // Every stratum pays for a set-up. Where that is dear, one sample goes through them all.
  if (static_cast<double>(strata_.size()) * set_up_.seconds > job.sample_seconds) merge_strata();
  for (Stratum& stratum : strata_) probe_first(stratum);
  const double budget = std::max(job.sample_seconds, 2 * set_up_.seconds);
  do {
    size_samples(budget);
  } while (saves_time_ && probe_grown_samples());
}

void Estimator::stratify(const std::vector<std::size_t>& spans) {
  std::vector<std::pair<std::size_t, PairId>> order;
  order.reserve(spans.size());
  for (const PairId p : ids<PairId>(spans.size())) order.emplace_back(spans[index(p)], p);
  std::sort(order.begin(), order.end());
  for (const auto& [span, p] : order) {
    // The spans of one stratum differ by less than a factor of 4.
    strata_.resize((std::bit_width(span) + 1) / 2 + 1);
    strata_.back().pairs.push_back(p);
  }
  std::erase_if(strata_, [](const Stratum& stratum) { return stratum.pairs.empty(); });
}

void Estimator::merge_strata() {
  std::vector<PairId>& all = strata_.front().pairs;
  for (const Stratum& stratum : std::span(strata_).subspan(1)) {
    all.insert(all.end(), stratum.pairs.begin(), stratum.pairs.end());
  }
  strata_.resize(1);
}

void Estimator::probe(Stratum& stratum) {
  stratum.probe_size = stratum.sample_size;
  stratum.probed = search_cost(stratum, stratum.sample_size, true);
}

/// Takes more and more pairs, until their searches stand out from the set-up.
void Estimator::probe_first(Stratum& stratum) {
  for (std::size_t size = kLeastSample;; size *= 8) {
    stratum.sample_size = std::min(size, stratum.pairs.size());
    probe(stratum);
    if (size >= stratum.pairs.size()) return;
    const auto seconds = [&] { return ratio(size, stratum.pairs.size()) * stratum.probed.seconds; };
    if (seconds() >= set_up_.seconds && seconds() < kStallSeconds) probe(stratum);
    if (seconds() >= set_up_.seconds) return;
  }
}

/// A stall can make a few short searches seem a thousand times dearer than they are, and their
/// sample too small to time. Returns whether any sample was probed.
bool Estimator::probe_grown_samples() {
  bool grown = false;
  for (Stratum& stratum : strata_) {
    if (stratum.sample_size <= kProbeReach * stratum.probe_size) continue;
    probe(stratum);
    grown = true;
  }
  return grown;
}

void Estimator::measure_set_up() {
  const std::unique_ptr<Task> idle = task_.with_only({});
  std::array seconds{idle->solve(&set_up_.work).seconds, idle->solve(nullptr).seconds,
                     idle->solve(nullptr).seconds};
  std::sort(seconds.begin(), seconds.end());
  set_up_.seconds = seconds[1];
}

void Estimator::size_samples(double budget) {
  double total = 0;
  for (const Stratum& stratum : strata_) total += stratum.probed.seconds;
  saves_time_ = false;
  if (total <= 2 * budget) return;

  // Time goes where the cost is, but every stratum gets enough to stand out from the set-up.
  const double least_seconds =
      std::max(set_up_.seconds, budget / static_cast<double>(4 * strata_.size()));
  for (Stratum& stratum : strata_) {
    const double share =
        std::max(budget / total, least_seconds / std::max(least_seconds, stratum.probed.seconds));
    const double wanted = share * static_cast<double>(stratum.pairs.size());
    stratum.sample_size =
        std::max(std::min(kLeastSample, stratum.pairs.size()), static_cast<std::size_t>(wanted));
  }
  saves_time_ = sample_size() < task_.pair_count();
}

std::size_t Estimator::sample_size() const {
  std::size_t size = 0;
  for (const Stratum& stratum : strata_) size += stratum.sample_size;
  return size;
}

double Estimator::sample_seconds() const {
  double seconds = 0;
  for (const Stratum& stratum : strata_) {
    seconds += stratum.probed.seconds * ratio(stratum.sample_size, stratum.pairs.size());
  }
  return seconds;
}

/// Solves a new sample, takes off the set-up, and scales the rest to the whole stratum.
Estimator::Cost Estimator::search_cost(const Stratum& stratum, std::size_t size, bool counted) {
  const std::vector<PairId> pairs = draw(stratum.pairs, size, random_);
  sampled_.insert(sampled_.end(), pairs.begin(), pairs.end());
  Cost cost;
  const Lap lap = task_.with_only(pairs)->solve(counted ? &cost.work : nullptr);
  const double scale = ratio(stratum.pairs.size(), pairs.size());
  cost.seconds = scale * std::max(0.0, lap.seconds - set_up_.seconds);
  for (const detail::WorkCount& count : detail::kWorkCounts) {
    std::uint64_t& steps = cost.work.*count.field;
    steps -= std::min(steps, set_up_.work.*count.field);
    steps = std::llround(scale * static_cast<double>(steps));
  }
  return cost;
}

/// Pairs of one span can differ in cost by 10^5 times, as beside a large cluster of weight zero. A
/// sample that is far quicker than the probe has missed the dear ones, so it is doubled.
double Estimator::search_seconds(const Stratum& stratum) {
  const std::size_t all = stratum.pairs.size();
  const double least =
      kLeastShareOfProbe * stratum.probed.seconds * ratio(stratum.sample_size, all);
  double seconds = 0;
  std::size_t drawn = 0;
  do {
    const std::size_t size = std::max(drawn, stratum.sample_size);
    if (drawn + size >= all) return search_cost(stratum, all, false).seconds;
    seconds += search_cost(stratum, size, false).seconds * ratio(size, all);
    drawn += size;
  } while (seconds < least);
  return seconds * ratio(all, drawn);
}

double Estimator::estimate_seconds() {
  sampled_.clear();
  double seconds = set_up_.seconds;
  for (const Stratum& stratum : strata_) seconds += search_seconds(stratum);
  std::ranges::sort(sampled_);
  sampled_.erase(std::unique(sampled_.begin(), sampled_.end()), sampled_.end());
  return seconds;
}

Work Estimator::estimate_work() const {
  using detail::operator+=;
  Work total = set_up_.work;
  for (const Stratum& stratum : strata_) total += stratum.probed.work;
  return total;
}

bool Estimator::check(Facts& facts) {
  const std::size_t count = std::min(sampled_.size(), task_.checked_pairs());
  const std::unique_ptr<Task> part = task_.with_only(draw(sampled_, count, random_));
  part->solve(nullptr);
  return part->check(facts);
}

}  // namespace ncsp::bench
