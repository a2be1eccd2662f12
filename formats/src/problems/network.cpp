#include "problems/network.hpp"

#include <algorithm>

#include "answers/stated.hpp"
#include "ncsp/embed.hpp"

namespace ncsp {

Network to_network(const Document& document, std::vector<VertexId> sources,
                   std::vector<VertexId> sinks) {
  const NetworkDetails& details = document.network;
  if (details.is_lost) {
    throw InputError("the input was read for lengths; set LoadOptions::capacities");
  }
  if (sources.empty() && sinks.empty() && details.sources.empty() && details.sinks.empty()) {
    if (const std::span<const Pair> pairs = document.instance.pairs(); pairs.size() == 1) {
      return to_network(document, {pairs[0].s}, {pairs[0].t});
    }
  }
  if (sources.empty()) sources = details.sources;
  if (sinks.empty()) sinks = details.sinks;
  return {document.instance, std::move(sources), std::move(sinks), details.capacities, embed};
}

namespace detail {
namespace {

/// The answer's "sources" or its "source", say.
std::vector<std::string> stated_terminals(const Json& answer, const std::string& key) {
  std::vector<std::string> names;
  if (const auto several = answer.get(key + "s")) {
    for (const Json& name : *several) names.emplace_back(name.text());
  } else if (const auto one = answer.get(key)) {
    names.emplace_back(one->text());
  }
  return names;
}

std::string listed_names(const Document& document, std::span<const VertexId> vertices) {
  constexpr std::size_t kShown = 5;
  std::string text;
  for (const VertexId v : vertices.first(std::min(vertices.size(), kShown))) {
    text += (text.empty() ? "" : ", ") + document.name(v);
  }
  return vertices.size() > kShown ? fmt::format("{}, ... ({})", text, vertices.size()) : text;
}

}  // namespace

Network network_meant(const Document& document, const std::string& file, InputOptions options) {
  if (options.load.rows == RowKind::kArcs && document.network.capacities.empty() &&
      document.instance.graph().edge_count() > 0) {
    throw InputError(file + ": --rows is for input that leaves it open, and this has edges");
  }
  if (options.sources.empty() && options.sinks.empty() && options.answer) {
    options.sources = stated_terminals(*options.answer, "source");
    options.sinks = stated_terminals(*options.answer, "sink");
  }
  const auto vertices = [&, find = VertexFinder(document)](const char* flag,
                                                           std::span<const std::string> names) {
    std::vector<VertexId> found;
    for (const std::string& name : names) {
      if (found.emplace_back(find(name)) != kNone<VertexId>) continue;
      throw InputError(fmt::format("{}: {} has no vertex '{}'", flag, file, name));
    }
    return found;
  };
  std::vector<VertexId> sources = vertices("--source", options.sources);
  Network network = to_network(document, std::move(sources), vertices("--sink", options.sinks));
  if (network.sources.empty() || network.sinks.empty()) {
    throw InputError(
        "give both --source and --sink, or an input with just one pair (in a suite, set k = 1)");
  }
  return network;
}

StoredFile store_network(const Document& document, const Network& network) {
  const Graph& graph = network.instance.graph();
  if (network.capacities.empty() && document.network.sources.empty()) {
    return {to_ncsp(document), ".ncsp"};
  }
  std::string text = fmt::format("p max {} {}\n", graph.vertex_count(), graph.edge_count());
  for (const VertexId v : network.sources) text += fmt::format("n {} s\n", index(v) + 1);
  for (const VertexId v : network.sinks) text += fmt::format("n {} t\n", index(v) + 1);
  for (const EdgeId e : graph.edges()) {
    const DartId d = graph.dart(e);
    if (network.capacity(graph.twin(d)) != 0) {
      throw InputError("only edges with finite capacities, or only arcs, can be written to a file");
    }
    const Length capacity = network.capacity(d);
    text += fmt::format("a {} {} {}\n", index(graph.tail(d)) + 1, index(graph.head(d)) + 1,
                        capacity == kInfinite ? "inf" : document.length_text(capacity));
  }
  return {std::move(text), ".max"};
}

std::uint64_t input_number(const Document& document, EdgeId e) {
  const std::vector<EdgeId>& wholes = document.network.input_edges;
  return index(wholes.empty() ? e : wholes[index(e)]) + std::uint64_t{1};
}

Report network_report(const Document& document, const Network& network, Length value,
                      const MethodChoice& choice, std::function<void(Output&)> more) {
  const Graph& graph = document.instance.graph();
  Report report{.method = choice.method,
                .sizes = {{"n", graph.vertex_count()}, {"m", graph.edge_count()}},
                .summary = {{"value", document.length_text(value)},
                            {"ends", listed_names(document, network.sources) + " and " +
                                         listed_names(document, network.sinks)}}};
  if (!choice.reason.empty()) report.summary.emplace_back("reason", choice.reason);
  report.members = [&, value, names = Names(document), more = std::move(more)](Output& out) {
    const auto print_terminals = [&](std::string_view key, std::span<const VertexId> vertices) {
      if (vertices.size() == 1) {
        out << "\"" << key << "\": " << names(vertices.front()) << ", ";
      } else {
        (out << "\"" << key << "s\": ").array(vertices, [&](VertexId v) { out << names(v); })
            << ", ";
      }
    };
    print_terminals("source", network.sources);
    print_terminals("sink", network.sinks);
    out << "\"value\": " << document.length_text(value) << ",\n";
    if (!choice.reason.empty()) {
      out << " \"reason\": " << Cell::of_text(std::string(choice.reason)) << ",\n";
    }
    more(out);
  };
  return report;
}

Length stated_value(const Document& document, const Json& answer) {
  const Graph& graph = document.instance.graph();
  check_stated_size(answer, "n", "vertices", graph.vertex_count());
  check_stated_size(answer, "m", "edges", graph.edge_count());
  const Json value = answer.at("value").expect(Json::Type::kNumber, "\"value\" must be a number");
  return stated_length(value, document).value_or(-1);
}

EdgeId stated_edge(const Document& document, const Json& number) {
  const std::optional<std::uint64_t> count = number.count();
  if (!count) number.fail("an edge must be given by its number");
  return make_id<EdgeId>(std::min(*count - 1, document.instance.graph().edge_count()));
}

}  // namespace detail
}  // namespace ncsp
