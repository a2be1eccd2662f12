// Minimum cuts and vitality.

#include "binding.hpp"

namespace ncsp::python {
namespace {

using Ids = std::vector<std::int64_t>;

/// Without sources or sinks, it takes the document's own.
template <class Problem>
Found<Problem>* solve_network(const NotedDocument& given, const Ids& sources, const Ids& sinks,
                              const std::string& method, unsigned threads) {
  const auto vertices = [&](const Ids& ids) {
    std::vector<VertexId> checked;
    for (const std::int64_t id : ids) {
      checked.push_back(checked_id<VertexId>(id, given.document->instance.graph().vertex_count()));
    }
    return checked;
  };
  return new Found<Problem>(
      {{to_network(*given.document, vertices(sources), vertices(sinks))}, given.document}, method,
      threads);
}

template <class Problem>
py::class_<Found<Problem>> bind_network(py::module_& module, const char* name) {
  return bind_found(module, name, solve_network<Problem>)
      .def("value", [](const Found<Problem>& found) { return found.answer().value; })
      .def("choice",
           [](const Found<Problem>& found) {
             return std::pair(found.answer().choice.method, found.answer().choice.reason);
           })
      .def("input_edges",
           [](const Found<Problem>& found) {
             return to_integers(found.loaded.document->network.input_edges);
           })
      .def("terminals", [](const Found<Problem>& found) {
        const Network& network = found.loaded.input.network;
        return py::make_tuple(to_integers(network.sources), to_integers(network.sinks));
      });
}

/// Of each edge of the cut, away from the source's side.
Integers cut_capacities(const Found<CutProblem>& found) {
  const Network& network = found.loaded.input.network;
  const Graph& graph = network.instance.graph();
  const std::vector<VertexId> side = source_side(network, found.answer());
  std::vector<Length> capacities;
  for (const EdgeId e : found.answer().edges) {
    const DartId d = graph.dart(e);
    capacities.push_back(
        network.capacity(std::ranges::binary_search(side, graph.head(d)) ? graph.twin(d) : d));
  }
  return to_array(capacities);
}

}  // namespace

void bind_networks(py::module_& module) {
  using FoundCut = Found<CutProblem>;
  bind_network<CutProblem>(module, "Cut")
      .def("edges", [](const FoundCut& found) { return to_integers(found.answer().edges); })
      .def("capacities", cut_capacities)
      .def("source_side",
           [](const FoundCut& found) {
             return to_integers(source_side(found.loaded.input.network, found.answer()));
           })
      .def("flow", [](const FoundCut& found) {
        return to_array(without_gil([&] { return maximum_flow(found.loaded.input.network); }));
      });
  using FoundVitality = Found<VitalityProblem>;
  bind_network<VitalityProblem>(module, "Vitality")
      .def("edges", [](const FoundVitality& found) { return to_array(found.answer().edges); })
      .def("vertices",
           [](const FoundVitality& found) { return to_array(found.answer().vertices); });
}

}  // namespace ncsp::python
