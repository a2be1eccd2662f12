#include "linear/division.hpp"

#include <algorithm>
#include <cmath>

namespace ncsp::detail::linear {
namespace {

/// A *piece* is a connected set of vertices of one colour. Splitting it gives it new colours.
class Splitter {
 public:
  Splitter(const Minor& minor, const Partition& coarse)
      : minor_(minor), graph_(minor.graph), colours_(coarse.count) {
    nodes_.reserve(coarse.part.size());
    for (const std::uint32_t part : coarse.part) nodes_.push_back({part, kNone<DartId>, 0});
  }

  Partition run(Limits limits) {
    constexpr std::uint32_t kOpen = 0xffffffff;
    Partition fine{std::vector<std::uint32_t>(nodes_.size(), kOpen), 0};
    const auto is_open = [&](VertexId v) { return fine.part[index(v)] == kOpen; };
    for (const VertexId v : ids<VertexId>(nodes_.size())) {
      // The last vertex of a search is far out, so the next one has many narrow levels.
      for (VertexId root = v; is_open(v); root = is_open(piece_.back()) ? piece_.back() : v) {
        const Limits found = search(root);
        if (piece_.size() > 1 && (found.size > limits.size || found.boundary > limits.boundary)) {
          weigh_levels(found.size > limits.size);
          split();
          continue;
        }
        for (const VertexId member : piece_) {
          fine.part[index(member)] = fine.count;
          ++steps;
        }
        ++fine.count;
      }
    }
    return fine;
  }

  std::uint64_t steps = 0;

 private:
  struct Node {
    std::uint32_t colour;
    DartId parent;
    std::uint32_t weight;  ///< What the split balances.
  };
  /// Lies before a level of the search, or after the last.
  struct Gap {
    std::size_t place;  ///< In piece_.
    std::uint64_t weight_before = 0;
  };

  /// Lists the piece of `root` level by level, in a colour of its own and weighed by its boundary.
  /// Returns its size and boundary.
  Limits search(VertexId root) {
    const std::uint32_t old = nodes_[root].colour;
    const std::uint32_t own = colours_++;
    nodes_[root] = {own, kNone<DartId>, 0};
    piece_.assign(1, root);
    gaps_.assign(1, {0});
    Limits found{0, 0};
    for (std::size_t i = 0; i < piece_.size(); ++i) {
      if (i == gaps_.back().place) gaps_.push_back({piece_.size()});
      const VertexId v = piece_[i];
      std::uint32_t leaving = 0;
      for (const DartId d : graph_.darts(v)) {
        ++steps;
        Node& head = nodes_[graph_.head[d]];
        leaving += head.colour != own && head.colour != old ? 1 : 0;
        if (head.colour != old) continue;
        head = {own, d, 0};
        piece_.push_back(graph_.head[d]);
      }
      nodes_[v].weight = leaving;
      found.size += minor_.size[v];
      found.boundary += leaving;
    }
    return found;
  }

  void weigh_levels(bool by_size) {
    std::uint64_t weight = 0;
    for (std::size_t gap = 1, i = 0; gap < gaps_.size(); gaps_[gap++].weight_before = weight) {
      for (; i < gaps_[gap].place; ++i, ++steps) {
        if (by_size) nodes_[piece_[i]].weight = minor_.size[piece_[i]];
        weight += nodes_[piece_[i]].weight;
      }
    }
  }

  /// Either level beside a gap separates the piece there.
  [[nodiscard]] std::size_t width(std::size_t gap) const {
    if (gap == 0 || gap + 1 == gaps_.size()) return 0;
    return std::min(gaps_[gap].place - gaps_[gap - 1].place,
                    gaps_[gap + 1].place - gaps_[gap].place);
  }

  /// Cuts at one narrow gap near the middle. Failing that, it cuts at the narrow gaps on both sides
  /// of the middle. Few levels lie between those, since all are wide, so a cycle there is short.
  void split() {
    const auto narrow = static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(piece_.size())));
    const std::uint64_t total = gaps_.back().weight_before;
    std::size_t best = 0;
    std::size_t low = 0;
    std::size_t high = gaps_.size() - 1;
    for (std::size_t gap = 1; gap + 1 < gaps_.size(); ++gap, ++steps) {
      if (width(gap) > narrow) continue;
      const std::uint64_t before = gaps_[gap].weight_before;
      const bool balanced = 3 * std::min(before, total - before) >= total;
      if (balanced && (best == 0 || width(gap) < width(best))) best = gap;
      if (2 * before <= total) low = gap;
      if (2 * before > total) high = std::min(high, gap);
    }
    if (best != 0) {
      paint(std::span(piece_).subspan(gaps_[best].place));
      return;
    }
    paint(std::span(piece_).first(gaps_[low].place));
    paint(std::span(piece_).subspan(gaps_[high].place));
    const std::uint64_t between = gaps_[high].weight_before - gaps_[low].weight_before;
    if (3 * between > 2 * total) split_by_cycle(nodes_[piece_[gaps_[low].place]].colour, between);
  }

  /// Paints about a third to two thirds of the `total` weight that has the colour `middle`.
  ///
  /// On a walk around the search's tree, the other edges open and close like brackets. A stretch
  /// that holds whole brackets has no edge to the rest but at the tree's paths to its two ends. The
  /// first such stretch to reach a third ends in a vertex, or in a bracket that holds less.
  void split_by_cycle(std::uint32_t middle, std::uint64_t total) {
    struct Bracket {
      DartId closed_by;
      std::size_t met_before;
      std::uint64_t weight_before;
    };
    std::vector<Bracket> open{{kNone<DartId>, 0, 0}};
    std::vector<VertexId> met;
    std::uint64_t weight = 0;
    VertexId v = piece_.front();
    const std::uint32_t near = nodes_[v].colour;
    const auto meet = [&] {
      if (nodes_[v].colour != middle) return;
      met.push_back(v);
      weight += nodes_[v].weight;
    };
    meet();
    for (DartId d = graph_.first[v]; 3 * (weight - open.back().weight_before) < total; ++steps) {
      const Node& head = nodes_[graph_.head[d]];
      const bool belongs = head.colour == middle || head.colour == near;
      if (belongs && (head.parent == d || nodes_[v].parent == graph_.twin[d])) {
        v = graph_.head[d];
        if (head.parent == d) meet();
        d = graph_.twin[d];
      } else if (open.back().closed_by == d) {
        open.pop_back();
      } else if (belongs) {
        open.push_back({graph_.twin[d], met.size(), weight});
      }
      d = graph_.clockwise(v, d);
    }
    paint(std::span(met).subspan(open.back().met_before));
  }

  void paint(std::span<const VertexId> vertices) {
    for (const VertexId v : vertices) {
      nodes_[v].colour = colours_;
      ++steps;
    }
    if (!vertices.empty()) ++colours_;
  }

  const Minor& minor_;
  const Region& graph_;
  IdVector<VertexId, Node> nodes_;
  std::uint32_t colours_;
  std::vector<VertexId> piece_;
  std::vector<Gap> gaps_;
};

}  // namespace

Partition refine(const Minor& minor, const Partition& coarse, Limits limits, Work& work) {
  Splitter splitter(minor, coarse);
  Partition fine = splitter.run(limits);
  work.division_steps += splitter.steps;
  return fine;
}

}  // namespace ncsp::detail::linear
