#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "draft/draft.hpp"

namespace ncsp::formats {

/// An edge of a table or of GraphML.
struct WrittenEdge {
  VertexId u;
  VertexId v;
  std::optional<Decimal> weight{};
  /// The weight from v to u. If it is given, a negative weight closes its direction.
  std::optional<Decimal> reverse{};
  /// Well-known text, or empty.
  std::string_view geometry{};
  /// Set for an undirected edge in a file of arcs.
  bool is_two_way = false;
};

/// Gathers a file's edges and scales their weights to integers, with as few decimal places as
/// they need.
class EdgeCollector {
 public:
  explicit EdgeCollector(const Source& source);

  /// Makes room for a header's count, as far as the file can hold that many.
  void expect(std::size_t count);
  /// Keeps exactly this many decimal places, whatever the options say. Precedes add().
  void fix_decimals(int decimals) {
    decimals_ = precision_ = decimals;
    is_fixed_ = true;
  }

  /// Without a weight the edge weighs 1, and then no other edge may have one.
  void add(const Place& at, VertexId u, VertexId v, const std::optional<Decimal>& weight) {
    const bool like_the_last =
        weight && weight->is_plain() && weighted_line_ != 0 && decimals_ == 0;
    const auto room = static_cast<std::uint64_t>(kMaxTotalWeight - total_);
    if (!like_the_last || weight->digits > room || edges_.size() == edges_.capacity()) {
      return add_with_checks(at, u, v, weight);
    }
    const auto length = static_cast<Length>(weight->digits);
    total_ += length;
    edges_.push_back({u, v, length});
  }
  /// Adds one edge, or an arc for each open direction, and their curves.
  void add(const Place& at, const WrittenEdge& edge, std::vector<WrittenCurve>& curves);
  [[nodiscard]] std::size_t size() const { return edges_.size(); }

  /// `rows` is what the file says of its rows, if anything. Arcs are merged, unless they are read
  /// for their capacities. Messages use the draft's names.
  void move_into(Draft& draft, std::optional<RowKind> rows = RowKind::kEdges);

 private:
  void add_with_checks(const Place& at, VertexId u, VertexId v,
                       const std::optional<Decimal>& weight);
  [[nodiscard]] Length scale(const Place& at, const Decimal& weight);
  void keep_tiny_weights();
  void tell_of_rounding() const;
  void set_capacities(Draft& draft, bool are_arcs) const;
  [[noreturn]] void fail_on_total(const Place& at, int decimals) const;

  const Source& source_;
  std::vector<Edge> edges_;
  int precision_;
  int decimals_ = 0;
  Length total_ = 0;
  /// The first line of each kind, or 0.
  std::size_t weighted_line_ = 0;
  std::size_t unweighted_line_ = 0;
  bool is_fixed_ = false;

  /// A weight as it was written, and its place in `edges_`.
  struct Rounded {
    Decimal weight;
    std::uint32_t edge;
    std::uint32_t line;
  };
  std::deque<Rounded> rounded_;
  /// Ascending places in `edges_`: of infinite capacities, and of those that are the way back of
  /// the edge before.
  std::vector<std::size_t> infinite_;
  std::vector<std::size_t> backward_;
};

}  // namespace ncsp::formats
