#include <memory>

#include "run.hpp"

namespace ncsp::cli {
namespace {

constexpr const char* kSolveExamples = R"(Examples:
  ncsp solve grid:n=1e4,k=8,shape=nested --paths --verify
  ncsp solve edges.csv --pairs pairs.csv -o lengths.csv
  ncsp solve circuit.stp -k 64 --method klein --json
  ncsp solve ring:n=1e4,k=8 --faces 2
  ncsp solve lake.geojson --pairs piers.csv -o routes.geojson)";

Listing parse_listing(const std::string& text) {
  if (text == "frontier") return Listing::kFrontier;
  if (text == "marks") return Listing::kMarks;
  throw InputError(fmt::format("'{}' is neither frontier nor marks", text));
}

Argument without_argument(Request& request) {
  std::string names;
  for (const Stage& stage : stages().first(stages().size() - 1)) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", stage.name);
  }
  return {"--without", "STAGE,...", "Turn off stages of the default method: " + names,
          [&request](const std::string& text) {
            request.without += (request.without.empty() ? "" : ",") + text;
          }};
}

}  // namespace

Command solve_command() {
  const auto request = std::make_shared<Request>();
  detail::Run& run = request->run;
  Argument sample = sample_argument(request->checks.max_pairs);
  sample.needs = "--verify";
  std::vector<Argument> arguments = with_solving(
      *request,
      {switch_argument("--paths", "List every path", run.paths),
       {"--path", "I", "List the path of pair I, counted from 1",
        [&run](const std::string& text) { run.path = parse_count(text, 1); }, false, "", "--paths"},
       switch_argument("--edges", "List the pairs on each edge, from left to right", run.edges),
       {"--listing", "HOW", "frontier, in O(l) (default), or marks, as published",
        [&run](const std::string& text) { run.options.listing = parse_listing(text); }},
       without_argument(*request),
       given_union_argument(request->input)});
  arguments.push_back(sample);
  return {"solve", "Find the length, and on request the path, of every pair",
          kSolveExamples + list_methods<PathProblem>() +
              list_methods<TwoFaceProblem>("With --faces 2") +
              list_methods<PolygonProblem>("For a polygon"),
          with_any_input(request->input, std::move(arguments)),
          [request] { return solve(*request); }};
}

}  // namespace ncsp::cli
