// A random spanning tree of a grid with random diagonals, and a few of its other edges: a graph
// full of cut vertices, bridges and long faces. Slits run in from the right side, so that the
// outer face holds a constant share of the vertices.

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "circle.hpp"
#include "weights.hpp"

namespace ncsp::generators {
namespace {

// The rows between two slits, and the columns that no slit reaches.
constexpr std::int64_t kBand = 64;
// One in this many of the edges outside the tree is kept.
constexpr std::uint64_t kKeepOneIn = 12;

using Link = std::pair<VertexId, VertexId>;

std::vector<Link> slit_grid_with_diagonals(std::int64_t n, std::int64_t width,
                                           detail::Random& random) {
  std::vector<Link> links;
  links.reserve(3 * n);
  const auto link = [&](std::int64_t u, std::int64_t v) {
    if (v < n) links.emplace_back(make_id<VertexId>(u), make_id<VertexId>(v));
  };
  for (std::int64_t i = 0; i < n; ++i) {
    const std::int64_t x = i % width;
    const bool below_slit = (i / width + 1) % kBand == 0;
    if (x + 1 < width) link(i, i + 1);
    if (below_slit && x >= kBand) continue;
    link(i, i + width);
    if (x + 1 == width) continue;
    const std::int64_t lean = random.between(0, 1);
    link(i + lean, i + width + 1 - lean);
  }
  return links;
}

// Kruskal's algorithm on a random order.
std::vector<bool> choose_links(const std::vector<Link>& links, std::size_t n,
                               detail::Random& random) {
  std::vector<std::uint32_t> order(links.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<std::uint8_t> rank(n, 0);
  std::vector<std::uint32_t> parent(n);
  std::iota(parent.begin(), parent.end(), 0);
  boost::disjoint_sets<std::uint8_t*, std::uint32_t*> trees(rank.data(), parent.data());

  std::vector<bool> chosen(links.size());
  for (const std::uint32_t i : order) {
    const std::uint32_t a = trees.find_set(index(links[i].first));
    const std::uint32_t b = trees.find_set(index(links[i].second));
    if (a != b) trees.link(a, b);
    chosen[i] = a != b || random.below(kKeepOneIn) == 0;
  }
  return chosen;
}

}  // namespace

Blueprint sparse(Spec& spec) {
  const std::int64_t n = spec.n;
  const std::int64_t width = floor_sqrt(n - 1) + 1;
  Blueprint plan(n, n + n / 5, settle(spec.k, std::max(width / 2, n / 32)));
  for (std::int64_t i = 0; i < n; ++i) plan.add_vertex(i % width, i / width);

  detail::Random random = random_for(Stream::kTopology, spec.seed);
  const std::vector<Link> links = slit_grid_with_diagonals(n, width, random);
  const std::vector<bool> chosen = choose_links(links, n, random);
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (chosen[i]) plan.add_edge(links[i].first, links[i].second);
  }
  weigh(plan, settle(spec.weights, Weights::kUniform), spec.seed);
  return plan;
}

}  // namespace ncsp::generators
