// U by searches in the graph itself, with nothing copied.
//
// Solve the centroid of a tree of the genealogy first. Every pair inside it has a shortest path
// that stays on the left of its path or on it, and every other pair one that stays on the right,
// so each group is solved with the path's neighbours on the far side blocked: a fence. Searches
// are bidirectional and local, which is why short pairs cost next to nothing.
//
// Siblings are not fenced from each other and a shared stretch is walked by each of its pairs, so
// this alone could take O(nk). It gives up after O(m log k) steps. The steps of a task depend only
// on its fences, so whether it gives up, and what it finds, do not depend on the threads.

#include <algorithm>
#include <atomic>
#include <bit>
#include <memory>

#include "genealogy.hpp"
#include "search.hpp"
#include "task_pool.hpp"
#include "union_phase.hpp"

namespace ncsp::detail {
namespace {

/// The budget, in passes over all darts for each of the log k levels.
constexpr std::uint64_t kPassesALevel = 2;

struct Fence {
  std::shared_ptr<const Fence> outer;
  std::size_t depth = 0;
  std::vector<VertexId> posts;  ///< None of them is in an outer fence.
};

/// A connected piece of the genealogy, in postorder, and the fence around it.
struct Task {
  std::vector<Rank> tree;
  std::shared_ptr<const Fence> fence;
};

/// What the threads share.
struct Job {
  Job(const Instance& given, unsigned threads)
      : instance(given),
        genealogy(given),
        shift(bucket_shift(given.graph())),
        budget(kPassesALevel * (given.graph().dart_count() + genealogy.size()) *
               std::bit_width(genealogy.size())),
        pool(threads),
        edges(threads, EdgeSet(given.graph().edge_count())) {}

  /// Where the descendants of `ranks[i]` begin.
  [[nodiscard]] std::size_t subtree_begin(std::span<const Rank> ranks, std::size_t i) const {
    const Rank least{index(ranks[i]) - genealogy[ranks[i]].descendants()};
    return std::ranges::lower_bound(ranks.first(i), least) - ranks.begin();
  }

  void add_trees(unsigned thread, std::span<const Rank> forest,
                 const std::shared_ptr<const Fence>& fence) {
    while (!forest.empty()) {
      const std::span<const Rank> tree = forest.subspan(subtree_begin(forest, forest.size() - 1));
      pool.add(thread, {{tree.begin(), tree.end()}, fence});
      forest = forest.first(forest.size() - tree.size());
    }
  }

  void give_up() {
    gave_up = true;
    pool.cancel();
  }

  const Instance& instance;
  const Genealogy genealogy;
  const int shift;
  const std::uint64_t budget;
  TaskPool<Task> pool;
  std::vector<EdgeSet> edges;  ///< By thread.
  std::atomic<std::uint64_t> settled = 0;
  std::atomic<std::uint64_t> darts = 0;
  std::atomic<bool> gave_up = false;
};

template <class Distance>
class Worker {
 public:
  Worker(Job& job, unsigned thread)
      : job_(job), graph_(job.instance.graph()), thread_(thread), search_(graph_, job.shift) {}

  void operator()(const Task& task) {
    const std::span<const Rank> tree = task.tree;
    const std::size_t centroid = find_centroid(tree);
    const Terminal from = job_.instance.boundary()[job_.genealogy[tree[centroid]].open];
    const Terminal to{from.pair, !from.is_t};

    move_to(task.fence);
    const Outcome outcome = search_.run(job_.instance.vertex(from), job_.instance.vertex(to), &path_);
    job_.settled += search_.scanned_vertices();
    const std::uint64_t spent = job_.darts += search_.scanned_darts() + path_.size();
    if (outcome != Outcome::kFound || spent > job_.budget) return job_.give_up();
    for (const DartId d : path_) job_.edges[thread_].insert(graph_.edge(d));
    if (tree.size() == 1) return;

    const std::size_t begin = job_.subtree_begin(tree, centroid);
    std::vector<Rank> outside(tree.begin(), tree.begin() + static_cast<std::ptrdiff_t>(begin));
    std::ranges::copy(tree.subspan(centroid + 1), std::back_inserter(outside));
    const auto [left, right] = fences(job_.instance.corner(from), job_.instance.corner(to));
    job_.add_trees(thread_, outside, left);
    job_.add_trees(thread_, tree.subspan(begin, centroid - begin), right);
  }

