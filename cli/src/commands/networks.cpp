// ncsp cut and ncsp vitality.

#include <memory>

#include "run.hpp"

namespace ncsp::cli {
namespace {

constexpr const char* kCutExamples = R"(Examples:
  ncsp cut pipes.csv --source well --sink town --verify
  ncsp cut grid:n=1e4 --source 1 --source 100 --sink 5050 --flow -o flow.csv
  ncsp cut tube:n=1e5 --json

The weights are the capacities. A column called capacity comes first.)";

constexpr const char* kVitalityExamples = R"(Examples:
  ncsp vitality pipes.csv --source well --sink town --verify
  ncsp vitality tube:n=1e4 --json

Lists the edges and the vertices without which less can flow, and by how much.
The input is read as for a cut.)";

template <class Problem>
Command network_command(const std::shared_ptr<Request>& request, std::string summary,
                        const char* examples, std::vector<Argument> own) {
  Input& input = request->input;
  input.options.problem = Problem::kName;
  return {std::string(Problem::kName), std::move(summary), examples + list_methods<Problem>(),
          with_graph(input, with_solving(*request, with_network(input, std::move(own)))),
          [request] { return solve(*request); }};
}

}  // namespace

Command cut_command() {
  const auto request = std::make_shared<Request>();
  detail::InputOptions& options = request->input.options;
  return network_command<CutProblem>(
      request, "Find a minimum cut between sources and sinks", kCutExamples,
      {switch_argument("--sides", "List the vertices on the source's side", options.sides),
       switch_argument("--flow", "Give a maximum flow, edge by edge", options.flow)});
}

Command vitality_command() {
  const auto request = std::make_shared<Request>();
  return network_command<VitalityProblem>(
      request, "Find how far the maximum flow drops without each edge and vertex",
      kVitalityExamples,
      {{"--sample", "N", "With --verify, check only N edges and vertices",
        sample_argument(request->checks.max_pairs).store}});
}

}  // namespace ncsp::cli
