#pragma once

#include <cstdint>

#include "ncsp/ids.hpp"

namespace ncsp::detail {

/// A node of the persistent frontier. Version i is the frontier after pair i of the postorder.
struct FrontierNode {
  static constexpr std::uint32_t kNever = 0xffffffff;

  DartId dart;
  std::uint32_t next = 0;
  std::uint32_t later_next = 0;  ///< Replaces `next` from version `since` on.
  std::uint32_t since = kNever;

  [[nodiscard]] std::uint32_t next_in(std::uint32_t version) const {
    return version >= since ? later_next : next;
  }
};

}  // namespace ncsp::detail
