#include <memory>

#include "ncsp/detail/random.hpp"
#include "ncsp/error.hpp"
#include "timing/timing.hpp"

namespace ncsp::bench {
namespace {

/// The paths of a corridor have Theta(n^2) darts in all, so listing stops at about this many.
constexpr std::size_t kListedDarts = 2'000'000;

std::vector<PairId> choose_listed_pairs(const Answer& answer, const Job& job, Facts& facts) {
  std::vector<PairId> pairs;
  pairs.reserve(answer.lengths.size());
  for (const PairId p : ids<PairId>(answer.lengths.size())) pairs.push_back(p);
  detail::Random(job.seed).shuffle(pairs);

  const Lister list = answer.make_lister();
  std::vector<DartId> path;
  std::size_t paths = 0;
  std::size_t darts = 0;
  for (; paths < pairs.size() && darts < kListedDarts; ++paths) {
    list(pairs[paths], path);
    darts += path.size();
  }
  pairs.resize(paths);
  facts.set("paths_listed", paths);
  facts.set("darts_listed", darts);
  return pairs;
}

}  // namespace

std::vector<Phase> listing_phases(const Answer& answer, const Job& job, Facts& facts) {
  if (!answer.make_lister) throw InputError(job.method + " gives no paths to list");
  const auto lister = std::make_shared<Lister>();
  const auto build_index = [lister, &answer] {
    *lister = nullptr;
    return Lap{seconds_of([&] { *lister = answer.make_lister(); })};
  };
  auto list = [lister, pairs = choose_listed_pairs(answer, job, facts),
               path = std::vector<DartId>()]() mutable {
    return Lap{seconds_of([&] {
      for (const PairId p : pairs) (*lister)(p, path);
    })};
  };
  return {{.name = "index", .run = build_index}, {.name = "listing", .run = std::move(list)}};
}

}  // namespace ncsp::bench
