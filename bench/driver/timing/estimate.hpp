#pragma once

#include <cstddef>
#include <vector>

#include "job.hpp"
#include "ncsp/detail/random.hpp"
#include "problems/task.hpp"

namespace ncsp::bench {

/// Estimates a per-pair method's time for all pairs from a stratified random sample.
///
/// A few far pairs can hold most of the cost, so a plain sample would be far off. Pairs are grouped
/// by how far apart their ends are, and each group is sampled and scaled by itself. What a solve
/// costs without any search, such as building landmarks, is measured apart and counted once.
/// Where that cost is high, one evenly spaced sample covers all groups.
class Estimator {
 public:
  /// Probes each group, and sizes the sample to take about Job::sample_seconds.
  Estimator(const Task& task, const Job& job);

  /// False if the method is not per pair, or if all pairs would take little longer than a sample.
  [[nodiscard]] bool saves_time() const { return saves_time_; }
  /// About what estimate_seconds() takes.
  [[nodiscard]] double sample_seconds() const;

  /// Each call draws a new sample, so the spread of repetitions includes the sampling error.
  [[nodiscard]] double estimate_seconds();
  /// How many pairs the last call solved.
  [[nodiscard]] std::size_t pairs_timed() const { return sampled_.size(); }
  [[nodiscard]] Work estimate_work() const;

  /// Solves as many pairs of the last timed sample as can be checked, and checks them.
  [[nodiscard]] bool check(Facts& facts);

 private:
  struct Cost {
    double seconds = 0;
    Work work;
  };
  struct Stratum {
    std::vector<PairId> pairs;  ///< From near to far.
    std::size_t sample_size = 0;
    std::size_t probe_size = 0;
    Cost probed;  ///< For all its pairs, as the probe suggests.
  };

  void stratify(const std::vector<std::size_t>& spans);
  void merge_strata();
  void probe(Stratum& stratum);
  void probe_first(Stratum& stratum);
  bool probe_grown_samples();
  void measure_set_up();
  void size_samples(double budget);
  [[nodiscard]] std::size_t sample_size() const;
  [[nodiscard]] Cost search_cost(const Stratum& stratum, std::size_t size, bool counted);
  [[nodiscard]] double search_seconds(const Stratum& stratum);

  const Task& task_;
  detail::Random random_;
  std::vector<Stratum> strata_;
  Cost set_up_;
  bool saves_time_ = false;
  std::vector<PairId> sampled_;
};

}  // namespace ncsp::bench
