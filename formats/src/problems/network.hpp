#pragma once

// What cuts and vitality share: a graph that is read for its capacities, with sources and sinks.

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "problems/common.hpp"

namespace ncsp::detail {

/// The sources and the sinks are those that the flags name, or else the answer, or else the input.
[[nodiscard]] Network network_meant(const Document& document, const std::string& file,
                                    InputOptions options);

/// As .ncsp, or as a DIMACS maximum flow problem if it has arcs or several sources or sinks.
[[nodiscard]] StoredFile store_network(const Document& document, const Network& network);

template <class Problem>
class NetworkIo : public GraphIo<Problem> {
 public:
  [[nodiscard]] StoredFile store(const Loaded<Problem>& input, std::string_view /*extension*/,
                                 const LoadOptions& /*options*/) const override {
    return store_network(*input.document, input.input.network);
  }

 protected:
  [[nodiscard]] static Loaded<Problem> load_network(OpenInput input, InputOptions options) {
    const std::string file = input.name();
    options.load.capacities = true;
    const auto document = GraphIo<Problem>::load_graph(std::move(input), options);
    return {{network_meant(*document, file, std::move(options))}, document};
  }
};

/// From 1. A piece of an edge that was split has the number of the whole.
[[nodiscard]] std::uint64_t input_number(const Document& document, EdgeId e);

/// A report with all that is not a row. Its members are the terminals, the value and the reason,
/// and then what `more` prints.
[[nodiscard]] Report network_report(const Document& document, const Network& network, Length value,
                                    const MethodChoice& choice, std::function<void(Output&)> more);

/// Checks the answer's sizes, and gives its "value", or -1 if no cut can have that.
[[nodiscard]] Length stated_value(const Document& document, const Json& answer);

/// From its number, which counts from 1. One that is not in the graph becomes the edge count.
[[nodiscard]] EdgeId stated_edge(const Document& document, const Json& number);

}  // namespace ncsp::detail
