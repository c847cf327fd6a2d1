// Well-known text: one geometry or several in a row, with or without PostGIS's SRID prefix.
#include "formats/base/text.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/shape_builder.hpp"

namespace planemorph::detail {
namespace {

class WktReader {
 public:
  WktReader(const Source& source, ShapeBuilder& shape)
      : source_(source), shape_(shape), rest_(trimmed(source.text())) {
    advance();
  }

  void read() {
    while (!token_.empty()) {
      // A cell copied from a spreadsheet comes in quotes.
      const bool in_quotes = accept("\"");
      if (lowered(token_).starts_with("srid=")) {
        advance();
        expect(";");
      }
      geometry(1);
      if (in_quotes) expect("\"");
      accept(";");
    }
    if (open_rings_ > 0)
      source_.warn("closed " + counted(open_rings_, "ring") + " whose last point was not the first");
  }

 private:
  void advance() {
    const auto is_punctuation = [](char c) {
      return c == '(' || c == ')' || c == ',' || c == ';' || c == '"';
    };
    for (rest_ = trimmed(rest_); rest_.starts_with('#'); rest_ = trimmed(rest_)) take_line(rest_);
    std::size_t length = 0;
    while (length < rest_.size() && leading_space(rest_.substr(length)) == 0 &&
           !is_punctuation(rest_[length]))
      ++length;
    token_ = rest_.substr(0, std::max<std::size_t>(length, 1));
    rest_.remove_prefix(token_.size());
  }

  bool accept(std::string_view word) {
    if (!same_word(token_, word)) return false;
    advance();
    return true;
  }

  [[noreturn]] void unexpected(const std::string& expected) const {
    source_.fail(token_.data(),
                 "malformed WKT: expected " + expected +
                     (token_.empty() ? ", but the file ends" : ", but found " + excerpt(token_)));
  }

  void expect(std::string_view word) {
    if (!accept(word)) unexpected(excerpt(word));
  }

  /// EMPTY, or items in brackets.
  template <class ReadItem>
  void list(ReadItem read_item) {
    if (accept("EMPTY")) return;
    expect("(");
    do {
      read_item();
    } while (accept(","));
    if (!accept(")")) unexpected("a comma or \")\"");
  }

  [[nodiscard]] bool at_number() const {
    return !token_.empty() && token_ != "," && token_ != ")" && token_ != "(";
  }

  Rational number() {
    if (!at_number()) unexpected("a coordinate");
    Rational value = source_.number(token_);
    advance();
    return value;
  }

  Vertex point() {
    const Place at = token_.data();
    Point position{number(), number()};
    std::optional<Rational> z;
    if (at_number() && !measure_only_) z = number();
    if (at_number()) number();
    return shape_.vertex(at, std::move(position), z);
  }

  void lone_point() { shape_.mark(token_.data(), point()); }

  void path(PathKind kind) {
    std::vector<Vertex> vertices;
    list([&] { vertices.push_back(point()); });
    if (kind != PathKind::line && !vertices.empty() && vertices.front() != vertices.back()) ++open_rings_;
    shape_.add_path(kind, std::move(vertices));
  }

  void polygon() {
    PathKind kind = PathKind::outline;
    list([&] { path(std::exchange(kind, PathKind::hole)); });
  }

  /// The type in lower case. The Z, M or ZM after it may be a word of its own or not.
  std::string type_name() {
    std::string type = lowered(token_);
    advance();
    if (is_listed(token_, "z m zm")) {
      type += lowered(token_);
      advance();
    }
    measure_only_ = type.ends_with('m') && !type.ends_with("zm");
    if (type.ends_with('m')) type.pop_back();
    if (type.ends_with('z')) type.pop_back();
    return type;
  }

  void geometry(std::size_t depth) {
    if (token_.empty()) unexpected("a geometry");
    const std::string_view spelled = token_;
    source_.limit_depth(spelled.data(), depth);
    const std::string type = type_name();
    if (type == "point") return list([&] { lone_point(); });
    if (type == "linestring") return path(PathKind::line);
    if (type == "linearring") return path(PathKind::outline);
    if (type == "multilinestring") return list([&] { path(PathKind::line); });
    if (is_listed(type, "polygon triangle")) return polygon();
    if (is_listed(type, "multipolygon polyhedralsurface tin")) return list([&] { polygon(); });
    if (type == "geometrycollection") return list([&] { geometry(depth + 1); });
    if (type == "multipoint") {
      return list(
          [&] { token_ == "(" || same_word(token_, "EMPTY") ? list([&] { lone_point(); }) : lone_point(); });
    }
    const bool curved = is_listed(type, "circularstring compoundcurve curvepolygon multicurve multisurface");
    source_.fail(
        spelled.data(),
        excerpt(spelled) + (curved ? " may hold arcs, which are not read; turn them into segments first"
                                   : " is not a type of WKT, such as POLYGON"));
  }

  const Source& source_;
  ShapeBuilder& shape_;
  std::string_view rest_, token_;
  bool measure_only_ = false;
  std::size_t open_rings_ = 0;
};

}  // namespace

void read_wkt(const Source& source, ShapeBuilder& shape) {
  WktReader(source, shape).read();
}

}  // namespace planemorph::detail
