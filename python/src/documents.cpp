// Graphs: from files and arrays, and back to arrays.

#include <cmath>

#include "binding.hpp"
#include "ncsp/detail/arrays.hpp"
#include "ncsp/detail/boundary.hpp"
#include "ncsp/detail/layout.hpp"
#include "ncsp/generate.hpp"
#include "ncsp/solve.hpp"

namespace ncsp::python {
namespace {

using detail::GraphArrays;
using GivenNumbers = std::variant<Integers, Array<double>, std::vector<std::string>>;

/// What a graph and its pairs are checked for.
struct Demands {
  Needs needs;
  bool two_faces = false;
  bool capacities = false;
};

detail::Numbers to_numbers(const GivenNumbers& given) {
  if (const auto* integers = std::get_if<0>(&given)) return view(*integers);
  if (const auto* doubles = std::get_if<1>(&given)) return view(*doubles);
  return std::span(std::get<2>(given));
}

std::vector<Pair> to_pairs(const Integers& terminals, std::size_t vertex_count) {
  const auto flat = view(terminals);
  std::vector<Pair> pairs(flat.size() / 2);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    pairs[i] = {checked_id<VertexId>(flat[2 * i], vertex_count),
                checked_id<VertexId>(flat[2 * i + 1], vertex_count)};
  }
  return pairs;
}

NotedDocument make_loaded(LoadOptions options,
                          const std::function<Document(const LoadOptions&)>& make) {
  const ReleasedGil released;
  NotedDocument loaded;
  options.warn = [&](const std::string& notice) { loaded.notices.push_back(notice); };
  loaded.document = std::make_shared<const Document>(make(options));
  return loaded;
}

NotedDocument load_file(const std::string& input, const std::optional<std::string>& pairs,
                        std::optional<std::size_t> k, const std::string& shape, std::uint64_t seed,
                        const std::optional<std::string>& coordinates, const std::string& weight,
                        int precision, bool join, bool capacities, std::optional<bool> arcs) {
  const auto rows = arcs == true ? RowKind::kArcs : RowKind::kEdges;
  return make_loaded({.needs = Needs::kGraph,
                      .precision = precision,
                      .pairs_file = pairs,
                      .k = k,
                      .shape = shape,
                      .seed = seed,
                      .coordinates_file = coordinates,
                      .weight_column = weight,
                      .join_crossings = join,
                      .capacities = capacities,
                      .rows = arcs ? std::optional(rows) : std::nullopt},
                     [&](const LoadOptions& options) { return load(input, options); });
}

NotedDocument load_arrays(std::size_t vertex_count, std::vector<std::string> names,
                          GraphArrays::Kind kind, const Integers& ends, const GivenNumbers& weights,
                          const GivenNumbers& coordinates, const std::vector<std::string>& curves,
                          const Integers& rotation, const Integers& terminals, Demands demands,
                          int precision, bool join) {
  GraphArrays arrays{vertex_count,        std::move(names),        kind,   view(ends),
                     to_numbers(weights), to_numbers(coordinates), curves, view(rotation)};
  const std::vector<Pair> pairs = to_pairs(terminals, vertex_count);
  return make_loaded({.needs = demands.needs,
                      .precision = precision,
                      .join_crossings = join,
                      .two_faces = demands.two_faces,
                      .capacities = demands.capacities},
                     [&](const LoadOptions& options) {
                       return detail::from_arrays(std::move(arrays), pairs, options);
                     });
}

/// Without `terminals` the document keeps its own pairs.
NotedDocument check_pairs(const NotedDocument& loaded, const std::optional<Integers>& terminals,
                          Demands demands) {
  const Instance& instance = loaded.document->instance;
  if (!terminals && !demands.two_faces && instance.meets(demands.needs))
    return {loaded.document, {}};
  std::vector<Pair> pairs(instance.pairs().begin(), instance.pairs().end());
  if (terminals) pairs = to_pairs(*terminals, instance.graph().vertex_count());
  return make_loaded({.needs = demands.needs, .two_faces = demands.two_faces},
                     [&](const LoadOptions& options) {
                       return detail::with_pairs(*loaded.document, pairs, options);
                     });
}

/// The counts of vertices and edges, and the decimal places of weights.
py::tuple sizes(const NotedDocument& loaded) {
  const Graph& graph = loaded.document->instance.graph();
  return py::make_tuple(graph.vertex_count(), graph.edge_count(), loaded.document->weight_decimals);
}

/// Whether these demands rest on an embedding that the input did not give.
bool embedding_is_chosen(const NotedDocument& loaded, Demands demands) {
  return loaded.document->embedding == EmbeddingSource::kComputed &&
         (demands.needs != Needs::kGraph || demands.two_faces);
}

/// u, v and the weight of each edge.
Integers edge_rows(const NotedDocument& loaded) {
  const Graph& graph = loaded.document->instance.graph();
  std::vector<std::int64_t> rows;
  for (const EdgeId e : graph.edges()) {
    const Edge edge = graph.ends(e);
    rows.insert(rows.end(), {index(edge.u), index(edge.v), edge.weight});
  }
  return to_array(rows);
}

Integers terminals_of(const NotedDocument& loaded) {
  std::vector<VertexId> terminals;
  for (const Pair& pair : loaded.document->instance.pairs()) {
    terminals.insert(terminals.end(), {pair.s, pair.t});
  }
  return to_integers(terminals);
}

detail::Position in_users_units(const Document& document, const Point& point) {
  const double unit = std::pow(10.0, document.point_decimals);
  return {static_cast<double>(point.x) / unit, static_cast<double>(point.y) / unit};
}

Array<detail::Position> positions(const NotedDocument& loaded) {
  std::vector<detail::Position> all;
  for (const Point& point : loaded.document->points) {
    all.push_back(in_users_units(*loaded.document, point));
  }
  return to_array(all);
}

/// Where each vertex is, and the corners of the edges that bend.
py::tuple layout(const NotedDocument& loaded) {
  const Document& document = *loaded.document;
  detail::Layout drawn;
  if (document.points.empty()) {
    drawn = without_gil([&] { return detail::plane_layout(document.instance); });
  }
  for (const Point& p : document.points) drawn.vertices.push_back(in_users_units(document, p));
  for (const Bend& bend : document.bends) {
    drawn.bends[bend.edge].push_back(in_users_units(document, bend.point));
  }
  py::dict bends;
  for (const auto& [edge, corners] : drawn.bends) bends[py::int_(index(edge))] = to_array(corners);
  return py::make_tuple(to_array<detail::Position>({drawn.vertices.begin(), drawn.vertices.end()}),
                        bends);
}

Integers boundary(const NotedDocument& loaded) {
  return to_integers(without_gil(
      [&] { return detail::boundary_vertices(loaded.document->instance.plane_graph()); }));
}

/// For a path's vertices and edges: each of the input's edges on it, and 1 if it is taken forwards.
Integers input_steps(const NotedDocument& loaded, const Integers& vertices, const Integers& edges) {
  const Graph& graph = loaded.document->instance.graph();
  const std::vector<EdgeId>& whole = loaded.document->network.input_edges;
  std::vector<std::int64_t> steps;
  for (py::ssize_t i = 0; i < edges.size(); ++i) {
    const auto e = checked_id<EdgeId>(edges.at(i), graph.edge_count());
    const std::int64_t number = index(whole.empty() ? e : whole[index(e)]);
    if (!steps.empty() && steps.end()[-2] == number) continue;
    steps.insert(steps.end(), {number, index(graph.ends(e).u) == vertices.at(i)});
  }
  return to_array(steps);
}

py::list pair_columns(const NotedDocument& loaded) {
  py::list columns;
  for (const PairColumn& column : loaded.document->pair_columns) {
    py::list cells;
    const bool is_whole = detail::Cell::type_of(column.cells) == detail::Cell::Type::kNumber;
    for (const py::handle text : to_texts(column.cells)) {
      const auto cell = py::reinterpret_borrow<py::object>(text);
      cells.append(column.is_measured ? py::object(py::float_(cell))
                   : is_whole         ? py::object(py::int_(cell))
                                      : cell);
    }
    columns.append(py::make_tuple(to_text(column.name), cells));
  }
  return columns;
}

/// Another program's answer for a document, a file or a spec: its faults, and the notices.
py::tuple check_stated(const std::variant<NotedDocument, std::string>& given,
                       const std::string& name, const std::string& text, bool two_faces,
                       std::size_t max_pairs, const Stop& stop) {
  Notices notices;
  Notices faults;
  without_gil([&] {
    detail::InputOptions options;
    options.load.warn = [&](const std::string& notice) { notices.push_back(notice); };
    if (two_faces) options.problem = TwoFaceProblem::kName;
    const detail::Json json = options.answer.emplace(detail::Json::parse(name, text));
    const auto* noted = std::get_if<NotedDocument>(&given);
    auto input = noted != nullptr ? detail::OpenInput(*noted->document)
                                  : detail::OpenInput(std::get<std::string>(given), options.load);
    const Verdict verdict = detail::with_problem(
        problem_meant(input, options), [&]<class Problem>(Problem problem) -> Verdict {
          const Method::Promise promise = detail::stated_promise<Problem>(json);
          options.load.needs = detail::needs_for<Problem>(promise);
          const auto loaded = detail::io(problem).load(std::move(input), options);
          return check(loaded, detail::io(problem).read(loaded, json),
                       stop.checking(promise, max_pairs));
        });
    for (const Fault& fault : verdict.faults) faults.push_back(fault.message);
  });
  return py::make_tuple(to_texts(faults), to_texts(notices));
}

}  // namespace

