#pragma once

// The list of problems, and what this layer adds to each: how its input is read, and how its
// answers are written, read back and spoken of. Each does that in one file of src/problems/.

#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

#include "ncsp/cut.hpp"
#include "ncsp/detail/json.hpp"
#include "ncsp/detail/open_input.hpp"
#include "ncsp/detail/report.hpp"
#include "ncsp/two_faces.hpp"
#include "ncsp/vitality.hpp"

namespace ncsp::detail {

/// All that a user can say about an input. A problem refuses what it has no use for.
struct InputOptions : PolygonOptions {
  /// A problem's kName. If it is empty, the input and the answer tell.
  std::string_view problem{};
  bool given_union = false;
  /// By the input's names for them.
  std::vector<std::string> sources{};
  std::vector<std::string> sinks{};
  /// Whether a cut is to come with its source's side, and with a flow.
  bool sides = false;
  bool flow = false;
  /// The answer that is to be read for it, if any.
  std::optional<Json> answer{};

  [[nodiscard]] bool names_ends() const { return !sources.empty() || !sinks.empty(); }
};

/// A problem's input, with what its user calls things.
template <class Problem>
struct Loaded {
  using Terms = std::conditional_t<std::is_same_v<typename Problem::Input, Polygon>,
                                   PolygonDocument, Document>;

  typename Problem::Input input;
  std::shared_ptr<const Terms> document;
};

/// For Options::points.
template <class Problem>
[[nodiscard]] std::span<const Point> points_of(const Loaded<Problem>& loaded) {
  if constexpr (requires { loaded.document->points; }) return loaded.document->points;
  return {};
}

struct StoredFile {
  std::string text;
  std::string_view extension;
};

/// An answer as some program stated it.
template <class Problem>
struct Stated {
  typename Problem::Answer answer{};
  /// For VerifyOptions.
  std::vector<bool> listed{};
  /// Such as a path that is not in the graph. If there are any, the rest is incomplete.
  std::vector<Fault> faults{};
};

template <class Problem>
class Io {
 public:
  using Answer = typename Problem::Answer;
  using Input = Loaded<Problem>;

  /// Whether this input, or the answer in the options, shows that the problem is meant.
  [[nodiscard]] virtual bool recognises(const OpenInput&, const InputOptions&) const {
    return false;
  }
  [[nodiscard]] virtual Input load(OpenInput input, InputOptions options) const = 0;
  /// A file that loads as the same input, in the format of `extension` if the problem has that.
  [[nodiscard]] virtual StoredFile store(const Input& input, std::string_view extension,
                                         const LoadOptions& options) const = 0;

  /// What the user should know of an answer, and what whoever checks or draws it should.
  [[nodiscard]] virtual std::vector<std::string> notices(const Input&, const Answer&) const = 0;
  [[nodiscard]] virtual std::optional<std::string> doubt(const Input&) const { return {}; }
  /// Throws InputError if the run asks for what the answer does not have.
  [[nodiscard]] virtual Report report(const Input&, const Answer&, const Run&) const = 0;

  /// Throws InputError if `json` is malformed, or an answer for another input.
  [[nodiscard]] virtual Stated<Problem> read(const Input& input, const Json& json) const = 0;
  /// Puts the verdict's faults in the user's names and units, and says what it checked.
  virtual std::string explain(const Input&, const Answer&, Method::Promise, Verdict&) const = 0;

 protected:
  /// Trivial, so that a thread may go on using one while the program ends.
  ~Io() = default;
};

using Problems =
    std::tuple<PathProblem, TwoFaceProblem, CutProblem, VitalityProblem, PolygonProblem>;

[[nodiscard]] const Io<PathProblem>& io(PathProblem);
[[nodiscard]] const Io<TwoFaceProblem>& io(TwoFaceProblem);
[[nodiscard]] const Io<CutProblem>& io(CutProblem);
[[nodiscard]] const Io<VitalityProblem>& io(VitalityProblem);
[[nodiscard]] const Io<PolygonProblem>& io(PolygonProblem);

template <class Visit>
void for_each_problem(Visit visit) {
  std::apply([&](auto... problem) { (visit(problem), ...); }, Problems{});
}

/// Calls `visit` with the problem of that name.
template <class Visit>
auto with_problem(std::string_view name, Visit visit) {
  std::optional<decltype(visit(PathProblem{}))> result;
  for_each_problem([&](auto problem) {
    if (problem.kName == name) result.emplace(visit(problem));
  });
  if (!result) throw InputError("unknown problem " + std::string(name));
  return std::move(*result);
}

/// The options' problem, or else the last of the list that recognises its own, or else the first.
[[nodiscard]] inline std::string_view problem_meant(const OpenInput& input,
                                                    const InputOptions& options) {
  std::string_view meant = PathProblem::kName;
  for_each_problem([&](auto problem) {
    if (io(problem).recognises(input, options)) meant = problem.kName;
  });
  return options.problem.empty() ? meant : options.problem;
}

/// Whether an answer gives the path of any pair.
[[nodiscard]] bool states_paths(const Json& answer);

/// What an answer is held to: the promise of the method that it names if that is one of ours, and
/// else that of the default. Without paths, only its lengths can be wrong.
template <class Problem>
[[nodiscard]] Method::Promise stated_promise(const Json& answer) {
  if (!states_paths(answer)) return Method::Promise::kShortest;
  const std::optional<Json> name = answer.get("method");
  for (const MethodFor<Problem>& method : Problem::methods()) {
    if (name && name->text() == method.name) return method.promise;
  }
  return Problem::methods().front().promise;
}

/// What an input must be checked for, before an answer can be held to that promise.
template <class Problem>
[[nodiscard]] Needs needs_for(Method::Promise promise) {
  return promise == Method::Promise::kNonCrossing ? Problem::methods().front().needs
                                                  : Needs::kGraph;
}

/// A verdict in the user's terms.
struct Checked : Verdict {
  std::string covered{};
};

template <class Problem>
[[nodiscard]] Checked check(const Loaded<Problem>& loaded, const typename Problem::Answer& answer,
                            const VerifyOptions& options) {
  Checked checked{Problem::check(loaded.input, answer, options)};
  checked.covered = io(Problem{}).explain(loaded, answer, options.promise, checked);
  return checked;
}

template <class Problem>
[[nodiscard]] Checked check(const Loaded<Problem>& loaded, const Stated<Problem>& stated,
                            VerifyOptions options) {
  if (!stated.faults.empty()) return {{stated.faults.size(), false, stated.faults}};
  options.listed = stated.listed;
  return check(loaded, stated.answer, options);
}

/// Which routes the input's own roads or holes would not allow, if it was changed so that any may.
[[nodiscard]] std::optional<std::string> route_notice(const Document& document,
                                                      const Answer& answer);
[[nodiscard]] std::optional<std::string> route_notice(const PolygonDocument& document,
                                                      const Geodesics& found);

/// "pair 2 (a to b)".
[[nodiscard]] std::string describe_pair(const Document& document, PairId pair);

}  // namespace ncsp::detail
