#include "ncsp/detail/boundary.hpp"

#include <memory>

#include "arguments.hpp"
#include "command.hpp"
#include "ncsp/detail/letters.hpp"

namespace ncsp::cli {
namespace {

struct BoundaryRequest {
  Input input;
  bool json = false;
};

constexpr const char* kBoundaryFooter = R"(Examples:
  ncsp boundary streets.graphml --crossings join
  ncsp boundary surface.obj --json

This is the face on which -k places its pairs. Any pairs of these vertices can be solved, unless
two of them alternate in this order.)";

Exit run_boundary(const BoundaryRequest& request) {
  const Document document = request.input.load(Needs::kWellFormed);
  const std::vector<VertexId> vertices = detail::boundary_vertices(document.instance.plane_graph());
  const detail::Names names(document);
  detail::Output out(print);
  if (request.json) {
    (out << "{\"vertices\": ").array(vertices, [&](VertexId v) { out << names(v); }) << "}\n";
  } else {
    for (const VertexId v : vertices) out << detail::printable(names(v).text) << "\n";
  }
  out.flush();
  return Exit::kDone;
}

}  // namespace

Command boundary_command() {
  const auto request = std::make_shared<BoundaryRequest>();
  request->input.options.load.k = 0;  // The input's own pairs have no say in the embedding.
  return {"boundary", "List in order the vertices that may be terminals", kBoundaryFooter,
          with_graph(request->input, {switch_argument("--json", "Print JSON", request->json)}),
          [request] { return run_boundary(*request); }};
}

}  // namespace ncsp::cli
