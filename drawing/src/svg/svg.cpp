#include "svg/svg.hpp"

#include <fmt/format.h>

#include <array>
#include <iterator>
#include <numbers>
#include <utility>

#include "ncsp/detail/letters.hpp"

namespace ncsp::detail {
namespace {

constexpr double kSvgUnitsPerPixel = 10;

struct SvgPoint {
  explicit SvgPoint(Position p)
      : x(std::llround(p.real() * kSvgUnitsPerPixel)),
        y(std::llround(-p.imag() * kSvgUnitsPerPixel)) {}
  long long x;
  long long y;
};

}  // namespace

std::string svg_escape(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::string_view letter = take_letter(text);
    if (letter.find_first_of("&<>\"'") != std::string_view::npos) {
      escaped += fmt::format("&#{};", int{letter.front()});
    } else if (is_terminal_control(letter) || letter == "\xEF\xBF\xBE" ||
               letter == "\xEF\xBF\xBF") {
      escaped += kUnknownLetter;
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

std::string svg_colour(std::size_t i) {
  constexpr std::array kFirst{"#1c6fd1", "#e8590c", "#0f9d76", "#c2297a", "#e0a100", "#7048c8",
                              "#12a5c6", "#d6323c", "#6aa121", "#8c5a3c", "#34495e", "#ee7fb0"};
  if (i < kFirst.size()) return kFirst[i];
  // Hue, lightness and saturation advance by unrelated irrational steps, and so never recur.
  const auto phase = [i](double step) { return std::fmod(static_cast<double>(i) * step, 1); };
  const double hue = 2 * std::numbers::pi * phase(std::numbers::phi);
  const double grey = 105 + 40 * phase(std::numbers::sqrt2);
  const double swing = 80 + 25 * phase(std::numbers::sqrt3);
  const auto channel = [&](int thirds, double gain) {
    return std::lround(gain * (grey + swing * std::cos(hue - thirds * 2 * std::numbers::pi / 3)));
  };
  // Green looks brightest, and would fade on white.
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0, 1), channel(1, 0.82), channel(2, 1));
}

void Svg::begin(std::string_view id, std::string_view style) {
  body_ += fmt::format("<g id=\"{}\" {}>\n", id, style);
}

void Svg::end() {
  stroke();
  body_ += "</g>\n";
}

void Svg::trace(std::span<const Position> points) {
  SvgPoint pen(points.front());
  fmt::format_to(std::back_inserter(path_), "M{} {}", pen.x, pen.y);
  char separator = 'l';
  for (const Position p : points.subspan(1)) {
    const SvgPoint next(p);
    fmt::format_to(std::back_inserter(path_), "{}{} {}", std::exchange(separator, ' '),
                   next.x - pen.x, next.y - pen.y);
    pen = next;
  }
}

void Svg::stroke(std::string_view style, std::string_view title) {
  if (path_.empty()) return;
  body_ += fmt::format("<path d=\"{}\"", std::exchange(path_, {}));
  close("path", style, title);
}

void Svg::stroke_if_long() {
  constexpr std::size_t kLongPath = 20'000;
  if (path_.size() > kLongPath) stroke();
}

void Svg::circle(Position centre, double radius, std::string_view style, std::string_view title) {
  const SvgPoint p(centre);
  body_ += fmt::format(R"(<circle cx="{}" cy="{}" {})", p.x, p.y, length("r", radius));
  close("circle", style, title);
}

void Svg::text(Position at, double size, std::string_view content, std::string_view style) {
  const SvgPoint baseline(at - Position(0, 0.35 * size));
  body_ +=
      fmt::format("<text x=\"{}\" y=\"{}\" {}{}{}>{}</text>\n", baseline.x, baseline.y,
                  length("font-size", size), style.empty() ? "" : " ", style, svg_escape(content));
}

std::string Svg::length(std::string_view name, double pixels) {
  return fmt::format("{}=\"{:.1f}\"", name, pixels * kSvgUnitsPerPixel);
}

double Svg::text_width(std::string_view content, double size) {
  double ems = 0;
  while (!content.empty()) {
    const std::string_view letter = take_letter(content);
    const char c = letter.front();
    const bool is_wide = letter.size() > 2 || c == 'm' || c == 'w' || (c >= '@' && c <= 'Z');
    ems += is_wide ? 0.95 : c == ' ' ? 0.35 : 0.64;
  }
  return ems * size;
}

std::string Svg::finish(const LayoutBox& view, std::string_view title) const {
  const SvgPoint corner({view.low.real(), view.high.imag()});
  const Position pixels(std::ceil(view.size().real()), std::ceil(view.size().imag()));
  const SvgPoint size(std::conj(pixels));
  return fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{4}" height="{5}" viewBox="{0} {1} {2} {3}"
 font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">
<title>{6}</title>
<rect x="{0}" y="{1}" width="{2}" height="{3}" fill="#fff"/>
{7}</svg>
)",
      corner.x, corner.y, size.x, size.y, pixels.real(), pixels.imag(), svg_escape(title), body_);
}

void Svg::close(std::string_view element, std::string_view style, std::string_view title) {
  if (!style.empty()) body_ += fmt::format(" {}", style);
  body_ +=
      title.empty() ? "/>\n" : fmt::format("><title>{}</title></{}>\n", svg_escape(title), element);
}

}  // namespace ncsp::detail
