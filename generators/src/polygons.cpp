// The families of simple polygons. Each has about n corners.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "blueprint.hpp"
#include "circle.hpp"
#include "ncsp/detail/memory.hpp"
#include "ncsp/detail/polygon_families.hpp"
#include "ncsp/error.hpp"
#include "shapes.hpp"

namespace ncsp::generators::polygons {
namespace {

using detail::GeneratedPolygon;

/// What solving takes at its peak.
constexpr std::uint64_t kBytesPerCorner = 200;
constexpr std::uint64_t kBytesPerPair = 250;

PolygonPair between(std::int64_t s, std::int64_t t) {
  return {make_id<VertexId>(s), make_id<VertexId>(t)};
}

/// The ring around two walls that run side by side.
std::vector<Point> between_walls(std::vector<Point> first, const std::vector<Point>& second) {
  first.insert(first.end(), second.rbegin(), second.rend());
  return first;
}

// The cells of a square, joined by a random depth-first tree. Its outline passes all four corners
// of every cell, so many are collinear.
void maze(Spec& spec, detail::Random& random, GeneratedPolygon& out) {
  constexpr std::array<Point, 4> kCorners{{{0, 0}, {3, 0}, {3, 3}, {0, 3}}};
  /// Across the side that leaves each corner.
  constexpr std::array<Point, 4> kWays{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
  const std::int64_t width = std::max<std::int64_t>(1, (floor_sqrt(spec.n) + 1) / 2);
  const auto across = [&](Point cell, std::size_t way) {
    return Point{cell.x + kWays[way].x, cell.y + kWays[way].y};
  };
  std::vector<std::uint8_t> all_doors(width * width);
  const auto doors = [&](Point cell) -> std::uint8_t& {
    return all_doors[cell.y * width + cell.x];
  };

  std::vector<std::size_t> ways;
  for (std::vector<Point> trail{{0, 0}}; !trail.empty();) {
    ways.clear();
    for (std::size_t way = 0; way < 4; ++way) {
      const Point to = across(trail.back(), way);
      if (std::min(to.x, to.y) >= 0 && std::max(to.x, to.y) < width && doors(to) == 0) {
        ways.push_back(way);
      }
    }
    if (ways.empty()) {
      trail.pop_back();
      continue;
    }
    const std::size_t way = ways[random.below(ways.size())];
    doors(trail.back()) |= static_cast<std::uint8_t>(1U << way);
    trail.push_back(across(trail.back(), way));
    doors(trail.back()) |= static_cast<std::uint8_t>(1U << (way + 2) % 4);
  }

  Point cell{0, 0};
  for (std::size_t corner = 0; out.corners.size() < 4 * all_doors.size();) {
    out.corners.push_back({4 * cell.x + kCorners[corner].x, 4 * cell.y + kCorners[corner].y});
    const bool is_open = (doors(cell) >> corner & 1) != 0;
    if (is_open) cell = across(cell, corner);
    corner = (corner + (is_open ? 3 : 1)) % 4;
  }
}

// A corridor with slightly rough walls, whose corners lie on common rays.
void spiral(Spec& spec, detail::Random& random, GeneratedPolygon& out) {
  const std::int64_t steps = std::max<std::int64_t>(2, spec.n / 2);
  const std::int64_t per_turn = 8 + 3 * floor_sqrt(steps);
  std::array<std::vector<Point>, 2> walls;
  for (std::int64_t i = 0; i < steps; ++i) {
    for (const int outer : {0, 1}) {
      const std::int64_t radius = 1000 * (i + per_turn) + per_turn * 650 * outer;
      walls[outer].push_back(on_circle(radius + random.between(0, 1500), i % per_turn, per_turn));
    }
  }
  out.corners = between_walls(std::move(walls[0]), walls[1]);
}

// Every peak of the lower wall is higher than every dip of the upper one. The pairs are nested,
// from the first quarter of the corridor to the last.
void zigzag(Spec& spec, detail::Random& random, GeneratedPolygon& out) {
  const std::int64_t columns = std::max<std::int64_t>(2, spec.n / 2);
  std::array<std::vector<Point>, 2> walls;
  for (std::int64_t i = 0; i < columns; ++i) {
    const std::int64_t y = i % 2 * 300 + random.between(0, 50);
    walls[0].push_back({300 * i, y});
    walls[1].push_back({300 * i, y + 200});
  }
  out.corners = between_walls(std::move(walls[0]), walls[1]);

  const std::int64_t k = settle(spec.k, std::max<std::int64_t>(1, spec.n / 10));
  const std::int64_t depth = std::max<std::int64_t>(1, std::min((k + 1) / 2, columns / 4));
  for (std::int64_t i = 0; i < k; ++i) {
    const std::int64_t seat = i * 2 * depth / k - depth;
    out.pairs.push_back(between(seat < 0 ? seat + 2 * columns : seat, columns - 1 - seat));
  }
}

// The pairs triangulate a choice of the teeth's tips, and each triangle is a cycle of the union.
void gear(Spec& spec, detail::Random& random, GeneratedPolygon& out) {
  const std::int64_t teeth = std::max<std::int64_t>(3, spec.n / 2);
  for (std::int64_t i = 0; i < 2 * teeth; ++i) {
    const std::int64_t radius = i % 2 == 0 ? random.between(1300, 1400) : 1000;
    out.corners.push_back(on_circle(radius * teeth, i, 2 * teeth));
  }

  const auto k = static_cast<std::size_t>(settle(spec.k, teeth / 2));
  const std::int64_t tips = std::min(teeth, *spec.k / 2 + 2);
  std::vector<std::pair<std::int64_t, std::int64_t>> spans{{0, tips - 1}};
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const auto [first, last] = spans[i];
    if (last - first < 2) continue;
    spans.emplace_back(first, (first + last) / 2);
    spans.emplace_back((first + last) / 2, last);
  }
  for (std::size_t i = 0; i < k; ++i) {
    const auto [first, last] = spans[i % spans.size()];
    out.pairs.push_back(between(first * teeth / tips * 2, last * teeth / tips * 2));
  }
}

struct Row {
  Family family;
  /// One that makes no pairs gets the spec's k pairs of its shape.
  void (*build)(Spec& spec, detail::Random& random, GeneratedPolygon& out);
};

constexpr std::array kRows{
    Row{{"maze", "the outline of a maze", "n k shape seed"}, maze},
    Row{{"spiral", "a corridor that winds outwards", "n k shape seed"}, spiral},
    Row{{"zigzag", "a corridor in which every path bends at a quarter of the corners", "n k seed"},
        zigzag},
    Row{{"gear", "a toothed wheel whose union has a cycle for every two pairs", "n k seed"}, gear},
};

const Row* find_row(std::string_view spec) {
  const auto* row = std::ranges::find(kRows, spec.substr(0, spec.find(':')),
                                      [](const Row& r) { return r.family.name; });
  return row == kRows.end() ? nullptr : row;
}

GeneratedPolygon build(std::string_view text) {
  const Row* row = find_row(text);
  if (row == nullptr) throw InputError("no family of polygons has that name");
  Spec spec =
      parse_keys(row->family, text.substr(std::min(text.size(), row->family.name.size() + 1)));
  detail::require_memory(kBytesPerCorner * spec.n + kBytesPerPair * spec.k.value_or(0),
                         "the polygon");
  detail::Random random = random_for(Stream::kTopology, spec.seed);
  GeneratedPolygon out;
  row->build(spec, random, out);
  if (out.pairs.empty()) {
    out.pairs = detail::make_polygon_pairs(out.corners.size(), settle(spec.k, kDefaultPairs),
                                           spec.shape, spec.seed);
  }
  out.spec = spell(row->family, spec);
  return out;
}

}  // namespace
}  // namespace ncsp::generators::polygons

