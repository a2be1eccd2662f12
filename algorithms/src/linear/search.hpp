#pragma once

#include <limits>
#include <vector>

#include "linear/queues.hpp"

namespace ncsp::detail::linear {

/// Shortest paths in O(n) (Henzinger, Klein, Rao and Subramanian, JCSS 55, 1997).
///
/// Each region of a recursive division has a queue of its children, keyed by their least label.
/// A region that gets a turn gives a few to its least children and returns, so the large queues are
/// used rarely. A vertex may be scanned too early, and then again. The labels are right for any
/// division; its small boundaries keep the scans linear. With three children a turn, the queues of
/// each level cost two thirds of those below.
class RegionSearch {
 public:
  static constexpr Length kUnreached = std::numeric_limits<Length>::max();
  struct Label {
    Length distance = kUnreached;
    DartId parent = kNone<DartId>;
  };

  /// Divides `graph`, which must be plane, of bounded degree, and outlive the search. O(n).
  RegionSearch(const Region& graph, Work& work);

  /// Searches until the label of `target` is final. With kNone it finds all labels, and only then
  /// may it run again. O(n).
  const IdVector<VertexId, Label>& run(VertexId source, VertexId target, Work& work);

 private:
  void give_turn(std::size_t level, std::uint32_t region);
  void scan(VertexId v);
  void set_label(VertexId v, Label label);

  const Region& graph_;
  std::vector<Queues> levels_;
  IdVector<VertexId, Label> labels_;
  Work counted_;
};

}  // namespace ncsp::detail::linear
