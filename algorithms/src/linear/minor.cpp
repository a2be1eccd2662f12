#include "linear/division.hpp"

#include <utility>

namespace ncsp::detail::linear {
namespace {

class Contraction {
 public:
  explicit Contraction(const Region& fine) : fine_(fine), role_(fine.head.size(), kNone<DartId>) {
    minor.cluster.assign(fine.vertex_count(), kNone<VertexId>);
  }

  /// Grows a ball around each vertex that is still free. One that is hemmed in too soon has only
  /// full balls for neighbours, and joins one of them.
  void grow_clusters(const IdVector<VertexId, std::uint32_t>& sizes, std::uint32_t least_size) {
    std::vector<VertexId> ball;
    for (const VertexId seed : ids<VertexId>(fine_.vertex_count())) {
      if (minor.cluster[seed] != kNone<VertexId>) continue;
      const auto cluster = make_id<VertexId>(seeds_.size());
      std::uint32_t size = 0;
      const auto add = [&](VertexId v) {
        minor.cluster[v] = cluster;
        size += sizes.empty() ? 1 : sizes[v];
        ball.push_back(v);
        ++steps;
      };
      ball.clear();
      add(seed);
      DartId outward = kNone<DartId>;
      for (std::size_t i = 0; i < ball.size() && size < least_size; ++i) {
        for (const DartId d : fine_.darts(ball[i])) {
          ++steps;
          const VertexId beyond = minor.cluster[fine_.head[d]];
          if (beyond == kNone<VertexId>) {
            add(fine_.head[d]);
            add_to_tree(d);
          } else if (beyond != cluster) {
            outward = d;
          }
        }
      }
      if (size >= least_size || outward == kNone<DartId>) {
        seeds_.push_back(seed);
        minor.size.push_back(size);
        continue;
      }
      const VertexId host = minor.cluster[fine_.head[outward]];
      add_to_tree(outward);
      minor.size[host] += size;
      for (const VertexId v : ball) {
        minor.cluster[v] = host;
        ++steps;
      }
    }
  }

  /// A walk around a cluster's tree meets its darts in clockwise order. Of the edges between two
  /// clusters, the one stays that the earlier cluster meets first.
  void write_darts() {
    Region& graph = minor.graph;
    IdVector<VertexId, VertexId> last_met_by(seeds_.size(), kNone<VertexId>);
    for (const VertexId cluster : ids<VertexId>(seeds_.size())) {
      graph.first.push_back(make_id<DartId>(graph.head.size()));
      VertexId v = seeds_[cluster];
      if (fine_.darts(v).empty()) continue;
      const DartId start = fine_.first[v];
      DartId d = start;
      do {
        ++steps;
        const auto added = make_id<DartId>(graph.head.size());
        if (role_[d] == kInTree) {
          v = fine_.head[d];
          d = fine_.twin[d];
        } else if (const VertexId other = minor.cluster[fine_.head[d]]; role_[d] != kNone<DartId>) {
          graph.head.push_back(other);
          graph.twin.push_back(role_[d]);
          graph.twin[role_[d]] = added;
        } else if (other > cluster && std::exchange(last_met_by[other], cluster) != cluster) {
          graph.head.push_back(other);
          graph.twin.push_back(kNone<DartId>);
          role_[fine_.twin[d]] = added;
        }
        d = fine_.clockwise(v, d);
      } while (d != start);
    }
    graph.first.push_back(make_id<DartId>(graph.head.size()));
  }

  Minor minor;
  std::uint64_t steps = 0;

 private:
  static constexpr DartId kInTree{index(kNone<DartId>) - 1};

  void add_to_tree(DartId d) { role_[d] = role_[fine_.twin[d]] = kInTree; }

  const Region& fine_;
  IdVector<DartId, DartId> role_;  ///< kInTree, or the dart of the minor that its twin became.
  IdVector<VertexId, VertexId> seeds_;
};

}  // namespace

Minor contract(const Region& fine, const IdVector<VertexId, std::uint32_t>& sizes,
               std::uint32_t least_size, Work& work) {
  Contraction contraction(fine);
  contraction.grow_clusters(sizes, least_size);
  contraction.write_darts();
  work.division_steps += contraction.steps;
  return std::move(contraction.minor);
}

}  // namespace ncsp::detail::linear