namespace ncsp::detail {

std::vector<Family> polygon_families() {
  std::vector<Family> all;
  all.reserve(generators::polygons::kRows.size());
  for (const auto& row : generators::polygons::kRows) all.push_back(row.family);
  return all;
}

bool is_polygon_spec(std::string_view text) {
  return generators::polygons::find_row(text) != nullptr;
}

GeneratedPolygon generate_polygon(std::string_view spec) {
  try {
    return generators::polygons::build(spec);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", spec, error.what()));
  }
}

std::vector<PolygonPair> make_polygon_pairs(std::size_t corners, std::size_t k,
                                            std::string_view shape, std::uint64_t seed) {
  if (k > kMaxPairs)
    throw InputError(fmt::format("{} pairs are over the limit of {}", k, kMaxPairs));
  require_memory(generators::polygons::kBytesPerPair * k,
                 fmt::format("a polygon with {} pairs", k));
  std::vector<generators::Seat> seats;
  seats.reserve(corners);
  for (const VertexId v : ids<VertexId>(corners)) seats.push_back({v});
  std::vector<PolygonPair> pairs;
  pairs.reserve(k);
  for (const Pair& pair : generators::seat_pairs(seats, k, shape, seed)) {
    pairs.push_back({pair.s, pair.t});
  }
  return pairs;
}

}  // namespace ncsp::detail
