#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "linear/division.hpp"

namespace ncsp::detail::linear {

/// A binary heap for each part of a partition, side by side in one array. Keys are only compared,
/// so an operation takes O(log s) in a part of s items, whatever the weights.
class Queues {
 public:
  struct Entry {
    Length key;
    std::uint32_t item;
  };

  /// All are empty. Linear in the items.
  Queues(const Partition& partition, Work& work)
      : heaps_(partition.count), entries_(partition.part.size()) {
    items_.reserve(partition.part.size());
    for (const std::uint32_t part : partition.part) {
      items_.push_back({part, kAbsent});
      ++heaps_[part].size;
      ++work.division_steps;
    }
    for (std::uint32_t begin = 0; Heap & heap : heaps_) {
      heap.begin = begin;
      begin += std::exchange(heap.size, 0);
      ++work.division_steps;
    }
  }

  [[nodiscard]] std::uint32_t part(std::uint32_t item) const { return items_[item].part; }
  [[nodiscard]] bool empty(std::uint32_t part) const { return heaps_[part].size == 0; }
  [[nodiscard]] Entry top(std::uint32_t part) const { return entries_[heaps_[part].begin]; }

  /// Adds the item, or lowers its key if that is greater. Returns whether its part's least key
  /// fell.
  bool lower(Entry entry) {
    ++steps_;
    Heap& heap = heaps_[part(entry.item)];
    Entry* const entries = &entries_[heap.begin];
    std::uint32_t place = items_[entry.item].place;
    if (place == kAbsent) {
      place = heap.size++;
    } else if (entries[place].key <= entry.key) {
      return false;
    }
    for (; place > 0; place = (place - 1) / 2) {
      ++steps_;
      if (entries[(place - 1) / 2].key <= entry.key) break;
      put(entries, place, entries[(place - 1) / 2]);
    }
    put(entries, place, entry);
    return place == 0;
  }

  void pop(std::uint32_t part) {
    Heap& heap = heaps_[part];
    const std::uint32_t item = top(part).item;
    sink(heap, entries_[heap.begin + --heap.size]);
    items_[item].place = kAbsent;
  }

  /// Requires a key no less than that of the top.
  void raise_top(std::uint32_t part, Length key) { sink(heaps_[part], {key, top(part).item}); }

  /// The entries placed and compared since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  static constexpr std::uint32_t kAbsent = 0xffffffff;
  struct Heap {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
  };
  struct Item {
    std::uint32_t part;
    std::uint32_t place;
  };

  void put(Entry* entries, std::uint32_t place, Entry entry) {
    entries[place] = entry;
    items_[entry.item].place = place;
  }

  /// Puts `entry` in place of the top.
  void sink(Heap heap, Entry entry) {
    ++steps_;
    Entry* const entries = &entries_[heap.begin];
    std::uint32_t place = 0;
    for (std::uint32_t child = 1; child < heap.size; place = child, child = 2 * child + 1) {
      if (child + 1 < heap.size) {
        child += entries[child + 1].key < entries[child].key ? 1 : 0;
        ++steps_;
      }
      ++steps_;
      if (entry.key <= entries[child].key) break;
      put(entries, place, entries[child]);
    }
    put(entries, place, entry);
  }

  std::vector<Heap> heaps_;
  std::vector<Item> items_;
  std::vector<Entry> entries_;
  std::uint64_t steps_ = 0;
};

}  // namespace ncsp::detail::linear
