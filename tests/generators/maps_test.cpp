// The random maps: their faces, and that every rooted map of a size is as likely as any other.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "ncsp/detail/random.hpp"
#include "oracle.hpp"

namespace ncsp {
namespace {

/// Equal for two rooted maps exactly if they are the same: the darts are numbered as a search from
/// the root meets them, and each is followed by the numbers of its twin and its successor.
using Code = std::vector<std::uint32_t>;

Code code_of(const PlaneGraph& graph, DartId root) {
  std::vector<DartId> met{root};
  Code code;
  for (std::size_t i = 0; i < met.size(); ++i) {
    for (const DartId next : {graph.twin(met[i]), graph.next_left(met[i])}) {
      code.push_back(static_cast<std::uint32_t>(std::ranges::find(met, next) - met.begin()));
      if (code.back() == met.size()) met.push_back(next);
    }
  }
  return code;
}

/// Draws a rooted map. An instance has no root, so any dart of its outer face may be that.
using Sampler = std::function<Code(detail::Random&)>;

Sampler sampler_of(const std::string& spec) {
  return [spec](detail::Random& random) {
    const Instance instance =
        generate(spec + ",k=0,seed=" + std::to_string(random.below(1 << 30))).instance;
    const oracle::Path rim = oracle::outer_walk(instance.plane_graph());
    return code_of(instance.plane_graph(), rim[random.below(rim.size())]);
  };
}

/// Whether it meets exactly `maps` codes, with a chi-square within 4 standard deviations.
bool is_uniform(const Sampler& sample, std::size_t maps) {
  const std::size_t each = 30 + 8000 / maps;
  detail::Random random(maps);
  std::map<Code, double> seen;
  for (std::size_t i = 0; i < each * maps; ++i) ++seen[sample(random)];
  const auto expected = static_cast<double>(each);
  double chi_square = 0;
  for (const auto& [code, count] : seen) chi_square += std::pow(count - expected, 2) / expected;
  const auto freedom = static_cast<double>(maps - 1);
  return seen.size() == maps && chi_square <= freedom + 4 * std::sqrt(2 * freedom);
}

TEST(RandomMaps, MeetEveryRootedMapEquallyOften) {
  const std::map<std::string, std::size_t> counts{
      {"triangulation:n=5,rim=4", 5},     {"triangulation:n=6,rim=3", 13},
      {"triangulation:n=6,rim=4", 20},    {"triangulation:n=7,rim=5", 105},
      {"triangulation:n=7,rim=7", 42},    {"quadrangulation:n=3,rim=2", 2},
      {"quadrangulation:n=4,rim=2", 9},   {"quadrangulation:n=5,rim=4", 54},
      {"quadrangulation:n=6,rim=4", 378}, {"quadrangulation:n=5,rim=8", 14}};
  for (const auto& [spec, maps] : counts) EXPECT_TRUE(is_uniform(sampler_of(spec), maps)) << spec;
}

TEST(RandomMaps, ABiasedSamplerFailsThatTest) {
  const Sampler fair = sampler_of("triangulation:n=6,rim=4");
  const Sampler leans_to_lesser_codes = [&](detail::Random& random) {
    const Code first = fair(random);
    return random.below(2) == 0 ? first : std::min(first, fair(random));
  };
  EXPECT_FALSE(is_uniform(leans_to_lesser_codes, 20));
}

TEST(RandomMaps, HaveTheirRimAndInnerFacesOfOneSize) {
  for (const std::size_t sides : {3, 4}) {
    for (const std::size_t rim : {4, 50, 2000}) {
      const Generated generated =
          generate(oracle::spec_of(sides == 3 ? "triangulation" : "quadrangulation", 2000, 1,
                                   ",rim=" + std::to_string(rim)));
      SCOPED_TRACE(generated.spec);
      const PlaneGraph& graph = generated.instance.plane_graph();
      EXPECT_EQ(graph.vertex_count(), 2000U);
      for (const FaceId face : graph.faces()) {
        ASSERT_EQ(oracle::walk_around(graph, face).size(),
                  face == graph.outer_face(ComponentId{0}) ? rim : sides);
      }
      std::set<std::pair<VertexId, VertexId>> joined;
      for (const DartId d : graph.darts()) joined.emplace(graph.tail(d), graph.head(d));
      EXPECT_EQ(joined.size() == graph.dart_count(), sides == 3) << "only these are simple";
    }
  }
}

}  // namespace
}  // namespace ncsp
