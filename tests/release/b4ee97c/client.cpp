// A program written against the release b4ee97c, which calls what that added to the public headers.
// Never edit it to suit a change.

#include <iostream>
#include <ncsp/ncsp.hpp>

#define REQUIRE(...) \
  if (!(__VA_ARGS__)) throw std::logic_error("no longer true: " #__VA_ARGS__)

namespace {

using namespace ncsp;
using enum Method::Kind;

void two_faces() {
  const Document ring = load("ring:n=36,k=3", {.needs = Needs::kGraph, .two_faces = true});
  const Walks walks = solve_two_faces(ring.instance);
  REQUIRE(verify_two_faces(ring.instance, walks, {.max_pairs = 3}).ok());
  const TwoFaceMethod cover{"mine", "", find_two_face_method("cover").prepare};
  const TwoFaceSolver solver = cover.prepare(ring.instance);
  REQUIRE(solver({}).total == walks.total && solver({}).distances == walks.distances);
  REQUIRE(two_face_methods().front().name == "implicit");
}

void cuts() {
  const Instance tube = generate("tube:n=16").instance;
  const Cut cut = minimum_cut(tube, VertexId{0}, VertexId{1});
  const std::vector<std::string> faults = verify_cut(tube.graph(), VertexId{0}, VertexId{1}, cut);
  REQUIRE(faults.empty());
  REQUIRE(
      !verify_cut(tube.graph(), VertexId{0}, VertexId{1}, Cut{cut.value + 1, cut.edges}).empty());
  for (const auto& [name, summary, prepare] : cut_methods()) {
    const CutSolver solver = prepare(tube, VertexId{0}, VertexId{1});
    REQUIRE(solver({}).value == cut.value && find_cut_method(name).summary == summary);
  }
  REQUIRE(minimum_cut(tube, VertexId{0}, VertexId{1}, "reif", {.threads = 2}).value == cut.value);
}

void polygons() {
  const std::vector<PolygonPart> parts{{{{0, 0}, {4, 0}, {4, 3}, {0, 3}}}};
  const std::vector<std::pair<PolygonSite, PolygonSite>> pairs{{VertexId{0}, Coordinates{4, 3}}};
  const Polygon box = make_polygon(parts, pairs, {.part = 0, .fill_holes = true}).polygon;
  Work work;
  REQUIRE(find_geodesics(box, "funnel", &work).lengths == std::vector{5.0});
  const PolygonDocument maze = load_polygon("maze:n=60", {.load = {.k = 3}});
  REQUIRE(maze.format == "spec" && verify(maze.polygon, find_geodesics(maze.polygon)).ok());
}

}  // namespace

int main() try {
  REQUIRE(find_method("astar").kind == kPerPair && methods().front().kind == kUnion);
  two_faces();
  cuts();
  polygons();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
