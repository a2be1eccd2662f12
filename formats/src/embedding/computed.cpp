// The terminals of a component can share a face exactly if the graph stays planar with an *apex*:
// a new vertex joined to all of them. If it also stays planar with a *chord* between the two ends
// of each pair, the pairs do not alternate around that face.

#include "embedding/computed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "embedding/planarity.hpp"

namespace ncsp::formats {
namespace {

detail::IdVector<VertexId, VertexId> least_vertex_of_component(const Graph& graph) {
  detail::IdVector<VertexId, VertexId> least(graph.vertex_count(), kNone<VertexId>);
  std::vector<VertexId> stack;
  for (const VertexId root : graph.vertices()) {
    if (least[root] != kNone<VertexId>) continue;
    least[root] = root;
    for (stack.push_back(root); !stack.empty();) {
      const VertexId v = stack.back();
      stack.pop_back();
      for (const DartId d : graph.darts(v)) {
        if (least[graph.head(d)] != kNone<VertexId>) continue;
        least[graph.head(d)] = root;
        stack.push_back(graph.head(d));
      }
    }
  }
  return least;
}

/// The simple graph that libplanarity gets. Its links are the graph's own, one for each bundle of
/// parallel edges, then those to the apexes, then the chords.
class Scaffold {
 public:
  Scaffold(std::size_t vertex_count, std::span<const Edge> edges)
      : edges_(edges),
        graph_(vertex_count, edges),
        next_parallel_(edges.size(), kNone<EdgeId>),
        vertex_count_(vertex_count) {
    detail::IdVector<VertexId, std::uint32_t> latest_link(vertex_count, 0);
    for (const VertexId u : graph_.vertices()) {
      for (const DartId d : graph_.darts(u)) {
        const Link link{u, graph_.head(d)};
        if (link.second <= u) continue;
        std::uint32_t& bundle = latest_link[link.second];
        if (links_.empty() || links_[bundle] != link) {
          bundle = static_cast<std::uint32_t>(links_.size());
          links_.push_back(link);
          first_parallel_.push_back(kNone<EdgeId>);
        }
        next_parallel_[graph_.edge(d)] = std::exchange(first_parallel_[bundle], graph_.edge(d));
      }
    }
    apex_links_end_ = links_.size();
  }

  /// Returns the ends of the pairs that are not trivial.
  std::vector<Link> add_apexes(std::span<const Pair> pairs) {
    if (pairs.empty()) return {};
    const auto component = least_vertex_of_component(graph_);
    detail::IdVector<VertexId, VertexId> apex(graph_.vertex_count(), kNone<VertexId>);
    detail::IdVector<VertexId, bool> joined(graph_.vertex_count());
    std::vector<Link> chords;
    for (const Pair& pair : pairs) {
      if (index(std::max(pair.s, pair.t)) >= graph_.vertex_count()) {
        throw InputError("a pair has a terminal outside the graph");
      }
      if (pair.s == pair.t || component[pair.s] != component[pair.t]) continue;
      chords.emplace_back(std::minmax(pair.s, pair.t));
      VertexId& top = apex[component[pair.s]];
      if (top == kNone<VertexId>) top = make_id<VertexId>(vertex_count_++);
      for (const VertexId terminal : {pair.s, pair.t}) {
        if (!joined[terminal]) links_.emplace_back(terminal, top);
        joined[terminal] = true;
      }
    }
    apex_links_end_ = links_.size();
    return chords;
  }

  void add_chords(std::vector<Link> chords) {
    std::ranges::sort(chords);
    chords.erase(std::unique(chords.begin(), chords.end()), chords.end());
    std::vector<bool> is_edge(chords.size());
    for (const Link& link : links_) {
      const auto found = std::ranges::lower_bound(chords, link);
      if (found != chords.end() && *found == link) is_edge[found - chords.begin()] = true;
    }
    for (std::size_t i = 0; i < chords.size(); ++i) {
      if (!is_edge[i]) links_.push_back(chords[i]);
    }
  }

  [[nodiscard]] Planarity test() const { return test_planarity(vertex_count_, links_); }

  /// The graph alone, as `embedded` has it. Each apex leaves an outer face.
  [[nodiscard]] PlaneGraph plane_graph(const Planarity& embedded) const {
    std::vector<HalfEdge> clockwise;
    clockwise.reserve(graph_.dart_count());
    std::vector<HalfEdge> outer;
    for (const VertexId v : graph_.vertices()) {
      const std::size_t start = clockwise.size();
      std::optional<std::size_t> after_apex;
      for (const DartId d : graph_.darts(v)) {
        if (graph_.head(d) == v) clockwise.push_back(half_edge(graph_.edge(d), graph_.twin(d) < d));
      }
      for (const std::uint32_t link : embedded.around(v)) {
        if (link < first_parallel_.size()) {
          append_bundle(link, v, clockwise);
        } else if (link < apex_links_end_) {
          after_apex = clockwise.size();
        }
      }
      if (after_apex)
        outer.push_back(clockwise[*after_apex < clockwise.size() ? *after_apex : start]);
    }
    PlaneGraph plane(Graph(graph_.vertex_count(), edges_, clockwise));
    for (const HalfEdge half : outer) plane.set_outer_face(plane.dart(half));
    return plane;
  }

