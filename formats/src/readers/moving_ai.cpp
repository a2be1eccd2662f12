// A Moving AI grid map, as the 4-neighbour graph of its passable tiles: the diagonals of an octile
// map would cross. The tile in column x and row y, both from 0 at the top left, is called "x:y".

#include <algorithm>

#include "readers/readers.hpp"

namespace ncsp::formats {
namespace {

enum class Terrain { kBlocked, kLand, kWater };

Terrain terrain_of(const Place& at, char tile) {
  switch (lower(tile)) {
    case '.':
    case 'g':
    case 's':
      return Terrain::kLand;
    case 'w':
      return Terrain::kWater;
    case '@':
    case 'o':
    case 't':
      return Terrain::kBlocked;
    default:
      at.fail("the row has a tile that is none of . G S W @ O T");
  }
}

struct MapSize {
  std::uint64_t height = 0;
  std::uint64_t width = 0;
};

MapSize read_map_header(Lines& lines) {
  MapSize size;
  while (lines.next()) {
    const std::string key = lower(lines.field());
    if (key == "map") break;
    if (key == "height" || key == "width") {
      (key == "height" ? size.height : size.width) = lines.count("a number of tiles");
      lines.finish();
    } else if (key != "type") {
      lines.fail("expected type, height, width or map, found {}", quote(key));
    }
  }
  if (size.height == 0 || size.width == 0) lines.fail("the map needs a height and a width");
  check_size(lines,
             std::min(size.height, kMaxVertices + 1) * std::min(size.width, kMaxVertices + 1), 0);
  return size;
}

bool matches_moving_ai(const Source& source) {
  Lines lines(source.name(), source.text());
  if (!lines.next() || !same_word(lines.field(), "type") || !lines.next()) return false;
  const std::string key = lower(lines.field());
  return key == "height" || key == "width";
}

void read_moving_ai(const Source& source, Draft& draft) {
  Lines lines(source.name(), source.text());
  const auto [height, width] = read_map_header(lines);
  const auto open_tiles = static_cast<std::uint64_t>(std::ranges::count(lines.ahead(), '.'));
  check_size(lines, open_tiles, 2 * open_tiles);

  struct Tile {
    Terrain terrain = Terrain::kBlocked;
    VertexId vertex = kNone<VertexId>;
  };
  // Left of x these are the tiles of row y, and from x on those of the row above.
  std::vector<Tile> latest;
  std::uint64_t y = 0;
  for (; lines.next(); ++y) {
    const std::string_view row = lines.rest();
    if (row.size() != width) lines.fail("the row has {} tiles, not {}", row.size(), width);
    latest.resize(width);
    for (std::size_t x = 0; x < width; ++x) {
      const Tile tile{terrain_of(lines, row[x]), make_id<VertexId>(draft.vertex_count)};
      if (tile.terrain != Terrain::kBlocked) {
        ++draft.vertex_count;
        draft.names.push_back(fmt::format("{}:{}", x, y));
        draft.points.push_back({static_cast<std::int64_t>(x), -static_cast<std::int64_t>(y)});
        for (const Tile& other : {x > 0 ? latest[x - 1] : Tile{}, latest[x]}) {
          if (other.terrain == tile.terrain) draft.edges.push_back({other.vertex, tile.vertex, 1});
        }
      }
      latest[x] = tile;
    }
  }
  lines.check_count(y, height, "rows");
}

}  // namespace

const Format kMovingAiFormat{"movingai", matches_moving_ai, read_moving_ai};

}  // namespace ncsp::formats
