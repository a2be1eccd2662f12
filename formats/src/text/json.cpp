// nlohmann's SAX interface fills a flat list of the values, each followed by those inside it.

#include "ncsp/detail/json.hpp"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <vector>

#include "text/lines.hpp"
#include "text/source.hpp"

namespace ncsp::detail {

struct Json::Tape {
  struct Value {
    std::size_t start;  ///< In `letters`: its key, and then its text up to the next one's start.
    std::size_t end;    ///< The first value after it that is not inside it.
    std::uint32_t line;
    std::uint32_t key_size;
    Type type;
  };

  std::string file;
  std::string letters{};
  std::vector<Value> values{};
};

class Json::Parser {
 public:
  Parser(std::string file, std::string_view text)
      : tape_(std::make_shared<Tape>(Tape{std::move(file)})),
        read_(text.data()),
        counted_(read_),
        end_(read_ + text.size()),
        size_(text.size()) {}

  Json one() {
    nlohmann::json::sax_parse(Cursor(&read_), Cursor(&end_), this);
    return {tape_, 0};
  }

  /// RFC 7464 puts a control character before each value, which counts as a blank here.
  Json sequence() {
    start_array(0);
    while ((read_ = std::find_if_not(read_, end_, formats::is_blank)) != end_) {
      nlohmann::json::sax_parse(Cursor(&read_), Cursor(&end_), this,
                                nlohmann::json::input_format_t::json, false);
    }
    end_array();
    return {tape_, 0};
  }

  // The SAX interface.
  bool null() { return add(Type::kNull, "null"); }
  bool boolean(bool truth) { return add(Type::kBool, truth ? "true" : "false"); }
  bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool number_integer(std::int64_t n) { return add(Type::kNumber, std::to_string(n)); }
  bool number_unsigned(std::uint64_t n) { return add(Type::kNumber, std::to_string(n)); }
  /// The library has put the locale's decimal mark into the text.
  bool number_float(double /*rounded*/, std::string text) {
    if (const auto mark = text.find_first_not_of("0123456789+-eE"); mark != std::string::npos) {
      text[mark] = '.';
    }
    return add(Type::kNumber, text);
  }
  bool string(const std::string& text) { return add(Type::kString, text); }
  bool key(const std::string& name) {
    formats::check_line_length(here(), name.size());
    key_ = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(Type::kObject); }
  bool start_array(std::size_t /*size*/) { return open(Type::kArray); }
  bool end_object() { return end_array(); }
  bool end_array() {
    tape_->values[open_.back()].end = tape_->values.size();
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    constexpr std::size_t kLongestCause = 200;
    const std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    const std::size_t start = dash == std::string_view::npos ? cause.find(' ') + 1 : dash + 3;
    formats::Place at = here();
    if (position > size_ && size_ > 0 && end_[-1] == '\n') ++at.line;  // The text ends too early.
    at.fail("not JSON: {}", cause.substr(start, kLongestCause));
  }

 private:
  /// Moves a pointer that is not its own, which so tells how far the library has read.
  struct Cursor : std::iterator_traits<const char*> {
    explicit Cursor(const char** moved) : at(moved) {}
    const char& operator*() const { return **at; }
    Cursor& operator+=(std::ptrdiff_t steps) {
      *at += steps;
      return *this;
    }
    Cursor& operator++() { return *this += 1; }
    Cursor& operator--() { return *this += -1; }
    bool operator==(const Cursor& other) const { return *at == *other.at; }

    const char** at;
  };

  bool add(Type type, std::string_view text) {
    tape_->values.push_back({tape_->letters.size(), tape_->values.size() + 1,
                             static_cast<std::uint32_t>(here().line),
                             static_cast<std::uint32_t>(key_.size()), type});
    tape_->letters.append(key_).append(text);
    key_.clear();
    return true;
  }

  bool open(Type type) {
    open_.push_back(tape_->values.size());
    return add(type, "");
  }

  /// The last byte read may be the line break after a number, and so is not counted.
  formats::Place here() {
    for (; counted_ + 1 < read_; ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return {tape_->file, line_};
  }

  std::shared_ptr<Tape> tape_;
  const char* read_;
  const char* counted_;
  const char* end_;
  std::size_t size_;
  std::size_t line_ = 1;
  std::string key_;
  std::vector<std::size_t> open_;
};

Json Json::read(const std::filesystem::path& path) {
  const LoadOptions options;
  const formats::Source source(path, options);
  return parse(source.name(), source.text());
}

Json Json::parse(std::string file, std::string_view text) {
  return Parser(std::move(file), text).one();
}

Json Json::parse_sequence(std::string file, std::string_view text) {
  return Parser(std::move(file), text).sequence();
}

bool Json::is(Type type) const { return tape_->values[at_].type == type; }

std::string_view Json::text() const {
  const auto& values = tape_->values;
  const std::size_t end = at_ + 1 < values.size() ? values[at_ + 1].start : tape_->letters.size();
  return std::string_view(tape_->letters.data(), end).substr(values[at_].start + key().size());
}

std::optional<std::uint64_t> Json::count() const {
  const std::string_view digits = text();
  std::uint64_t value = 0;
  const auto [last, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (!is(Type::kNumber) || error != std::errc{} || last != digits.data() + digits.size())
    return {};
  return value;
}

std::string_view Json::key() const {
  return {tape_->letters.data() + tape_->values[at_].start, tape_->values[at_].key_size};
}

std::optional<Json> Json::find(std::string_view key) const {
  std::optional<Json> found;
  if (!is(Type::kObject)) return found;
  for (const Json& member : *this) {
    if (member.key() != key) continue;
    if (found) member.fail(fmt::format("\"{}\" is given twice", key));
    found = member;
  }
  return found;
}

Json Json::at(std::string_view key) const {
  std::optional<Json> found = find(key);
  if (!found) fail(fmt::format("expected an object with \"{}\"", key));
  return std::move(*found);
}

std::optional<Json> Json::get(std::string_view key) const {
  std::optional<Json> found = find(key);
  return found && found->is(Type::kNull) ? std::nullopt : found;
}

std::size_t Json::size() const {
  const auto& values = tape_->values;
  std::size_t size = 0;
  for (std::size_t item = at_ + 1; item != values[at_].end; item = values[item].end) ++size;
  return size;
}

Json& Json::operator++() {
  at_ = tape_->values[at_].end;
  return *this;
}

const std::string& Json::file() const { return tape_->file; }
std::size_t Json::line() const { return tape_->values[at_].line; }

void Json::fail(std::string_view cause) const { formats::Place{file(), line()}.fail("{}", cause); }

const Json& Json::expect(Type type, std::string_view cause) const {
  if (!is(type)) fail(cause);
  return *this;
}

}  // namespace ncsp::detail
