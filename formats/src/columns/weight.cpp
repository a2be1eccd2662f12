#include "columns/weight.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

#include "columns/names.hpp"

namespace ncsp::formats {
namespace {

constexpr auto kIndexNames = std::to_array<std::string_view>(
    {"", "key", "index", "idx", "row", "no", "nr", "edge", "level0", "field1"});
/// What may stand around a weight's name, as in "edge_length_m".
constexpr auto kWeightPrefixes = std::to_array<std::string_view>(
    {"", "edge", "arc", "link", "road", "segment", "shape", "st", "total", "travel"});
constexpr auto kUnits =
    std::to_array<std::string_view>({"", "s", "m", "km", "cm", "mm", "mi", "ft", "meters", "metres",
                                     "miles", "feet", "sec", "seconds", "min", "minutes", "h"});

bool is_in(ColumnNames names, std::string_view key) { return std::ranges::count(names, key) > 0; }

bool is_affixed(std::string_view key, std::string_view word) {
  const std::size_t at = key.find(word);
  return word.size() > 1 && at != std::string_view::npos &&
         is_in(kWeightPrefixes, key.substr(0, at)) && is_in(kUnits, key.substr(at + word.size()));
}

/// "cap", or any name that holds "capacity", such as "Capacity (veh/h)", but that of the way back.
bool names_capacity(std::string_view name) {
  const std::string key = column_key(name);
  return (key == "cap" || is_affixed(key, "cap") || key.find("capacit") != std::string::npos) &&
         !key.starts_with("reverse");
}

/// Less is likelier: in use before unused, a capacity first if one is wanted, exact before near,
/// and then as kWeightNames lists them.
using Likeness = std::tuple<bool, int, std::size_t, bool>;

std::optional<Likeness> likeness(const Source& source, const Column& column) {
  const std::string key = column_key(column.name);
  if (source.options().capacities && names_capacity(column.name)) {
    const int distance = same_word(column.name, "capacity") ? -3 : key == "capacity" ? -2 : -1;
    return Likeness{false, distance, column.is_unused ? 1 : 0, column.name != "capacity"};
  }
  for (std::size_t i = 0; i < kWeightNames.size(); ++i) {
    const std::string_view word = kWeightNames[i];
    if (key != word && !is_affixed(key, word)) continue;
    const int distance = same_word(column.name, word) ? 0 : key == word ? 1 : 2;
    return Likeness{column.is_unused, distance, i, column.name != word};
  }
  return std::nullopt;
}

class WeightChooser {
 public:
  WeightChooser(const Source& source, const Place& header, std::span<const Column> columns,
                Carrier carrier)
      : source_(source),
        header_(header),
        columns_(columns),
        carrier_(carrier),
        noun_(carrier == Carrier::kColumns ? "column" : "edge attribute"),
        for_capacities_(source.options().capacities) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Column& column = columns[i];
      if (column.is_end || is_in(kGeometryNames, column_key(column.name))) continue;
      const bool named = likeness(source, column).has_value();
      const bool measures = column.is_numeric() && !column.is_index && !is_id_name(column.name);
      (named || measures ? candidates_ : others_).push_back(i);
    }
    std::ranges::stable_sort(candidates_, {}, [&](std::size_t i) {
      return likeness(source, columns[i]).value_or(Likeness{true, 3, 0, false});
    });
  }

  WeightChoice choose() {
    if (const std::string& name = source_.options().weight_column; !name.empty()) {
      candidates_ = {find_requested(name)};
    } else if (candidates_.empty() || (!is_named() && carrier_ == Carrier::kAttributes)) {
      tell_of_unit_weights();
      return {};
    } else if (!is_named() && candidates_.size() > 1) {
      header_.fail("the weights could be in {} or in {}; choose with --weight-column",
                   name_of(candidates_[0]), name_of(candidates_[1]));
    }
    const std::size_t weight = candidates_.front();
    const auto reverse = find_reverse(weight);
    const bool has_fitting_name = for_capacities_ ? names_capacity(columns_[weight].name) ||
                                                        same_word(columns_[weight].name, "weight")
                                                  : is_named();
    const bool obvious =
        candidates_.size() == 1 && (has_fitting_name || !source_.options().weight_column.empty());
    if (!obvious || reverse || columns_[weight].is_undeclared) tell_of_choice(weight, reverse);
    return {weight, reverse};
  }

 private:
  [[nodiscard]] bool is_named() const {
    return likeness(source_, columns_[candidates_.front()]).has_value();
  }
  [[nodiscard]] std::string name_of(std::size_t i) const { return quote(columns_[i].name); }

