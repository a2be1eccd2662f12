// Curved edges, and the joining of edges that cross.

#include <fmt/format.h>

#include "formats/difference.hpp"
#include "formats/files.hpp"
#include "ncsp/detail/boundary.hpp"
#include "ncsp/detail/crossings.hpp"
#include "ncsp/detail/random.hpp"

namespace ncsp::formats::maps_test {
namespace {

class Maps : public Files {
 protected:
  /// An .ncsp file from lists such as "0 0, 1 1" and "1 2 5", and further records.
  static std::string map(const std::string& points, const std::string& edges,
                         const std::string& more = "") {
    const auto count = [](const std::string& list) { return std::ranges::count(list, ',') + 1; };
    std::string text = fmt::format("p ncsp {} {} 0\nv 1 ", count(points), count(edges));
    int v = 1;
    for (const char c : points) text += c == ',' ? fmt::format("\nv {}", ++v) : std::string(1, c);
    text += "\ne ";
    for (const char c : edges) text += c == ',' ? std::string("\ne") : std::string(1, c);
    return text + "\n" + more;
  }

  Document join(const std::string& text) {
    options.join_crossings = true;
    Document joined = read(text);
    options.join_crossings = false;
    return joined;
  }

  static std::vector<std::string> boundary(const Document& document) {
    std::vector<std::string> names;
    for (const VertexId v : detail::boundary_vertices(document.instance.plane_graph())) {
      names.push_back(document.name(v));
    }
    std::rotate(names.begin(), std::ranges::min_element(names), names.end());
    return names;
  }

  void expect_saved_alike(const Document& document) {
    const Document again = read(to_ncsp(document));
    EXPECT_EQ(difference(document, again), "");
    EXPECT_EQ(document.bends, again.bends);
  }
};

TEST_F(Maps, ABendDecidesTheRotation) {
  const std::string star = map("0 0, -2 0, 0 2, 2 0, 0 -2", "1 2 1, 1 3 1, 1 4 1, 1 5 1");
  EXPECT_THAT(boundary(read(star)), ElementsAre("1", "3", "4", "5", "2"));
  const Document curved = read(star + "b 3 -1 1 -1 3 2.5 3\n");
  EXPECT_THAT(boundary(curved), ElementsAre("1", "4", "3", "5", "2"));
  EXPECT_EQ(detail::crossing_warning(curved), std::nullopt);
  expect_saved_alike(curved);
}

TEST_F(Maps, EdgesThatStartTogetherAreOrderedWhereTheyPart) {
  const std::string fork =
      map("0 0, 0 9, -3 5, 3 5, -3 2, 3 2, 0 -1", "1 4 1, 1 5 1, 1 2 1, 1 6 1, 1 3 1, 1 7 1",
          "b 1 0 5\nb 2 0 2\nb 4 0 2\nb 5 0 5\n");
  EXPECT_THAT(boundary(read(fork)), ElementsAre("1", "5", "3", "2", "4", "6", "7"));
}

TEST_F(Maps, ACurveCanEncloseTheWesternmostVertex) {
  const Document lens =
      read(map("0 0, 2 1, 2 -1", "1 2 1, 1 3 1, 2 3 1, 2 3 1", "b 4 -5 1 -5 -1\n"));
  EXPECT_THAT(boundary(lens), ElementsAre("2", "3"));
}

TEST_F(Maps, BadBendsAreRefused) {
  const std::string edge = map("0 0, 2 0", "1 2 1");
  EXPECT_THAT(refusal(edge + "b 1 1 1\nb 1 1 2\n"), at_line(6, "already has bends"));
  EXPECT_THAT(refusal(edge + "b 1 1 1e19\n"), at_line(5, "limit"));
}

TEST_F(Maps, AJoinSplitsWeightsInProportion) {
  const Document joined = join(map("0 0, 3 0, 1 -1, 1 3", "1 2 1, 3 4 10"));
  EXPECT_EQ(edges_of(joined), "1-5:0.333333 3-5:2.5 5-2:0.666667 5-4:7.5");
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("added 1 vertex"), HasSubstr("can shrink"))));
  EXPECT_EQ(edges_of(join(map("0 0, 4 4, 3 -1, 3 1", "1 2 16, 3 4 2", "b 1 4 0\n"))),
            "1-5:6 3-5:1 5-2:10 5-4:1");
}