 private:
  /// The lowest pair whose subtree holds more than half of the tree.
  [[nodiscard]] std::size_t find_centroid(std::span<const Rank> tree) const {
    const std::size_t half = tree.size() / 2;
    std::size_t i = half;
    while (!job_.genealogy.in_subtree(tree[i - half], tree[i])) ++i;
    return i;
  }

  /// Takes down and puts up fences until those of `target` stand. They nest O(log k) deep.
  void move_to(const std::shared_ptr<const Fence>& target) {
    while (standing_ != target && standing_ && (!target || standing_->depth >= target->depth)) {
      for (const VertexId v : standing_->posts) search_.unblock(v);
      standing_ = standing_->outer;
    }
    if (standing_ == target) return;
    move_to(target->outer);
    for (const VertexId v : target->posts) search_.block(v);
    standing_ = target;
  }

  /// The neighbours of the path on its left and on its right. It runs between these corners.
  std::array<std::shared_ptr<Fence>, 2> fences(DartId first_corner, DartId last_corner) {
    const Fence inside_this{standing_, standing_ ? standing_->depth + 1 : 0, {}};
    const std::array sides{std::make_shared<Fence>(inside_this),
                           std::make_shared<Fence>(inside_this)};
    VertexId v = graph_.tail(path_.front());
    search_.block(v);
    for (const DartId d : path_) search_.block(graph_.head(d));

    // Clockwise from the way back, the darts are on the left until the way on.
    std::uint64_t darts = 0;
    for (std::size_t i = 0; i <= path_.size(); ++i) {
      DartId d = i == 0 ? first_corner : graph_.twin(path_[i - 1]);
      const DartId on = i == path_.size() ? last_corner : path_[i];
      bool on_right = false;
      for (std::uint32_t turn = 0; turn < graph_.degree(v); ++turn, d = graph_.clockwise(v, d)) {
        on_right |= d == on && (turn > 0 || i == 0);
        if (!search_.is_blocked(graph_.head(d))) sides[on_right]->posts.push_back(graph_.head(d));
      }
      darts += graph_.degree(v);
      if (i < path_.size()) v = graph_.head(on);
    }
    job_.darts += darts;

    search_.unblock(graph_.tail(path_.front()));
    for (const DartId d : path_) search_.unblock(graph_.head(d));
    return sides;
  }

  Job& job_;
  const Graph& graph_;
  unsigned thread_;
  Search<Distance> search_;
  std::shared_ptr<const Fence> standing_;
  std::vector<DartId> path_;
};

/// No distance between terminals is over half the perimeter of their face.
bool fits_32_bits(const Instance& instance) {
  const PlaneGraph& graph = instance.plane_graph();
  if (!Search<std::int32_t>::suits(graph)) return false;
  const Length limit = std::numeric_limits<std::int32_t>::max() - 4 * graph.max_weight();
  FaceId last = kNone<FaceId>;
  for (const Terminal end : instance.boundary()) {
    const DartId first = instance.corner(end);
    if (std::exchange(last, graph.left_face(first)) == graph.left_face(first)) continue;
    Length perimeter = graph.weight(first);
    for (DartId d = graph.next_left(first); d != first; d = graph.next_left(d)) {
      perimeter += graph.weight(d);
    }
    if (perimeter / 2 > limit) return false;
  }
  return true;
}

}  // namespace

std::optional<EdgeSet> fenced_union(const Instance& instance, const Options& options) {
  const std::size_t most_threads = std::max<std::size_t>(1, instance.boundary().size() / 2);
  Job job(instance, static_cast<unsigned>(std::clamp<std::size_t>(options.threads, 1, most_threads)));
  const IdRange<Rank> ranks = job.genealogy.postorder();
  job.add_trees(0, std::vector<Rank>(ranks.begin(), ranks.end()), nullptr);
  if (fits_32_bits(instance)) {
    job.pool.run([&](unsigned thread) { return Worker<std::int32_t>(job, thread); });
  } else {
    job.pool.run([&](unsigned thread) { return Worker<std::int64_t>(job, thread); });
  }

  if (options.work != nullptr) {
    options.work->settled += job.settled;
    options.work->union_darts += job.darts;
  }
  if (job.gave_up) return std::nullopt;
  for (const EdgeSet& found : std::span(job.edges).subspan(1)) job.edges[0].merge(found);
  return std::move(job.edges[0]);
}

}  // namespace ncsp::detail
