#include "record/facts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ncsp/detail/work.hpp"
#include "ncsp/error.hpp"

namespace ncsp::bench {

Facts::Facts(const std::string& path) : out_(path, std::ios::app) {
  if (!out_) throw InputError("cannot write " + path);
}

void Facts::set(std::string_view key, std::string text) {
  std::replace(text.begin(), text.end(), '\n', ' ');
  out_ << key << '=' << text << '\n' << std::flush;
}

void Facts::set_lengths(const std::vector<std::optional<Length>>& lengths, std::string_view key) {
  Checksum sum;
  for (const std::optional<Length>& length : lengths) sum.add(length.value_or(-1));
  set(key, sum.hex());
}

void Facts::set_union(const std::optional<UnionSize>& size) {
  if (!size) return;
  set("union_vertices", size->vertices);
  set("union_edges", size->edges);
  set("union_cycles", size->cycles);
}

void Facts::set_work(const Work& work) {
  for (const detail::WorkCount& count : detail::kWorkCounts) {
    if (work.*count.field > 0) set(count.name, work.*count.field);
  }
}

std::string Checksum::hex() const { return fmt::format("{:016x}", state_); }

}  // namespace ncsp::bench
