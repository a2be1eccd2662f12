#include "columns/table.hpp"

#include <algorithm>

namespace ncsp::formats {
namespace {

/// How many rows show the delimiter and may come before the header.
constexpr int kSampleRows = 50;
constexpr std::string_view kDelimiters = "\t;,|";

/// Looks at the end of each stretch of kMaxLine bytes, so it takes next to no time.
std::string_view without_long_lines(const Source& source) {
  const std::string_view text = source.text();
  for (std::size_t first = 0; text.size() - first > kMaxLine;) {
    const std::size_t end = text.substr(first, kMaxLine + 1).rfind('\n');
    if (end == std::string_view::npos)
      check_line_length(place_of(text, first, source.name()), kMaxLine + 1);
    first += end + 1;
  }
  return text;
}

/// Where `row` names two columns, if it may be a header.
std::optional<ColumnPair> named_columns(const Rows& row, std::span<const NamePair> names) {
  const auto has = [&](std::string_view name) { return std::ranges::count(row.cells(), name) > 0; };
  const auto is_value = [](std::string_view cell) {
    return is_number(cell) || cell.starts_with('{');
  };
  // A column may be called 2024 or, by pandas, 0. Only the plainest names then make a header.
  const bool is_plain =
      row.line == 1 && ((has("source") && has("target")) || (has("from") && has("to")));
  if (!is_plain && std::ranges::any_of(row.cells(), is_value)) return std::nullopt;
  return find_pair(std::vector<std::string>(row.cells().begin(), row.cells().end()), names,
                   row.size() < 3);
}

/// The rows from the header on, which next() gives first.
std::optional<Rows> find_header(Rows rows, std::span<const NamePair> names) {
  for (int i = 0; i < kSampleRows; ++i) {
    const Rows before = rows;
    if (!rows.next()) break;
    if (named_columns(rows, names)) return before;
  }
  return std::nullopt;
}

/// Whether at least half of the first rows satisfy `holds`.
bool mostly(Rows rows, auto holds) {
  int balance = 0;
  for (int i = 0; i < kSampleRows && rows.next(); ++i) balance += holds(rows) ? 1 : -1;
  return balance >= 0;
}

/// Whether a row split at blanks is networkx's, whose tuples and dictionaries hold commas.
bool is_python(const Rows& row) {
  const auto is_tuple = [](std::string_view cell) {
    return cell.starts_with('(') && cell.ends_with(')');
  };
  return (is_tuple(row.cell(0)) && is_tuple(row.cell(1))) ||
         (row.size() == 3 && row.cell(2).starts_with('{') && !row.cell(1).ends_with(',') &&
          !row.cell(1).ends_with(';'));
}

char find_delimiter(const Source& source, std::span<const NamePair> names) {
  const std::string_view text = without_long_lines(source);
  const auto split = [&](char delimiter) { return Rows(source.name(), text, delimiter); };
  for (const char delimiter : kDelimiters) {
    if (find_header(split(delimiter), names)) return delimiter;
  }
  if (mostly(split(' '), is_python)) return ' ';
  // "a b 1,5" has a decimal comma, and "a b<tab>2" mixes its blanks.
  const auto is_blank_separated = [](const Rows& row) {
    return row.size() == 3 && is_number(row.cell(2)) &&
           row.cell(0).find_first_of(kDelimiters) == std::string_view::npos &&
           row.cell(1).find_first_of(kDelimiters) == std::string_view::npos;
  };
  const auto is_split = [](const Rows& row) { return row.size() > 1; };
  for (const char delimiter : kDelimiters) {
    if (!mostly(split(delimiter), is_split)) continue;
    const bool too_few = mostly(split(delimiter), [](const Rows& row) { return row.size() < 3; });
    return too_few && mostly(split(' '), is_blank_separated) ? ' ' : delimiter;
  }
  return ' ';
}

/// Whether `number`, whose mark is at `mark`, reads as well with a separator of thousands there.
bool may_group_thousands(std::string_view number, std::size_t mark) {
  const std::size_t start = number.find_first_not_of("+-");
  return mark > start && mark - start <= 3 && number[start] != '0' && number.size() == mark + 4 &&
         number.find_first_of("eEpP") == std::string_view::npos;
}

}  // namespace

Table::Table(const Source& source, std::span<const NamePair> names)
    : source_(source),
      rows_(source.name(), source.text(), find_delimiter(source, names)),
      before_header_(rows_),
      header_place_{source.name()} {
  const auto header = find_header(rows_, names);
  if (!header) {
    skip_title();
    find_commented_header(names);
    return;
  }
  rows_ = *header;
  take_header();
  bool skips_data = false;
  for (Rows above = before_header_; above.next() && above.line < rows_.line;) {
    skips_data = skips_data || (above.size() == 3 && is_number(above.cell(2))) ||
                 (above.size() == header_.size() &&
                  (above.size() == 2 || std::ranges::any_of(above.cells(), is_number)));
  }
  if (skips_data) {
    source.warn(fmt::format("the rows above the header on line {} were skipped", rows_.line));
  }
}

// To tell it from prose, it has as many words as the first row has cells, and the two names stand
// side by side. The last such comment counts.
void Table::find_commented_header(std::span<const NamePair> names) {
  const Rows first = peek();
  for (Lines lines(source_.name(), source_.text()); lines.next() && lines.line < first.line;) {
    const std::size_t start = lines.rest().find_first_not_of("#% \t");
    if (start == 0 || start == std::string_view::npos) continue;
    for (const char delimiter : {rows_.delimiter(), ',', ' '}) {
      Rows row(source_.name(), lines.rest().substr(start), delimiter);
      const auto pair =
          row.next() && row.size() == first.size() ? named_columns(row, names) : std::nullopt;
      if (!pair || ((*pair)[0] + 1 != (*pair)[1] && (*pair)[1] + 1 != (*pair)[0]) ||
          row.cell(0).ends_with(':'))
        continue;
      header_.assign(row.cells().begin(), row.cells().end());
      header_place_.line = lines.line;
      header_is_comment_ = true;
      break;
    }
  }
}

// With no header to end it, a title is the rows that have one cell.
void Table::skip_title() {
  const auto is_title = [](const Rows& row) { return row.size() == 1 && !is_number(row.cell(0)); };
  bool skipped = false;
  for (Rows ahead = rows_; ahead.next() && is_title(ahead); rows_ = ahead) {
    skipped = skipped || !lower(ahead.cell(0)).starts_with("sep=");
  }
  if (skipped) source_.warn(fmt::format("the text up to line {} was taken as a title", rows_.line));
}

void Table::drop_header() {
  header_.clear();
  rows_ = before_header_;
  skip_title();
}

void Table::take_header() {
  next();
  header_.assign(rows_.cells().begin(), rows_.cells().end());
  header_place_.line = rows_.line;
}

Rows Table::peek() const {
  Rows ahead = rows_;
  ahead.next();
  ahead.check();
  return ahead;
}

bool Table::next() {
  const bool found = rows_.next();
  rows_.check();
  if (header_.empty()) return found;
  limit_width(header_.size());
  if (rows_.size() < header_.size() && rows_.has_gap()) {
    rows_.fail("the row has {} cells where {} were expected, and blanks do not show which is empty",
               rows_.size(), header_.size());
  }
  return found;
}

void Table::limit_width(std::size_t width) const {
  if (rows_.size() <= width) return;
  rows_.fail("the row has {} cells where {} were expected{}{}", rows_.size(), width,
             header_.empty() ? "" : "; every column needs a name",
             rows_.delimiter() == ',' ? "; a cell that holds a comma needs quotes" : "");
}

Decimal Table::decimal(std::size_t column, std::string_view what) {
  const std::string_view cell = rows_.cell(column);
  const std::size_t mark =
      std::ranges::find_if(cell, [](char c) { return c == '.' || c == ','; }) - cell.begin();
  if (mark == cell.size()) return rows_.to_decimal(cell, what);

  const auto number = parse_decimal(cell, cell[mark]);
  if (!number) {
    rows_.fail("expected {}, found {}; write it with no unit and no separator of thousands", what,
               quote(cell));
  }
  MarkUse& use = cell[mark] == '.' ? point_ : comma_;
  const MarkUse& other = cell[mark] == '.' ? comma_ : point_;
  if (other.first_line != 0) {
    rows_.fail(
        "{} here and {} on line {} mix points and commas; use one decimal mark and no "
        "separator of thousands",
        quote(cell), quote(other.first_number), other.first_line);
  }
  if (use.first_line == 0) use = {std::string(cell), rows_.line};
  use.is_decimal = use.is_decimal || !may_group_thousands(cell, mark);
  return *number;
}

// Semicolons come with decimal commas, and every other delimiter with decimal points. The other
// mark must prove itself.
void Table::check_decimal_marks() const {
  const MarkUse& unusual = rows_.delimiter() == ';' ? point_ : comma_;
  if (unusual.first_line == 0 || unusual.is_decimal) return;
  Place{rows_.file, unusual.first_line}.fail(
      "{} may have a decimal mark or a separator of thousands; write decimals with a {}, and "
      "thousands with nothing",
      quote(unusual.first_number), rows_.delimiter() == ';' ? "comma" : "point");
}

}  // namespace ncsp::formats
