#include "problems/common.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace ncsp::detail {
namespace {

/// How many parts of paths each stage of the default method found, or nothing if it did not run.
std::string stage_counts(const Work* work, std::string_view pattern) {
  std::string text;
  if (work == nullptr || work->legs == Work().legs) return text;
  for (std::size_t i = 0; i < stages().size(); ++i) {
    text +=
        (i == 0 ? "" : ", ") + fmt::format(fmt::runtime(pattern), stages()[i].name, work->legs[i]);
  }
  return text;
}

}  // namespace

void PairReport::add_columns(const PairColumns& columns) {
  const auto is_taken = [&](const std::string& name) {
    constexpr std::array kMembers{"from", "to", "path", "edges"};
    return std::ranges::count(report.heading, name) + std::ranges::count(kMembers, name) +
               std::ranges::count(facts, name, &PairFact::name) >
           0;
  };
  for (const PairColumn& column : columns) {
    std::string name = column.name;
    while (is_taken(name)) name.insert(0, "input_");
    const Cell::Type type = column.is_measured ? Cell::Type::kNumber : Cell::type_of(column.cells);
    facts.push_back({name,
                     [&column, type](PairId p) {
                       return Cell{type, column.cells[index(p)]};
                     },
                     !column.is_measured});
  }
}

void PairReport::add_members(const std::optional<UnionSize>& size, const Run& run) {
  std::vector<PairFact> shown = facts;
  std::erase_if(
      shown, [&](const PairFact& fact) { return !fact.in_table && run.format == Format::kTable; });
  for (const PairFact& fact : shown) report.heading.push_back(fact.name);
  report.row = [shown, first = std::move(report.row)](std::size_t i) {
    std::vector<Cell> row = first(i);
    for (const PairFact& fact : shown) row.push_back(fact.cell(make_id<PairId>(i)));
    return row;
  };

  const bool given = run.options.given_union;
  const auto union_text = [size](std::string_view pattern) {
    return size ? fmt::format(fmt::runtime(pattern), size->vertices, size->edges, size->cycles)
                : "null";
  };
  if (size) {
    const char* const note = !given         ? ""
                             : run.verified ? " (given)"
                                            : " (given; promise not checked)";
    report.summary.emplace_back("union", union_text("vertices {}, edges {}, cycles {}") + note);
  }
  if (const std::string counts = stage_counts(run.options.work, "{} {}"); !counts.empty()) {
    report.summary.emplace_back("stages", counts);
  }

  const auto print_pair = [ends = print_ends, path = print_path, all = facts](PairId p,
                                                                              Output& out) {
    ends(p, out << "\n  {");
    for (const PairFact& fact : all) {
      if (fact.in_json) out << ", " << Cell::of_text(fact.name) << ": " << fact.cell(p);
    }
    path(p, out);
    out << "}";
  };
  report.members = [=, k = report.row_count, more = std::move(report.members),
                    counts = stage_counts(run.options.work, "\"{}\": {}")](Output& out) {
    (out << "\"pairs\": ")
            .array(
                ids<PairId>(k), [&](PairId p) { print_pair(p, out); }, ",")
        << ",\n";
    if (more) more(out);
    if (!counts.empty()) out << " \"stages\": {" << counts << "},\n";
    out << " \"union\": " << union_text(R"({{"vertices": {}, "edges": {}, "cycles": {}}})")
        << fmt::format(",\n \"given_union\": {},", given);
  };
}

std::string list_pairs(std::span<const std::size_t> counts) {
  constexpr std::size_t kShown = 10;
  std::vector<std::string> names;
  for (std::size_t p = 0; p < counts.size(); ++p) {
    if (counts[p] > 0) names.push_back(std::to_string(p + 1));
  }
  if (names.size() < 2) return names.empty() ? "" : "pair " + names.front();
  if (names.size() > kShown + 1) names[kShown] = fmt::format("{} more", names.size() - kShown);
  names.resize(std::min(names.size(), kShown + 1));
  return fmt::format("pairs {} and {}", fmt::join(names.begin(), names.end() - 1, ", "),
                     names.back());
}

}  // namespace ncsp::detail
