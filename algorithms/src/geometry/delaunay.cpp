// Boost.Polygon's sweep finds the triangles. It orders nearly cocircular points in floating point
// and cocircular ones as it likes, so Lawson's flips, with an exact test, then move to the one
// triangulation that the points define. Few edges flip.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/polygon/voronoi_builder.hpp>
#include <cstdint>
#include <tuple>

#include "ncsp/detail/delaunay.hpp"
#include "ncsp/detail/exact.hpp"
#include "ncsp/error.hpp"

namespace ncsp::detail {
namespace {

// Positive if `d` is inside the circle through the clockwise triangle a, b, c, and zero if on it.
// The determinant can pass 128 bits, so it is summed in two parts.
int circle_side(Point a, Point b, Point c, Point d) {
  constexpr Wide kLowBits = 0xFFFFFFFF;
  const std::array<Point, 3> rows{minus(a, d), minus(c, d), minus(b, d)};
  Wide high = 0;
  Wide low = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const Wide lift = squared_norm(rows[i]);
    const Wide minor = cross(rows[(i + 1) % 3], rows[(i + 2) % 3]);
    high += (lift >> 32) * minor;
    low += (lift & kLowBits) * minor;
  }
  high += low >> 32;
  if (high != 0) return high > 0 ? 1 : -1;
  return (low & kLowBits) != 0 ? 1 : 0;
}

// Sides 2e and 2e + 1 are the two directions of edge e.
class Triangulation {
 public:
  explicit Triangulation(std::span<const Point> points) : points_(points) {
    boost::polygon::default_voronoi_builder builder;
    for (const Point& p : points) {
      builder.insert_point(static_cast<std::int32_t>(p.x), static_cast<std::int32_t>(p.y));
    }
    builder.construct(this);
  }

  void flip_until_delaunay() {
    std::vector<std::uint32_t> doubtful;
    for (std::uint32_t side = 0; side < sides_.size(); side += 2) {
      doubtful.push_back(side);
      while (!doubtful.empty()) {
        const std::uint32_t ab = doubtful.back();
        doubtful.pop_back();
        if (must_flip(ab)) flip(ab, doubtful);
      }
    }
  }

  [[nodiscard]] std::vector<std::pair<VertexId, VertexId>> edges() const {
    std::vector<std::pair<VertexId, VertexId>> edges;
    edges.reserve(sides_.size() / 2);
    for (std::uint32_t side = 0; side < sides_.size(); side += 2) {
      edges.emplace_back(std::minmax(sides_[side].from, sides_[side + 1].from));
    }
    std::sort(edges.begin(), edges.end());
    return edges;
  }

  // What the builder calls on its output. Taking these calls in place of a voronoi_diagram keeps
  // the diagonals of cocircular cells, in a tenth of the memory. The builder holds pointers to
  // sides, so they must not move.
  void _reserve(std::size_t sites) { sides_.reserve(6 * sites); }
  template <class Site>
  void _process_single_site(const Site& /*site*/) {}
  template <class Site>
  std::pair<void*, void*> _insert_new_edge(const Site& a, const Site& b) {
    sides_.push_back({make_id<VertexId>(a.initial_index()), kOutside});
    sides_.push_back({make_id<VertexId>(b.initial_index()), kOutside});
    return {&sides_[sides_.size() - 2], &sides_.back()};
  }
  template <class Site, class Circle>
  std::pair<void*, void*> _insert_new_edge(const Site& a, const Site& c, const Circle& /*circle*/,
                                           void* ab, void* bc) {
    const std::pair<void*, void*> ac = _insert_new_edge(a, c);
    close_triangle(side_at(ab), side_at(bc), side_at(ac.second));
    return ac;
  }
  void _build() {}

 private:
  struct Side {
    VertexId from;
    std::uint32_t next;  // Clockwise around the triangle on its right, or kOutside.
  };
  static constexpr std::uint32_t kOutside = 0xFFFFFFFF;

  [[nodiscard]] std::uint32_t side_at(void* pointer) const {
    return static_cast<std::uint32_t>(static_cast<const Side*>(pointer) - sides_.data());
  }
  [[nodiscard]] std::uint32_t next(std::uint32_t side) const { return sides_[side].next; }
  [[nodiscard]] VertexId apex(std::uint32_t side) const { return sides_[next(side) ^ 1].from; }

  void close_triangle(std::uint32_t ab, std::uint32_t bc, std::uint32_t ca) {
    sides_[ab].next = bc;
    sides_[bc].next = ca;
    sides_[ca].next = ab;
  }

  // A tie goes to the diagonal at the first of the four points, as if that lay just inside.
  [[nodiscard]] bool must_flip(std::uint32_t ab) const {
    if (next(ab) == kOutside || next(ab ^ 1) == kOutside) return false;
    const VertexId a = sides_[ab].from;
    const VertexId b = sides_[ab ^ 1].from;
    const VertexId c = apex(ab);
    const VertexId d = apex(ab ^ 1);
    const int side =
        circle_side(points_[index(a)], points_[index(b)], points_[index(c)], points_[index(d)]);
    return side > 0 || (side == 0 && std::min(c, d) < std::min(a, b));
  }

  // Triangles abc and bad become adc and bcd.
  void flip(std::uint32_t ab, std::vector<std::uint32_t>& doubtful) {
    const std::uint32_t ba = ab ^ 1;
    const std::uint32_t bc = next(ab);
    const std::uint32_t ca = next(bc);
    const std::uint32_t ad = next(ba);
    const std::uint32_t db = next(ad);
    sides_[ab].from = sides_[db].from;
    sides_[ba].from = sides_[ca].from;
    close_triangle(ad, ab, ca);
    close_triangle(bc, ba, db);
    doubtful.insert(doubtful.end(), {bc, ca, ad, db});
  }

  std::span<const Point> points_;
  std::vector<Side> sides_;
};

// Boost.Polygon would truncate the one kind of point and merge the other, both in silence.
void require_distinct_32_bit_points(std::span<const Point> points) {
  std::vector<std::tuple<std::int32_t, std::int32_t, std::uint32_t>> sorted;
  sorted.reserve(points.size());
  for (const Point& p : points) {
    if (!std::in_range<std::int32_t>(p.x) || !std::in_range<std::int32_t>(p.y)) {
      throw InputError(fmt::format("point {} does not fit the 32 bits that a triangulation takes",
                                   sorted.size() + 1));
    }
    sorted.emplace_back(p.x, p.y, sorted.size());
  }
  std::sort(sorted.begin(), sorted.end());
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    const auto [x, y, first] = sorted[i - 1];
    const auto [next_x, next_y, second] = sorted[i];
    if (x == next_x && y == next_y) {
      throw InputError(fmt::format("points {} and {} are the same", first + 1, second + 1));
    }
  }
}

}  // namespace

std::vector<std::pair<VertexId, VertexId>> delaunay_edges(std::span<const Point> points) {
  require_distinct_32_bit_points(points);
  Triangulation triangulation(points);
  triangulation.flip_until_delaunay();
  return triangulation.edges();
}

}  // namespace ncsp::detail