void bind_documents(py::module_& module) {
  py::class_<Demands>(module, "Demands").def_static("of", [](const std::string& method) {
    return Demands{find_method(method).needs};
  });
  module.attr("ANY_GRAPH") = Demands{Needs::kGraph};
  module.attr("ONE_FACE") = Demands{Needs::kCommonFace};
  module.attr("TWO_FACES") = Demands{Needs::kGraph, true};
  module.attr("NETWORK") = Demands{Needs::kGraph, false, true};
  py::enum_<GraphArrays::Kind>(module, "Kind")
      .value("edges", GraphArrays::Kind::kEdges)
      .value("arcs", GraphArrays::Kind::kArcs)
      .value("matrix", GraphArrays::Kind::kMatrix);
  py::class_<NotedDocument>(module, "Document")
      .def("notices", [](const NotedDocument& loaded) { return to_texts(loaded.notices); })
      .def("check_pairs", check_pairs)
      .def("sizes", sizes)
      .def("format", [](const NotedDocument& loaded) { return loaded.document->format; })
      .def("lost_capacities",
           [](const NotedDocument& loaded) { return loaded.document->network.is_lost; })
      .def("embedding_is_chosen", embedding_is_chosen)
      .def("names", [](const NotedDocument& loaded) { return to_texts(loaded.document->names); })
      .def("edge_rows", edge_rows)
      .def("input_steps", input_steps)
      .def("pair_columns", pair_columns)
      .def("pack", pack_document)
      .def("terminals", terminals_of)
      .def("positions", positions)
      .def("layout", layout)
      .def("boundary", boundary);
  py::class_<Stop>(module, "Stop").def(py::init()).def("request", [](Stop& stop) {
    stop.requested = true;
  });
  module.def("unpack_document", unpack_document).def("check_stated", check_stated);
  module.def("named_columns", [](const std::vector<std::string>& header, bool of_axes) {
    return detail::named_columns(header, of_axes);
  });
  module.def("is_spec", [](const std::string& text) { return is_spec(text); });
  module.def("load_file", load_file).def("load_arrays", load_arrays);
}

}  // namespace ncsp::python
