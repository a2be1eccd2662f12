#include "ncsp/detail/memory.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <string>

#include "ncsp/error.hpp"

namespace ncsp::detail {
namespace {

constexpr std::uint64_t kNoMemoryLimit = std::numeric_limits<std::uint64_t>::max();

// The tightest limit on a control group and on those above it.
std::uint64_t limit_along(std::string_view root, std::string group, std::string_view file) {
  std::uint64_t limit = kNoMemoryLimit;
  for (;;) {
    std::uint64_t bytes = 0;
    if (std::ifstream(fmt::format("{}{}/{}", root, group, file)) >> bytes) {
      limit = std::min(limit, bytes);
    }
    const std::size_t slash = group.rfind('/');
    if (slash == std::string::npos) return limit;
    group.resize(slash);
  }
}

// A line of /proc/self/cgroup is "0::GROUP" in version 2 and "N:memory:GROUP" in version 1.
std::uint64_t control_group_limit() {
  std::uint64_t limit = kNoMemoryLimit;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(std::min(line.find('/'), line.size()));
    if (line.starts_with("0::")) {
      limit = std::min(limit, limit_along("/sys/fs/cgroup", group, "memory.max"));
    } else if (line.find(":memory:") != std::string::npos) {
      limit = std::min(limit, limit_along("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
  }
  return limit;
}

std::uint64_t physical_memory() {
  const long pages = sysconf(_SC_PHYS_PAGES);
  const long page_size = sysconf(_SC_PAGESIZE);
  if (pages <= 0 || page_size <= 0) return kNoMemoryLimit;
  return static_cast<std::uint64_t>(pages) * static_cast<std::uint64_t>(page_size);
}

std::string spell_bytes(std::uint64_t bytes) {
  const double megabytes = static_cast<double>(bytes) / 1e6;
  return megabytes < 1000 ? fmt::format("{:.0f} MB", megabytes)
                          : fmt::format("{:.1f} GB", megabytes / 1000);
}

}  // namespace

void require_memory(std::uint64_t bytes, std::string_view what) {
  static const std::uint64_t machine = std::min(physical_memory(), control_group_limit());
  std::uint64_t limit = machine;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit cap{};
    if (getrlimit(resource, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
      limit = std::min<std::uint64_t>(limit, cap.rlim_cur);
    }
  }
  if (bytes > limit) {
    throw InputError(fmt::format("{} needs about {} of memory, and this process may use {}", what,
                                 spell_bytes(bytes), spell_bytes(limit)));
  }
}

}  // namespace ncsp::detail
