#include "applications/slit.hpp"

#include <fmt/format.h>

#include <utility>

#include "ncsp/detail/build_graph.hpp"
#include "ncsp/detail/exact.hpp"
#include "ncsp/error.hpp"
#include "ncsp/search.hpp"
#include "support/id_set.hpp"

namespace ncsp::detail {
namespace {

std::vector<EdgeId> edges_along(const Graph& graph, std::span<const Incision> incisions) {
  std::vector<EdgeId> edges;
  for (const Incision& incision : incisions) {
    for (const DartId d : incision.path) edges.push_back(graph.edge(d));
  }
  return edges;
}

class Slitter {
 public:
  Slitter(const Graph& graph, std::uint32_t copies)
      : graph_(graph),
        copies_(copies),
        vertex_count_(copies * graph.vertex_count()),
        on_wall_(graph.vertex_count()) {}

  PlaneGraph run(std::span<const Incision> incisions, std::span<const EdgeId> last_wall) {
    check_weight(last_wall);
    copy_edges(last_wall);
    clockwise_.reserve(2 * edges_.size());
    std::size_t wall_edge = copies_ * graph_.edge_count();
    for (const Incision& incision : incisions) {
      for (std::size_t i = 0; i <= incision.path.size(); ++i) split(incision, i, wall_edge + i);
      wall_edge += incision.path.size();
    }
    for (std::uint32_t copy = 0; copy < copies_; ++copy) {
      for (const VertexId v : graph_.vertices()) {
        if (on_wall_.contains(v)) continue;
        for (const DartId d : graph_.darts(v)) clockwise_.push_back(half(d, copy));
      }
    }
    Graph slit = build_graph(vertex_count_, edges_, std::move(clockwise_));
    edges_ = std::vector<Edge>();  // Makes room for the faces.
    return PlaneGraph(std::move(slit));
  }

 private:
  void check_weight(std::span<const EdgeId> last_wall) const {
    Wide total = Wide{graph_.total_weight()} * copies_;
    for (const EdgeId e : last_wall) total += graph_.weight(graph_.dart(e));
    if (total <= kMaxTotalWeight) return;
    throw InputError(fmt::format(
        "the weights are too large to slit the graph; a total of at most (2^61 - 1) / {} will do",
        copies_ + 1));
  }

  void copy_edges(std::span<const EdgeId> last_wall) {
    edges_.reserve(copies_ * graph_.edge_count() + last_wall.size());
    for (std::uint32_t copy = 0; copy < copies_; ++copy) {
      for (const EdgeId e : graph_.edges()) {
        const Edge edge = graph_.ends(e);
        edges_.push_back({vertex(edge.u, copy), vertex(edge.v, copy), edge.weight});
      }
    }
    for (const EdgeId e : last_wall) edges_.push_back(graph_.ends(e));
  }

  /// Gives each wall its copy of vertex i of the incision. The last wall's edge from there is
  /// `wall_edge`.
  void split(const Incision& incision, std::size_t i, std::size_t wall_edge) {
    const bool has_back = i > 0;
    const bool has_ahead = i < incision.path.size();
    // At either end a corner, which comes just before its dart, stands in for the wall's dart.
    const DartId back = has_back ? graph_.twin(incision.path[i - 1]) : incision.from;
    const DartId ahead = has_ahead ? incision.path[i] : incision.to;
    const VertexId v = graph_.tail(back);
    on_wall_.insert(v);
    const std::uint32_t degree = graph_.degree(v);
    std::uint32_t to_ahead = (index(ahead) + degree - index(back)) % degree;
    if (has_back && to_ahead == 0) to_ahead = degree;

    for (std::uint32_t wall = 0; wall <= copies_; ++wall) {
      const bool is_last = wall == copies_;
      const VertexId at = is_last ? make_id<VertexId>(vertex_count_++) : vertex(v, wall);
      DartId d = back;
      for (std::uint32_t turn = 0; turn < degree; ++turn, d = graph_.clockwise(v, d)) {
        const bool is_back = has_back && turn == 0;
        const bool is_wall = is_back || (has_ahead && turn == to_ahead);
        if (is_wall && is_last) {
          const auto e = make_id<EdgeId>(is_back ? wall_edge - 1 : wall_edge);
          attach(half_edge(e, index(half(d, 0)) % 2 == 1), at);
        } else if (is_wall || turn < to_ahead) {
          if (!is_last) attach(half(d, wall), at);
        } else if (wall > 0) {
          attach(half(d, wall - 1), at);
        }
      }
    }
  }

  void attach(HalfEdge end, VertexId v) {
    Edge& edge = edges_[index(end) / 2];
    (index(end) % 2 == 0 ? edge.u : edge.v) = v;
    clockwise_.push_back(end);
  }

  [[nodiscard]] VertexId vertex(VertexId v, std::uint32_t copy) const {
    return make_id<VertexId>(copy * graph_.vertex_count() + index(v));
  }

  [[nodiscard]] HalfEdge half(DartId d, std::uint32_t copy) const {
    return make_id<HalfEdge>(copy * graph_.dart_count() + index(half_edge_of(graph_, d)));
  }

  const Graph& graph_;
  std::uint32_t copies_;
  std::size_t vertex_count_;
  IdSet<VertexId> on_wall_;
  std::vector<Edge> edges_;
  std::vector<HalfEdge> clockwise_;
};

}  // namespace

std::vector<Incision> shortest_incisions(const Graph& graph, std::span<const Pair> pairs,
                                         Work* work) {
  std::vector<Incision> incisions;
  incisions.reserve(pairs.size());
  Search search(graph, work, &Work::union_darts);
  for (const Pair& pair : pairs) {
    incisions.push_back({pair.s_corner, pair.t_corner, {}});
    search.distance(pair.s, pair.t, &incisions.back().path);
  }
  return incisions;
}

Slit::Slit(const Instance& whole, std::span<const Incision> incisions, std::uint32_t copies,
           Work* work)
    : whole_(whole),
      last_wall_(edges_along(whole.graph(), incisions)),
      instance_(Slitter(whole.graph(), copies).run(incisions, last_wall_), {}, Needs::kGraph) {
  const Graph& graph = instance_.graph();
  for (const Incision& incision : incisions) {
    const DartId first = graph.dart(half_edge_of(whole.graph(), incision.from));
    std::vector<DartId>& rim = rims_.emplace_back(1, first);
    for (DartId d = graph.next_left(first); d != first; d = graph.next_left(d)) rim.push_back(d);
  }
  if (work != nullptr) work->union_darts += graph.dart_count();
}

DartId Slit::original(DartId d) const {
  const Graph& graph = whole_.graph();
  const std::size_t half = index(half_edge_of(instance_.graph(), d));
  const std::size_t in_copies = instance_.graph().dart_count() - 2 * last_wall_.size();
  if (half < in_copies) return graph.dart(make_id<HalfEdge>(half % graph.dart_count()));
  return graph.dart(half_edge(last_wall_[(half - in_copies) / 2], half % 2 == 1));
}

}  // namespace ncsp::detail
