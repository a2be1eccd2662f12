#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace ncsp::detail {

/// A value in a JSON text. Unlike a library's, it knows its line, and keeps a number as it was
/// spelt: nothing passes through floating point or the locale. Copies share the text.
class Json {
 public:
  enum class Type : std::uint8_t { kNull, kBool, kNumber, kString, kArray, kObject };

  /// All three throw InputError with the file, the line and the cause. "-" is standard input.
  [[nodiscard]] static Json read(const std::filesystem::path& path);
  [[nodiscard]] static Json parse(std::string file, std::string_view text);
  /// An array of the values that follow one another in `text`.
  [[nodiscard]] static Json parse_sequence(std::string file, std::string_view text);

  [[nodiscard]] bool is(Type type) const;
  /// Of a number or a string; else "null", "true", "false" or nothing.
  [[nodiscard]] std::string_view text() const;
  /// Of a whole number from 0 up.
  [[nodiscard]] std::optional<std::uint64_t> count() const;
  /// Its name, if it is a member of an object.
  [[nodiscard]] std::string_view key() const;

  /// An object's member. Fails if it is given twice. get() takes null for absent, and at() fails
  /// if it is absent.
  [[nodiscard]] Json at(std::string_view key) const;
  [[nodiscard]] std::optional<Json> find(std::string_view key) const;
  [[nodiscard]] std::optional<Json> get(std::string_view key) const;

  /// An array's items, or an object's members.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Json begin() const { return {tape_, at_ + 1}; }
  [[nodiscard]] Json end() const { return ++Json(*this); }
  const Json& operator*() const { return *this; }
  Json& operator++();
  bool operator==(const Json& other) const { return at_ == other.at_; }

  [[nodiscard]] const std::string& file() const;
  [[nodiscard]] std::size_t line() const;
  [[noreturn]] void fail(std::string_view cause) const;
  /// Fails with `cause` unless it has this type.
  const Json& expect(Type type, std::string_view cause) const;

 private:
  struct Tape;
  class Parser;

  Json(std::shared_ptr<const Tape> tape, std::size_t at) : tape_(std::move(tape)), at_(at) {}

  std::shared_ptr<const Tape> tape_;
  std::size_t at_;
};

}  // namespace ncsp::detail
