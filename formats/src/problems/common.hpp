#pragma once

// What the problems on graphs share, and what those with a path for each pair do.

#include <fmt/format.h>

#include <memory>
#include <utility>

#include "ncsp/detail/lanes.hpp"
#include "ncsp/detail/problems.hpp"
#include "ncsp/detail/stopwatch.hpp"

namespace ncsp::detail {

inline constexpr const char* kNoPairs = "there are no pairs; give some with --pairs or -k";
inline constexpr const char* kNoNetwork =
    "--source and --sink are for a cut or vitality; draw takes --cut or --vitality";

template <class Problem>
class GraphIo : public Io<Problem> {
 public:
  [[nodiscard]] StoredFile store(const Loaded<Problem>& input, std::string_view /*extension*/,
                                 const LoadOptions& /*options*/) const override {
    return {to_ncsp(*input.document), ".ncsp"};
  }

 protected:
  [[nodiscard]] static std::shared_ptr<const Document> load_graph(OpenInput input,
                                                                  const InputOptions& options) {
    if (options.given_union && !std::is_same_v<Problem, PathProblem>) {
      throw InputError(fmt::format("--given-union is not for {}", Problem::kTitle));
    }
    if (!options.load.capacities && options.names_ends()) throw InputError(kNoNetwork);
    if ((options.part || options.fill_holes) && !input.is_polygon()) {
      throw InputError("--part and --fill-holes are for a polygon, and the input is a graph");
    }
    return std::make_shared<const Document>(std::move(input).graph(options.load));
  }
};

/// Lists an answer's paths, and adds up the time that takes. A path is made of `Step`s: darts in a
/// graph, and corners in a polygon. Copies share their state.
template <class Step>
class TimedLister {
 public:
  using List = std::function<void(PairId, std::vector<Step>&)>;

  /// Throws InputError if the run asks for a path that the answer does not have.
  TimedLister(const std::function<List()>& make, std::size_t k, const Run& run)
      : all_(run.paths), one_(run.path), state_(std::make_shared<State>(State{make})) {
    if (one_ > k) throw InputError(fmt::format("--path {}: the input has {} pairs", *one_, k));
    if ((lists_any() || run.edges) && k > 0 && !make) {
      throw InputError(fmt::format("the method {} gives lengths only, not paths", run.method));
    }
  }

  /// Whether the run asks for it.
  [[nodiscard]] bool lists(PairId pair) const { return all_ || one_ == index(pair) + 1; }
  [[nodiscard]] bool lists_any() const { return all_ || one_; }

  /// Valid until the next call.
  const std::vector<Step>& operator()(PairId pair) const {
    Stopwatch clock;
    if (!state_->list) state_->list = state_->make();
    state_->list(pair, state_->steps);
    state_->seconds += clock.lap();
    return state_->steps;
  }

  void operator()(PairId pair, std::vector<Step>& steps) const { steps = (*this)(pair); }

  [[nodiscard]] double seconds() const { return state_->seconds; }

 private:
  struct State {
    std::function<List()> make;
    List list{};
    std::vector<Step> steps{};
    double seconds = 0;
  };

  bool all_;
  std::optional<std::size_t> one_;
  std::shared_ptr<State> state_;
};

/// A further fact about each pair, for its row and its JSON.
struct PairFact {
  std::string name;
  std::function<Cell(PairId)> cell;
  bool in_table = true;
  bool in_json = true;
};

/// What the problems with a path for each pair tell in the same way.
struct PairReport {
  /// Has the rows' first columns, and any members that follow the pairs.
  Report report;
  /// The first members of a pair's JSON object, and the last.
  std::function<void(PairId, Output&)> print_ends{};
  std::function<void(PairId, Output&)> print_path{};
  std::vector<PairFact> facts{};

  /// Adds the facts, the columns of the user's pair list, the union's size and the phases.
  template <class Answer, class Step>
  [[nodiscard]] Report finish(const Answer& answer, const TimedLister<Step>& lister,
                              const PairColumns& columns, const Run& run) && {
    report.seconds = [&answer, lister]() -> Report::Named<double> {
      return {{"union", answer.union_seconds},
              {"lengths", answer.lengths_seconds},
              {"listing", lister.seconds()}};
    };
    add_columns(columns);
    add_members(answer.union_size, run);
    return std::move(report);
  }

 private:
  void add_columns(const PairColumns& columns);
  void add_members(const std::optional<UnionSize>& size, const Run& run);
};

/// "pair 1", or "pairs 1, 4 and 7", for those whose count is not 0; or nothing.
[[nodiscard]] std::string list_pairs(std::span<const std::size_t> counts);

/// `facts` are the problem's own. `order` is for --edges, and is called only if there are paths.
[[nodiscard]] Report report_paths(const Document& document, const Answer& answer, const Run& run,
                                  std::vector<PairFact> facts,
                                  const std::function<std::vector<DirectedPair>()>& order);

/// The answer's own warnings, and those about pairs that are missing, have no path or turn where
/// roads only cross.
[[nodiscard]] std::vector<std::string> path_notices(const Document& document, const Answer& answer);

}  // namespace ncsp::detail
