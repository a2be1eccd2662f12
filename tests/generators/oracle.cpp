#include "oracle.hpp"

#include <algorithm>
#include <deque>
#include <set>

namespace ncsp::oracle {
namespace {

// The darts on shortest paths out of s, by the distance of their tails. Weights must be positive.
std::vector<DartId> tight_darts(const Graph& graph, VertexId s) {
  const std::vector<Length> distance = distances(graph, s);
  const auto start = [&](DartId d) { return distance[index(graph.tail(d))]; };
  std::vector<DartId> tight;
  for (const DartId d : graph.darts()) {
    if (start(d) + graph.weight(d) == distance[index(graph.head(d))]) tight.push_back(d);
  }
  std::stable_sort(tight.begin(), tight.end(),
                   [&](DartId a, DartId b) { return start(a) < start(b); });
  return tight;
}

// The shortest path whose edges have the greatest total prize.
Path richest_path(const Graph& graph, const Pair& pair, std::span<const DartId> tight,
                  std::span<const int> prize) {
  std::vector<int> best(graph.vertex_count(), -1);
  std::vector<DartId> last(graph.vertex_count());
  best[index(pair.s)] = 0;
  for (const DartId d : tight) {
    const int total = best[index(graph.tail(d))] + prize[index(graph.edge(d))];
    if (total <= best[index(graph.head(d))]) continue;
    best[index(graph.head(d))] = total;
    last[index(graph.head(d))] = d;
  }
  Path path;
  for (VertexId v = pair.t; v != pair.s; v = graph.tail(path.back())) {
    path.push_back(last[index(v)]);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

int side_of(Point a, Point b, Point c) {
  const std::int64_t area = turn(a, b, c);
  return area > 0 ? 1 : area < 0 ? -1 : 0;
}

bool strictly_between(Point a, Point p, Point b) {
  return turn(a, p, b) == 0 && (a.x - p.x) * (b.x - p.x) + (a.y - p.y) * (b.y - p.y) < 0;
}

}  // namespace

std::vector<Length> distances(const Graph& graph, VertexId source) {
  std::vector<Length> distance(graph.vertex_count(), kMaxTotalWeight);
  distance[index(source)] = 0;
  for (std::deque<VertexId> changed{source}; !changed.empty(); changed.pop_front()) {
    for (const DartId d : graph.darts(changed.front())) {
      const Length through = distance[index(changed.front())] + graph.weight(d);
      if (through >= distance[index(graph.head(d))]) continue;
      distance[index(graph.head(d))] = through;
      changed.push_back(graph.head(d));
    }
  }
  return distance;
}

int count_shortest_paths(const Graph& graph, const Pair& pair) {
  std::vector<int> count(graph.vertex_count(), 0);
  count[index(pair.s)] = 1;
  for (const DartId d : tight_darts(graph, pair.s)) {
    int& ways = count[index(graph.head(d))];
    ways = std::min(1'000'000, ways + count[index(graph.tail(d))]);
  }
  return count[index(pair.t)];
}

Path shortest_path(const Graph& graph, const Pair& pair) {
  return richest_path(graph, pair, tight_darts(graph, pair.s),
                      std::vector<int>(graph.edge_count(), 0));
}

// Each pair in turn takes the path that covers the most of what the others leave. An edge that
// stays uncovered counts for more in each round.
std::optional<std::vector<Path>> cover_by_shortest_paths(const Instance& instance) {
  const Graph& graph = instance.graph();
  std::vector<std::vector<DartId>> tight;
  for (const Pair& pair : instance.pairs()) tight.push_back(tight_darts(graph, pair.s));
  std::vector<Path> paths(tight.size());
  std::vector<int> uses(graph.edge_count(), 0);
  std::vector<int> urgency(graph.edge_count(), 1);
  for (int round = 0; round < 2000; ++round) {
    for (std::size_t i = 0; i < paths.size(); ++i) {
      for (const DartId d : paths[i]) --uses[index(graph.edge(d))];
      std::vector<int> prize = urgency;
      for (std::size_t e = 0; e < uses.size(); ++e) prize[e] *= uses[e] == 0 ? 1 : 0;
      paths[i] = richest_path(graph, instance.pairs()[i], tight[i], prize);
      for (const DartId d : paths[i]) ++uses[index(graph.edge(d))];
    }
    if (std::count(uses.begin(), uses.end(), 0) == 0) return paths;
    for (std::size_t e = 0; e < uses.size(); ++e) urgency[e] += uses[e] == 0 ? 1 : 0;
  }
  return std::nullopt;
}

Path walk_around(const PlaneGraph& graph, FaceId face) {
  Path walk{graph.first_dart(face)};
  while (graph.next_left(walk.back()) != walk.front()) walk.push_back(graph.next_left(walk.back()));
  return walk;
}

Path outer_walk(const PlaneGraph& graph) {
  return walk_around(graph, graph.outer_face(ComponentId{0}));
}

std::int64_t turn(Point a, Point b, Point c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

bool is_plane_drawing(const Graph& graph, std::span<const Point> points) {
  std::set<std::pair<std::int64_t, std::int64_t>> places;
  for (const Point& p : points) places.emplace(p.x, p.y);
  if (places.size() != graph.vertex_count()) return false;
  std::vector<std::pair<Point, Point>> segments;
  for (const EdgeId e : graph.edges()) {
    const Point a = points[index(graph.ends(e).u)];
    const Point b = points[index(graph.ends(e).v)];
    for (const Point& p : points) {
      if (strictly_between(a, p, b)) return false;
    }
    for (const auto& [c, d] : segments) {
      if (side_of(a, b, c) * side_of(a, b, d) < 0 && side_of(c, d, a) * side_of(c, d, b) < 0) {
        return false;
      }
    }
    segments.emplace_back(a, b);
  }
  return true;
}

std::string spec_of(std::string_view family, int n, int seed, std::string_view more) {
  std::string spec(family);
  spec += ":n=" + std::to_string(n) + ",seed=" + std::to_string(seed);
  return spec.append(more);
}

}  // namespace ncsp::oracle
