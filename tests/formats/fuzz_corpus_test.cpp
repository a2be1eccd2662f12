#include <gtest/gtest.h>

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace {

TEST(FuzzCorpus, EveryPrefixIsRefusedOrReadsBack) {
  int files = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(NCSP_TESTS_DIR "/formats/fuzz/corpus")) {
    std::ifstream file(entry.path(), std::ios::binary);
    const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    for (std::size_t size = 0; size <= bytes.size(); ++size) {
      ASSERT_NO_THROW(LLVMFuzzerTestOneInput(bytes.data(), size)) << entry.path() << ' ' << size;
    }
    ++files;
  }
  EXPECT_GE(files, 10);
}

}  // namespace
