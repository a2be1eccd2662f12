#pragma once

#include <string>
#include <string_view>

namespace ncsp::formats {

enum class Encoding { kUtf8, kUtf16, kUtf32, kDeclared, kWindows1252 };

/// Turns the bytes of `file` into UTF-8 with LF line ends and no byte-order mark, unpacking gzip
/// first. Returns what they were. Throws InputError if they are not text.
Encoding decode(std::string& bytes, std::string_view file);

/// Whether `bytes` are ASCII that decode() would leave as it is. One quick pass.
[[nodiscard]] bool is_plain_text(std::string_view bytes);

[[nodiscard]] bool is_utf8(std::string_view text);

// Formats that ncsp knows and does not read. Each is refused by its name, with a way to convert it,
// and not mistaken for an edge list.

/// Archives and binary formats, by their first bytes. Throws InputError.
void refuse_foreign_bytes(std::string_view bytes, std::string_view file);

/// Formats of graphs and meshes in text, by how they open. Throws InputError.
void refuse_foreign_text(std::string_view text, std::string_view file);

}  // namespace ncsp::formats