TEST_F(Maps, ThreeEdgesThroughAPointGetOneVertex) {
  const Document joined = join(map("0 0, 1 1, 0 1, 1 -1, 1 0, -1 1", "1 2 3, 3 4 3, 5 6 3"));
  EXPECT_EQ(edges_of(joined), "1-7:1 3-7:1 5-7:1 7-2:2 7-4:2 7-6:2");
}

TEST_F(Maps, TouchingEndsAndOverlapsNeedNoNewVertex) {
  EXPECT_EQ(edges_of(join(map("0 0, 4 0, 1 0, 1 1", "1 2 4, 3 4 1"))), "1-3:1 3-4:1 3-2:3");
  EXPECT_EQ(edges_of(join(map("0 0, 2 0, 1 0, 3 0", "1 2 2, 3 4 4"))), "1-3:1 3-2:2 3-2:1 2-4:2");
  EXPECT_EQ(edges_of(join(map("0 0, 1 0, 1 0, 1 1", "1 2 2, 3 4 4"))), "1-2:2 2-4:4");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("merged 1")));
}

TEST_F(Maps, TheTwoLanesOfARoadDoNotCross) {
  const std::string road = map("0 0, 4 0", "1 2 1, 2 1 2", "b 1 1 1 3 1\nb 2 3 1 2 1 1 1\n");
  EXPECT_EQ(detail::crossing_warning(read(road)), std::nullopt);
  EXPECT_EQ(edges_of(join(road)), "1-2:1 2-1:2");
}

TEST_F(Maps, NewVerticesTakeNoNameThatIsInUse) {
  const Document joined =
      join(map("0 0, 2 2, 0 2, 2 0", "1 2 2, 3 4 2", "n 1 a\nn 2 b\nn 3 crossing-1\nn 4 c\n"));
  EXPECT_EQ(joined.names.back(), "crossing-2");
}

TEST_F(Maps, AnyScribbleIsPlaneOnceJoined) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    detail::Random random(seed);
    const std::int64_t reach = random.between(2, 5);
    const auto point = [&] {
      return fmt::format(" {} {}", random.between(0, reach), random.between(0, 3));
    };
    const std::int64_t n = random.between(1, 7);
    std::string points = point();
    for (std::int64_t v = 1; v < n; ++v) points += "," + point();
    std::string edges;
    std::string bends;
    for (std::int64_t e = 1, m = random.between(1, 8); e <= m; ++e) {
      edges += fmt::format("{} {} {} {}", e > 1 ? "," : "", random.between(1, n),
                           random.between(1, n), random.between(0, 9));
      std::string corners;
      while (seed % 2 == 1 && random.below(2) == 0) corners += point();
      if (!corners.empty()) bends += fmt::format("b {}{}\n", e, corners);
    }
    const std::string text = map(points, edges, bends);
    SCOPED_TRACE(text);
    const Document before = read(text);
    const Document joined = join(text);
    ASSERT_EQ(joined.embedding, EmbeddingSource::kCoordinates);
    ASSERT_EQ(detail::crossing_warning(joined), std::nullopt);
    ASSERT_EQ(joined.length_text(joined.instance.graph().total_weight()),
              before.length_text(before.instance.graph().total_weight()));
    ASSERT_TRUE(!detail::crossing_warning(before) || !difference(before, joined).empty());
    expect_saved_alike(joined);
    if (before.instance.is_plane()) expect_saved_alike(before);
  }
}

}  // namespace
}  // namespace ncsp::formats::maps_test