  [[nodiscard]] std::size_t find_requested(const std::string& name) const {
    const auto distance = [&](const Column& column) {
      if (column.name == name) return 0;
      if (lower(column.name) == lower(name)) return 1;
      if (column_key(column.name, true) == column_key(name, true)) return 2;
      return column_key(column.name) == column_key(name, true) ? 3 : 4;
    };
    const auto best = std::ranges::min_element(columns_, {}, distance);
    if (best == columns_.end() || distance(*best) == 4) {
      header_.fail("no {} is called {}{}", noun_, quote(name),
                   candidates_.empty() ? "" : "; there is " + list(candidates_));
    }
    const auto twin = std::ranges::find(best + 1, columns_.end(), distance(*best), distance);
    if (twin != columns_.end()) {
      header_.fail("{} could be {} or {}; give one its own name, in full", quote(name),
                   quote(best->name), quote(twin->name));
    }
    if (best->is_end) header_.fail("{} holds vertices, not weights", quote(best->name));
    return best - columns_.begin();
  }

  [[nodiscard]] std::optional<std::size_t> find_reverse(std::size_t weight) const {
    const std::string key = column_key(columns_[weight].name, true);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const std::string other = column_key(columns_[i].name, true);
      if (other == "reverse" + key || (key == "cost" && other == "rcost")) return i;
    }
    return std::nullopt;
  }

  /// The first few names.
  [[nodiscard]] std::string list(std::span<const std::size_t> some) const {
    constexpr std::size_t kShown = 4;
    std::string text;
    for (const std::size_t i : some.first(std::min(some.size(), kShown))) {
      text += (text.empty() ? "" : ", ") + name_of(i);
    }
    return some.size() > kShown ? fmt::format("{} and {} more", text, some.size() - kShown) : text;
  }

  void tell_of_unit_weights() const {
    std::vector<std::size_t> ignored = candidates_;
    ignored.insert(ignored.end(), others_.begin(), others_.end());
    if (ignored.empty()) return;
    source_.warn(fmt::format(
        "no {} is called {} (there is {}), so every edge weighs 1; "
        "--weight-column chooses one",
        noun_, for_capacities_ ? "capacity or weight" : "weight or length", list(ignored)));
  }

  void tell_of_choice(std::size_t weight, std::optional<std::size_t> reverse) {
    std::string text =
        fmt::format("the {} come from {} {}", for_capacities_ ? "capacities" : "weights", noun_,
                    name_of(weight));
    if (columns_[weight].is_undeclared) text += ", whose key is not declared for edges";
    if (reverse) {
      text += fmt::format(" and, the other way, {} ({}a negative one closes its direction)",
                          name_of(*reverse), for_capacities_ ? "" : "the lesser counts, and ");
    }
    std::erase_if(candidates_, [&](std::size_t i) { return i == weight || i == reverse; });
    if (!candidates_.empty()) text += ", not from " + list(candidates_);
    source_.warn(text + "; --weight-column chooses another");
  }

  const Source& source_;
  const Place& header_;
  std::span<const Column> columns_;
  Carrier carrier_;
  std::string_view noun_;
  bool for_capacities_;
  /// What may be a weight, the likeliest first, and the rest but for ends and geometry.
  std::vector<std::size_t> candidates_;
  std::vector<std::size_t> others_;
};

}  // namespace

bool is_number(std::string_view cell) { return parse_decimal(cell) || parse_decimal(cell, ','); }

bool may_be_weight(const Source& source, const std::string& name) {
  const std::string& requested = source.options().weight_column;
  const std::string key = column_key(name, true);
  if (key.starts_with("reverse") || key == "rcost") return true;
  return requested.empty() ? likeness(source, {name}).has_value()
                           : key.starts_with(column_key(requested, true));
}

bool is_id_name(std::string_view name) {
  const std::string key = column_key(name);
  const std::string word = key.substr(0, key.find_last_not_of("0123456789") + 1);
  const bool of_a_vertex =
      word.size() > 1 &&
      std::ranges::any_of(kEndNames, [&](const NamePair& ends) { return is_in(ends, key); });
  // pandas calls an index with no name "Unnamed: 0", and R's readr "...1".
  return is_in(kIndexNames, key) || word == "unnamed" || name.starts_with("...") ||
         word.ends_with("id") || word.ends_with("index") || lower(name).starts_with("id_") ||
         of_a_vertex;
}

WeightChoice choose_weight(const Source& source, const Place& header,
                           std::span<const Column> columns, Carrier carrier) {
  WeightChoice choice = WeightChooser(source, header, columns, carrier).choose();
  choice.passes_over_capacities =
      !source.options().capacities && source.options().weight_column.empty() &&
      std::ranges::count_if(columns, names_capacity, &Column::name) >
          (choice.weight && names_capacity(columns[*choice.weight].name) ? 1 : 0);
  return choice;
}

void fail_on_blank_weight(const Place& at, std::string_view name) {
  at.fail("this edge has no weight in {}; fill it in, or choose other weights with --weight-column",
          quote(name));
}

}  // namespace ncsp::formats