  [[noreturn]] void refuse(const Planarity& obstruction, const VertexNamer& name) const {
    const auto list = [&](const std::vector<VertexId>& vertices) {
      std::string text;
      for (const VertexId v : vertices) text += (text.empty() ? "" : ", ") + name(v);
      return text;
    };
    std::vector<VertexId> terminals;
    for (std::size_t v = graph_.vertex_count(); v < vertex_count_; ++v) {
      for (const auto link : obstruction.around(make_id<VertexId>(v))) {
        terminals.push_back(links_[link].first);
      }
    }
    if (terminals.empty()) throw NoEmbedding(describe(obstruction, list), false);

    const Planarity alone =
        test_planarity(graph_.vertex_count(), std::span(links_).first(first_parallel_.size()));
    if (!alone.planar) throw NoEmbedding(describe(alone, list), false);
    std::ranges::sort(terminals);
    throw NoEmbedding(
        fmt::format("the graph is planar, but in no embedding does one face hold the "
                    "terminals {}: a vertex joined to them would complete a K5 or K3,3",
                    list(terminals)),
        true);
  }

 private:
  /// Parallel edges nest, so their two ends see them in opposite orders.
  void append_bundle(std::uint32_t link, VertexId v, std::vector<HalfEdge>& clockwise) const {
    const auto start = static_cast<std::ptrdiff_t>(clockwise.size());
    for (EdgeId e = first_parallel_[link]; e != kNone<EdgeId>; e = next_parallel_[e]) {
      clockwise.push_back(half_edge(e, edges_[index(e)].v == v));
    }
    if (v == links_[link].first) std::reverse(clockwise.begin() + start, clockwise.end());
  }

  /// The next vertex of degree 3 or more along `link` from `v`.
  [[nodiscard]] VertexId follow(const Planarity& obstruction, VertexId v,
                                std::uint32_t link) const {
    for (;;) {
      v = links_[link].first == v ? links_[link].second : links_[link].first;
      const auto links = obstruction.around(v);
      if (links.size() != 2) return v;
      link = links[links[0] == link ? 1 : 0];
    }
  }

  [[nodiscard]] std::string describe(const Planarity& obstruction, auto list) const {
    std::vector<VertexId> branches;
    for (const VertexId v : graph_.vertices()) {
      if (obstruction.around(v).size() > 2) branches.push_back(v);
    }
    const std::string opening = "the graph is not planar: it holds a subdivision of ";
    if (branches.size() == 5) return opening + "K5 on the vertices " + list(branches);
    std::vector<VertexId> far_side;
    for (const std::uint32_t link : obstruction.around(branches.at(0))) {
      far_side.push_back(follow(obstruction, branches[0], link));
    }
    std::ranges::sort(far_side);
    for (const VertexId v : far_side) std::erase(branches, v);
    return fmt::format("{}K3,3 between the vertices {{{}}} and {{{}}}", opening, list(branches),
                       list(far_side));
  }

  std::span<const Edge> edges_;
  Graph graph_;
  /// Each bundle is a linked list of edges.
  std::vector<EdgeId> first_parallel_;
  detail::IdVector<EdgeId, EdgeId> next_parallel_;
  std::size_t vertex_count_;
  std::vector<Link> links_;
  std::size_t apex_links_end_ = 0;
};

}  // namespace

PlaneGraph compute_embedding(std::size_t vertex_count, std::span<const Edge> edges,
                             std::span<const Pair> pairs, const VertexNamer& name) {
  Scaffold scaffold(vertex_count, edges);
  scaffold.add_apexes(pairs);
  const Planarity result = scaffold.test();
  if (!result.planar) scaffold.refuse(result, name);
  return scaffold.plane_graph(result);
}

std::optional<PlaneGraph> compute_uncrossed_embedding(std::size_t vertex_count,
                                                      std::span<const Edge> edges,
                                                      std::span<const Pair> pairs) {
  Scaffold scaffold(vertex_count, edges);
  scaffold.add_chords(scaffold.add_apexes(pairs));
  const Planarity result = scaffold.test();
  if (!result.planar) return std::nullopt;
  return scaffold.plane_graph(result);
}

}  // namespace ncsp::formats
