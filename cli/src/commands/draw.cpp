#include <filesystem>
#include <memory>

#include "command.hpp"
#include "run.hpp"

namespace ncsp::cli {
namespace {

constexpr std::uint64_t kSmallestPicture = 100;
constexpr std::uint64_t kLargestPicture = 100'000;

constexpr const char* kDrawFooter = R"(Examples:
  ncsp draw delaunay:n=2000,k=12 -o paths.svg
  ncsp draw edges.csv --pairs pairs.csv --wrong-paths -o paths.svg
  ncsp draw pinwheel:n=24 --steps -o steps
  ncsp draw ring:n=400,k=6 --faces 2 -o walks.svg
  ncsp draw pipes.csv --cut --source well --sink town -o cut.svg
  ncsp draw lake.geojson -k 8 -o paths.svg
  ncsp solve grid:n=400,k=6 --method astar --paths --json | ncsp draw grid:n=400,k=6 - -o paths.svg)";

/// Into the folder that is the request's output. Those of an earlier, longer sweep are removed.
Exit draw_steps(Request request) {
  const detail::InputOptions& options = request.input.options;
  if (request.output == "-" || !request.answer.empty() || !options.problem.empty() ||
      request.picture.wrong_paths) {
    throw InputError("--steps draws our own paths on one face, into the folder that -o names");
  }
  request.picture.solve.given_union = options.given_union;
  const std::vector<std::string> pictures =
      detail::draw_steps(request.input.load(Needs::kWellFormed), request.picture);
  std::error_code error;
  std::filesystem::create_directories(request.output, error);
  if (error)
    throw InputError(
        fmt::format("{}: cannot make the folder: {}", request.output, error.message()));
  const auto file = [&](std::size_t step) {
    return fmt::format("{}/step-{:03}.svg", request.output, step);
  };
  for (std::size_t step = 0; step < pictures.size(); ++step)
    write_output(file(step), pictures[step], ".svg");
  for (std::size_t step = pictures.size(); std::filesystem::remove(file(step));) ++step;
  return Exit::kDone;
}

}  // namespace

Command draw_command() {
  const auto request = std::make_shared<Request>();
  Input& input = request->input;
  detail::DrawOptions& options = request->picture;
  const auto store_answer = [&r = *request](const std::string& text) { r.answer = text; };
  std::vector<Argument> arguments{
      {"ANSWER", "", "Draw and check this JSON answer, in place of ours", store_answer},
      {"--answer", "FILE", "The same", store_answer},
      output_argument(request->output),
      switch_argument("--wrong-paths", "Add, dashed, the paths that the LCA forest gets wrong",
                      options.wrong_paths),
      switch_argument("--steps", "Draw each step of ImplicitPaths, into the folder that -o names",
                      request->steps),
      switch_argument("--layout", "Ignore the coordinates and lay out the embedding",
                      options.ignore_coordinates),
      {"--size", "PIXELS", fmt::format("The graph's longer side (default {})", options.size),
       [&options](const std::string& text) {
         options.size = static_cast<double>(parse_count(text, kSmallestPicture, kLargestPicture));
       }},
      given_union_argument(input),
      threads_argument(options.solve),
      problem_switch("--cut", "Draw a minimum cut in place of paths", CutProblem::kName, input),
      problem_switch("--vitality", "Shade the edges by their vitality, in place of paths",
                     VitalityProblem::kName, input)};
  return {"draw", "Draw an input and its answer as SVG", kDrawFooter,
          with_any_input(input, with_network(input, std::move(arguments))),
          [request] { return request->steps ? draw_steps(*request) : draw(*request); }};
}

}  // namespace ncsp::cli
