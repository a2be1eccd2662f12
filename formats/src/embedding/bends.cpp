#include <algorithm>
#include <cmath>
#include <utility>

#include "draft/point_collector.hpp"
#include "embedding/assemble.hpp"
#include "embedding/courses.hpp"
#include "maps/places.hpp"

namespace ncsp::formats {
namespace {

DecimalPoint as_written(Point point, int decimals) {
  const auto number = [&](std::int64_t value) {
    return Decimal{static_cast<std::uint64_t>(std::abs(value)), -decimals, value < 0};
  };
  return {number(point.x), number(point.y)};
}

/// By which a curve may miss its vertices, as a share of its length.
constexpr double kMostGap = 0.25;

class CurveFitter {
 public:
  CurveFitter(Draft& draft, const LoadOptions& options)
      : draft_(draft), options_(options), curves_(std::exchange(draft.curves, {})) {}

  void fit() {
    leave_out("that is not one line in WKT",
              [](const WrittenCurve& c) { return c.points.empty(); });
    for (const Point point : draft_.points) {
      vertices_.push_back(as_written(point, draft_.point_decimals));
    }
    if (vertices_.empty()) place_vertices_at_ends();
    leave_out("while a vertex has no coordinates",
              [&](const WrittenCurve&) { return vertices_.empty(); });
    for (WrittenCurve& curve : curves_) {
      if (curve.has_ends) direct(curve);
    }
    leave_out("that does not run between its vertices",
              [](const WrittenCurve& c) { return c.has_ends; });
    if (!vertices_.empty()) scale();
  }

 private:
  void leave_out(std::string_view cause, auto is_unfit) {
    const auto first = std::ranges::find_if(curves_, is_unfit);
    if (first == curves_.end()) return;
    const Edge edge = draft_.edges[first->edge];
    const std::string where =
        Place{draft_.file, first->line}.say(fmt::format("geometry {} is ignored", cause));
    const std::size_t count = std::erase_if(curves_, is_unfit);
    if (!options_.warn) return;
    options_.warn(fmt::format("{}, on the edge from {} to {}{}", where, draft_.name(edge.u),
                              draft_.name(edge.v),
                              count > 1 ? fmt::format(" and {} more", count - 1) : ""));
  }

  /// A vertex lies at one end of its first curve: the one that its other curves share, or else the
  /// one that its neighbour leaves it, or else the one that the edge's direction says.
  void place_vertices_at_ends() {
    struct Choice {
      const DecimalPoint* near = nullptr;
      const DecimalPoint* far = nullptr;
      VertexId neighbour{};
      std::int64_t votes_for_far = 0;
    };
    detail::IdVector<VertexId, Choice> choices(draft_.vertex_count);
    for (const WrittenCurve& curve : curves_) {
      if (!curve.has_ends) continue;
      const auto gap = [&](const DecimalPoint* p) {
        return std::min(std::abs(roughly(*p) - roughly(curve.points.front())),
                        std::abs(roughly(*p) - roughly(curve.points.back())));
      };
      const auto vote = [&](Choice& choice, const Choice& own) {
        if (choice.near == nullptr) choice = own;
        const double reach = kMostGap * std::abs(roughly(*choice.near) - roughly(*choice.far));
        if (gap(choice.far) < reach) ++choice.votes_for_far;
        if (gap(choice.near) < reach) --choice.votes_for_far;
      };
      const Edge& edge = draft_.edges[curve.edge];
      vote(choices[edge.u], {&curve.points.front(), &curve.points.back(), edge.v});
      vote(choices[edge.v], {&curve.points.back(), &curve.points.front(), edge.u});
    }
    if (std::ranges::any_of(choices, [](const Choice& c) { return c.near == nullptr; })) return;

    for (const Choice& choice : choices) {
      bool is_far = choice.votes_for_far > 0;
      if (const Choice& other = choices[choice.neighbour]; choice.votes_for_far == 0) {
        const auto taken = roughly(other.votes_for_far > 0 ? *other.far : *other.near);
        is_far = std::abs(roughly(*choice.near) - taken) < std::abs(roughly(*choice.far) - taken);
      }
      vertices_.push_back(is_far ? *choice.far : *choice.near);
    }
  }

  /// Leaves only the corners, from u to v, unless the curve misses its vertices.
  void direct(WrittenCurve& curve) const {
    std::vector<DecimalPoint>& points = curve.points;
    const Edge& edge = draft_.edges[curve.edge];
    const auto gap = [&](VertexId front, VertexId back) {
      return std::abs(roughly(points.front()) - roughly(vertices_[index(front)])) +
             std::abs(roughly(points.back()) - roughly(vertices_[index(back)]));
    };
    if (gap(edge.v, edge.u) < gap(edge.u, edge.v)) std::ranges::reverse(points);
    double length = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
      length += std::abs(roughly(points[i]) - roughly(points[i - 1]));
    }
    if (!(gap(edge.u, edge.v) <= kMostGap * length)) return;
    points.pop_back();
    if (!points.empty()) points.erase(points.begin());
    curve.has_ends = false;
  }

  /// The places that the coordinates need, as far as they have room for them.
  [[nodiscard]] int choose_decimals() const {
    int needed = draft_.point_decimals;
    int room = kMaxDecimals;
    const auto admit = [&](const DecimalPoint& point, std::size_t line) {
      for (const Decimal& value : {point.x, point.y}) {
        needed = std::max(needed, value.places());
        while (!value.scaled(room, kMaxCoordinate)) {
          if (room-- == 0) Place{draft_.file, line}.fail("a coordinate passes the limit of 10^18");
        }
      }
    };
    for (const DecimalPoint& point : vertices_) admit(point, 0);
    for (const WrittenCurve& curve : curves_) {
      for (const DecimalPoint& point : curve.points) admit(point, curve.line);
    }
    if (needed > room && (room != draft_.point_decimals || draft_.points.empty())) {
      warn(options_, draft_.file,
           fmt::format("coordinates are rounded to {} decimal places", room));
    }
    return std::min(needed, room);
  }

  void scale() {
    const int decimals = choose_decimals();
    const auto scaled = [&](const DecimalPoint& point) {
      return Point{point.x.scaled(decimals, kMaxCoordinate).value_or(0),
                   point.y.scaled(decimals, kMaxCoordinate).value_or(0)};
    };
    draft_.point_decimals = decimals;
    draft_.points.resize(vertices_.size());
    std::ranges::transform(vertices_, draft_.points.begin(), scaled);
    std::ranges::stable_sort(curves_, {}, &WrittenCurve::edge);
    for (std::size_t i = 0; i < curves_.size(); ++i) {
      const WrittenCurve& curve = curves_[i];
      if (i > 0 && curve.edge == curves_[i - 1].edge) {
        Place{draft_.file, curve.line}.fail("edge {} already has bends", curve.edge + 1);
      }
      for (const DecimalPoint& point : curve.points) {
        draft_.bends.push_back({make_id<EdgeId>(curve.edge), scaled(point)});
      }
    }
    drop_needless_bends(draft_.points, draft_.edges, draft_.bends);
  }

  Draft& draft_;
  const LoadOptions& options_;
  std::vector<WrittenCurve> curves_;
  std::vector<DecimalPoint> vertices_;
};

}  // namespace

void fit_curves(Draft& draft, const LoadOptions& options) {
  if (!draft.curves.empty()) CurveFitter(draft, options).fit();
}

}  // namespace ncsp::formats
