#include "ncsp/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include "graph/arrays.hpp"
#include "ncsp/detail/build_graph.hpp"
#include "ncsp/error.hpp"
#include "support/counting_sort.hpp"

namespace ncsp {
namespace {

InputError bad_rotation() { return InputError("the rotation must list each half-edge once"); }

VertexId end_at(std::span<const Edge> edges, HalfEdge half) {
  const Edge& edge = edges[index(half) / 2];
  return index(half) % 2 == 0 ? edge.u : edge.v;
}

}  // namespace

struct detail::GraphColumns {
  std::once_flag filled;
  std::vector<VertexId> heads;
  std::vector<Length> weights;
};

Graph::Graph() : columns_(std::make_shared<detail::GraphColumns>()) {}

Graph::Graph(std::size_t vertex_count, std::span<const Edge> edges,
             std::span<const HalfEdge> clockwise)
    : Graph(detail::build_graph(vertex_count, edges, {clockwise.begin(), clockwise.end()})) {}

Graph detail::build_graph(std::size_t vertex_count, std::span<const Edge> edges,
                          std::vector<HalfEdge> clockwise) {
  return GraphArrays::build(vertex_count, edges, std::move(clockwise));
}

Graph detail::GraphArrays::build(std::size_t vertex_count, std::span<const Edge> edges,
                                 std::vector<HalfEdge> clockwise) {
  if (vertex_count > kMaxVertices || edges.size() > kMaxEdges) {
    throw InputError(fmt::format("the graph is over the limit of {} vertices and {} edges",
                                 kMaxVertices, kMaxEdges));
  }
  const IdRange<HalfEdge> halves = ids<HalfEdge>(2 * edges.size());
  if (clockwise.empty()) clockwise.assign(halves.begin(), halves.end());
  if (clockwise.size() != halves.size()) throw bad_rotation();
  Graph graph;
  graph.first_.assign(vertex_count + 1, DartId{0});
  graph.check_and_count(edges);

  VertexId last{0};
  bool by_vertex = true;
  for (const HalfEdge half : clockwise) {
    if (index(half) >= halves.size()) throw bad_rotation();
    const VertexId v = end_at(edges, half);
    by_vertex &= std::exchange(last, v) <= v;
  }
  if (!by_vertex) {
    counting_sort(clockwise, vertex_count, [&](HalfEdge h) { return index(end_at(edges, h)); });
  }
  graph.half_.swap(clockwise);
  graph.make_room(edges.size());
  for (const DartId d : graph.darts()) {
    const HalfEdge half = graph.half_[d];
    graph.arcs_[d].head = end_at(edges, HalfEdge{index(half) ^ 1});
    graph.set_weight(d, edges[index(half) / 2].weight);

    // The half of an edge that comes first waits in forward_ for the other.
    const DartId other = graph.forward_[graph.edge(d)];
    const bool is_first = other == kNone<DartId>;
    if (!is_first && (graph.half_[other] == half || graph.twin_[other] != kNone<DartId>)) {
      throw bad_rotation();
    }
    graph.twin_[is_first ? d : other] = d;
    graph.twin_[d] = other;
    graph.forward_[graph.edge(d)] = is_first || index(half) % 2 == 0 ? d : other;
  }
  return graph;
}

// Requires max_weight_.
void Graph::make_room(std::size_t edge_count) {
  arcs_.resize(2 * edge_count);
  if (max_weight_ >> 32 != 0) high_weight_.resize(2 * edge_count);
  twin_.resize(2 * edge_count);
  half_.resize(2 * edge_count);
  forward_.assign(edge_count, kNone<DartId>);
}

void Graph::set_weight(DartId d, Length weight) {
  arcs_[d].low_weight = static_cast<std::uint32_t>(weight);
  if (!high_weight_.empty()) high_weight_[d] = static_cast<std::uint32_t>(weight >> 32);
}

std::span<const VertexId> Graph::heads() const { return columns().heads; }
std::span<const Length> Graph::weights() const { return columns().weights; }

const detail::GraphColumns& Graph::columns() const {
  std::call_once(columns_->filled, [this] {
    columns_->heads.resize(dart_count());
    columns_->weights.resize(dart_count());
    for (const DartId d : darts()) {
      columns_->heads[index(d)] = head(d);
      columns_->weights[index(d)] = weight(d);
    }
  });
  return *columns_;
}

void Graph::check_and_count(std::span<const Edge> edges) {
  min_weight_ = edges.empty() ? 0 : edges.front().weight;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    const Edge& edge = edges[e];
    for (const VertexId v : {edge.u, edge.v}) {
      if (index(v) >= vertex_count()) {
        throw InputError(fmt::format("edge {} has an end outside the graph", e + 1));
      }
      DartId& count = first_[VertexId{index(v) + 1}];
      count = DartId{index(count) + 1};
    }
    if (edge.weight < 0) throw InputError(fmt::format("edge {} has a negative weight", e + 1));
    if (edge.weight > kMaxTotalWeight - total_weight_) {
      throw InputError(fmt::format("at edge {} the total weight passes the limit of {} (2^61 - 1)",
                                   e + 1, kMaxTotalWeight));
    }
    total_weight_ += edge.weight;
    min_weight_ = std::min(min_weight_, edge.weight);
    max_weight_ = std::max(max_weight_, edge.weight);
  }
  std::uint32_t darts = 0;
  for (DartId& slot : first_) slot = DartId{darts += index(slot)};
}

}  // namespace ncsp
