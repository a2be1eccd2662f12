#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "support/brute_force.hpp"
#include "support/sketch.hpp"

namespace ncsp::test {

/// Algorithm ImplicitPaths of Balzotti and Franciosa, line by line, on explicit paths and edge
/// sets. One thing is added: where a face touches the path twice, its near side is taken first.
class PaperLoop {
 public:
  /// Requires a union of shortest paths with positive weights.
  explicit PaperLoop(const Instance& instance) : instance_(instance) { add_pendant_terminals(); }

  /// By pair, in the instance's darts and the pair's own direction.
  std::vector<Path> paths() {
    const std::span<const Terminal> ends = instance_.boundary();
    std::vector<Path> paths(instance_.pairs().size());
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      if (open.empty() || ends[open.back()].pair != ends[i].pair) {
        open.push_back(i);
        continue;
      }
      Path path = leftmost_path(graph_.twin(to_terminal_[open.back()]), to_terminal_[i]);
      while (take_shortcut(path, true) || take_shortcut(path, false)) {
      }
      remove_left_of(path);
      paths[index(ends[i].pair)] = in_instance(path, !ends[i].is_t);
      open.pop_back();
    }
    return paths;
  }

 private:
  /// The paper's terminals are pendant, which also orders those that share a corner.
  void add_pendant_terminals() {
    const PlaneGraph& given = instance_.plane_graph();
    const std::span<const Terminal> ends = instance_.boundary();
    Sketch sketch = sketch_of(given);
    std::vector<EdgeId> pendant(ends.size());
    const auto component = [&](std::size_t i) {
      return given.component(instance_.vertex(ends[i]));
    };
    for (std::size_t first = 0, last = 0; first < ends.size(); first = last) {
      while (last < ends.size() && component(last) == component(first)) ++last;
      // The boundary may begin in the middle of a corner.
      std::size_t start = first;
      while (instance_.corner(ends[start]) == instance_.corner(ends[last - 1])) ++start;
      for (std::size_t step = 0; step < last - first; ++step) {
        const std::size_t i = first + (start - first + step) % (last - first);
        pendant[i] = sketch.add_pendant(instance_.vertex(ends[i]),
                                        half_of(given, instance_.corner(ends[i])));
      }
    }
    for (const EdgeId e : pendant) sketch.edges[index(e)].weight = 0;
    graph_ = sketch.build();
    for (const EdgeId e : pendant) to_terminal_.push_back(graph_.dart(e));
    remains_.assign(graph_.edge_count(), true);
  }

  [[nodiscard]] bool remains(DartId d) const { return remains_[index(graph_.edge(d))]; }

  /// A left-first search in U_i.
  [[nodiscard]] Path leftmost_path(DartId first, DartId last) const {
    std::vector<bool> seen(graph_.vertex_count());
    seen[index(graph_.tail(first))] = true;
    Path path{first};
    while (path.back() != last) {
      const VertexId v = graph_.head(path.back());
      const DartId back = graph_.twin(path.back());
      seen[index(v)] = true;
      DartId d = graph_.clockwise(v, back);
      while (d != back && (!remains(d) || seen[index(graph_.head(d))])) d = graph_.clockwise(v, d);
      if (d == back) {
        path.pop_back();
      } else {
        path.push_back(d);
      }
    }
    return path;
  }

  /// The darts that leave the tail of `after`, clockwise strictly between it and `before`.
  [[nodiscard]] Path between(DartId after, DartId before) const {
    const VertexId v = graph_.tail(after);
    Path darts;
    for (DartId d = graph_.clockwise(v, after); d != before; d = graph_.clockwise(v, d)) {
      darts.push_back(d);
    }
    return darts;
  }

  /// Whether the face on the left of `d` is an inner face of U_i.
  [[nodiscard]] bool is_inner_face(DartId d) const {
    return std::ranges::all_of(face_walk(graph_, d), [&](DartId side) {
      return remains(side) && index(graph_.edge(side)) < instance_.graph().edge_count();
    });
  }

  /// A near side has its face on its right, and a far side between itself and the path.
  bool take_shortcut(Path& path, bool near) const {
    const std::vector<VertexId> on_path = vertices_of(graph_, path);
    for (auto from = path.begin() + 1; from != path.end(); ++from) {
      for (const DartId d : between(*from, graph_.twin(from[-1]))) {
        if (!is_inner_face(near ? graph_.twin(d) : d)) continue;
        Path side{d};
        while (std::ranges::find(on_path, graph_.head(side.back())) == on_path.end()) {
          side.push_back(near ? graph_.next_right(side.back()) : graph_.next_left(side.back()));
        }
        const auto to =
            path.begin() + (std::ranges::find(on_path, graph_.head(side.back())) - on_path.begin());
        if (to <= from || weight_of(graph_, side) > weight_of(graph_, {from, to})) continue;
        const auto gap = path.erase(from, to);
        path.insert(gap, side.begin(), side.end());
        return true;
      }
    }
    return false;
  }

  /// U_{i+1} is the part of U_i on the right of the path.
  void remove_left_of(const Path& path) {
    const std::vector<VertexId> on_path = vertices_of(graph_, path);
    Path flood;
    for (std::size_t i = 1; i < path.size(); ++i) {
      for (const DartId d : between(graph_.twin(path[i - 1]), path[i])) flood.push_back(d);
    }
    while (!flood.empty()) {
      const DartId d = flood.back();
      flood.pop_back();
      if (!remains(d)) continue;
      remains_[index(graph_.edge(d))] = false;
      if (std::ranges::find(on_path, graph_.head(d)) != on_path.end()) continue;
      for (const DartId next : graph_.darts(graph_.head(d))) flood.push_back(next);
    }
  }

  [[nodiscard]] Path in_instance(const Path& path, bool backwards) const {
    Path darts;
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
      const DartId d = backwards ? graph_.twin(path[path.size() - 1 - i]) : path[i];
      darts.push_back(instance_.graph().dart(half_of(graph_, d)));
    }
    return darts;
  }

  const Instance& instance_;
  PlaneGraph graph_;
  std::vector<DartId> to_terminal_;  ///< By place on the boundary.
  std::vector<bool> remains_;        ///< By edge: whether it is in U_i.
};

}  // namespace ncsp::test
