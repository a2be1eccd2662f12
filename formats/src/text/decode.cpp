#include "text/decode.hpp"

#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>

#include "ncsp/detail/memory.hpp"
#include "text/lines.hpp"

namespace ncsp::formats {
namespace {

constexpr std::string_view kGzipMagic = "\x1f\x8b";
constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";

std::string gunzip(std::string& packed, std::string_view file) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string text;
  std::array<char, 1 << 16> chunk{};
  for (std::size_t taken = 0;;) {
    const auto offered = static_cast<uInt>(std::min(packed.size() - taken, chunk.size()));
    stream.next_in = reinterpret_cast<Bytef*>(&packed[taken]);
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = static_cast<uInt>(chunk.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) Place{file}.fail("the gzip data is cut off");
    if (status != Z_OK && status != Z_STREAM_END) Place{file}.fail("the gzip data is damaged");
    taken += offered - stream.avail_in;
    if (text.size() + chunk.size() > text.capacity()) {
      detail::require_memory(3 * text.capacity(), fmt::format("{}: the unpacked file", file));
    }
    text.append(chunk.data(), chunk.size() - stream.avail_out);
    if (status != Z_STREAM_END) continue;
    // Another gzip member may follow, or padding.
    if (packed.find_first_not_of('\0', taken) == std::string::npos) return text;
    inflateReset(&stream);
  }
}

/// The name of the 16- or 32-bit encoding that `bytes` has, by its mark or by its zeros, or "".
std::string_view wide_encoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xff\xfe\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with(std::string_view("\0\0\xfe\xff", 4))) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * units; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (4 * zeros[1] > units && 8 * zeros[0] < zeros[1]) return "UTF-16LE";
  if (4 * zeros[0] > units && 8 * zeros[1] < zeros[0]) return "UTF-16BE";
  return "";
}

/// What an XML declaration names, if that is an 8-bit encoding other than UTF-8 or ASCII, or "".
std::string declared_encoding(std::string_view bytes) {
  std::string declaration = lower(trim(bytes.substr(0, 200)));
  if (!declaration.starts_with("<?xml")) return "";
  declaration.resize(std::min(declaration.find('>'), declaration.size()));
  const std::size_t quote = declaration.find_first_of("'\"", declaration.find("encoding"));
  if (quote == std::string::npos) return "";
  std::string name = declaration.substr(quote + 1);
  name.resize(
      std::min(name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789._-"), name.size()));
  const bool unicode = name.starts_with("utf") || name.starts_with("ucs") || name == "unicode";
  return unicode || name.ends_with("ascii") ? "" : name;
}

/// Python spells encodings in its own way, as "latin_1" for iconv's "latin1" and "koi8_r" for its
/// "koi8-r". Null if none of these is known.
iconv_t open_converter(const std::string& encoding) {
  std::string dashed = encoding;
  std::ranges::replace(dashed, '_', '-');
  std::string joined = dashed;
  std::erase(joined, '-');
  for (const std::string& name : {encoding, dashed, joined}) {
    iconv_t converter = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) != -1) return converter;
  }
  return nullptr;
}

std::string to_utf8(std::string& bytes, const std::string& encoding, std::string_view file) {
  detail::require_memory(4 * bytes.size(), fmt::format("{}: the decoded file", file));
  std::string text(3 * bytes.size(), '\0');
  iconv_t converter = open_converter(encoding);
  if (converter == nullptr) {
    Place{file}.fail("this system cannot decode {}: save the file as UTF-8", encoding);
  }
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left != 0) {
    place_of(text, text.size(), file)
        .fail("the text is neither UTF-8 nor whole {}: save it as UTF-8", encoding);
  }
  return text;
}

/// CR LF, a lone CR, and the CR CR LF that Python's csv module leaves on Windows, all become LF.
void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    const std::string_view rest = std::string_view(text).substr(i);
    if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

/// Text that was pasted from a web page or a word processor has these for blanks.
void unify_blanks(std::string& text) {
  std::size_t kept = text.find(kNoBreakSpace);
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    const bool is_space = std::string_view(text).substr(i).starts_with(kNoBreakSpace);
    text[kept++] = is_space ? ' ' : text[i];
    if (is_space) ++i;
  }
  text.resize(kept);
}

}  // namespace

bool is_plain_text(std::string_view bytes) {
  // The inner loop has no branch, so that the compiler takes many bytes at once.
  constexpr std::size_t kBlock = 4096;
  for (std::size_t first = 0; first < bytes.size(); first += kBlock) {
    unsigned char odd = 0;
    for (const char c : bytes.substr(first, kBlock)) {
      const char seen = c == '\n' || c == '\t' ? ' ' : c;
      odd |= static_cast<signed char>(seen) < ' ' ? 1 : 0;
    }
    if (odd != 0) return false;
  }
  return true;
}

bool is_utf8(std::string_view text) {
  unsigned char all_bits = 0;
  for (const char c : text) all_bits |= static_cast<unsigned char>(c);
  if (all_bits < 0x80) return true;

  constexpr std::array<std::uint32_t, 4> kLeastCode{0, 0x80, 0x800, 0x10000};
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    if (lead < 0x80) continue;
    const std::size_t tail = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    if (lead < 0xc0 || lead > 0xf4 || text.size() - i < tail) return false;
    std::uint32_t code = lead & (0x3fU >> tail);
    for (const char c : text.substr(i, tail)) {
      if ((c & 0xc0) != 0x80) return false;
      code = code << 6 | (c & 0x3f);
    }
    if (code < kLeastCode[tail] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
      return false;
    }
    i += tail;
  }
  return true;
}

Encoding decode(std::string& bytes, std::string_view file) {
  if (bytes.starts_with(kGzipMagic)) bytes = gunzip(bytes, file);
  refuse_foreign_bytes(bytes, file);

  Encoding encoding = Encoding::kUtf8;
  if (const std::string wide(wide_encoding(bytes)); !wide.empty()) {
    bytes = to_utf8(bytes, wide, file);
    encoding = wide.starts_with("UTF-16") ? Encoding::kUtf16 : Encoding::kUtf32;
  } else if (const std::string name = declared_encoding(bytes);
             !name.empty() && !is_plain_text(bytes)) {
    bytes = to_utf8(bytes, name, file);
    encoding = Encoding::kDeclared;
  }
  std::size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with(kUtf8Mark)) marks += kUtf8Mark.size();
  bytes.erase(0, marks);
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // The end-of-file mark of DOS.
  unify_line_ends(bytes);

  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    place_of(bytes, zero, file).fail("a zero byte: this is not a text file");
  }
  if (!is_utf8(bytes)) {
    bytes = to_utf8(bytes, "WINDOWS-1252", file);
    encoding = Encoding::kWindows1252;
  }
  unify_blanks(bytes);
  return encoding;
}

}  // namespace ncsp::formats
