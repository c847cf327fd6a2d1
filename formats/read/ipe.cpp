// Ipe's XML: the straight paths and the marks of its first page.
#include <array>

#include "formats/base/text.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/shape_builder.hpp"
#include "formats/read/xml.hpp"

namespace planemorph::detail {
namespace {

/// An affine map, in the order of Ipe's matrix attribute.
struct IpeMatrix {
  std::array<Rational, 6> m{1, 0, 0, 1, 0, 0};

  [[nodiscard]] Point operator()(const Rational& x, const Rational& y) const {
    return {m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]};
  }
  [[nodiscard]] IpeMatrix after(const IpeMatrix& inner) const {
    const auto& i = inner.m;
    const Point origin = (*this)(i[4], i[5]);
    return {{m[0] * i[0] + m[2] * i[1], m[1] * i[0] + m[3] * i[1], m[0] * i[2] + m[2] * i[3],
             m[1] * i[2] + m[3] * i[3], origin.x, origin.y}};
  }
};

struct Subpath {
  std::vector<Point> points;
  bool closed = false, curved = false;
};

class IpeReader {
 public:
  IpeReader(const Source& source, ShapeBuilder& shape)
      : source_(source), xml_(source, "ipe"), shape_(shape) {}

  void read() {
    std::size_t pages = 0;
    for (const pugi::xml_node child : xml_.root().children()) {
      if (is_element(child, "page") && pages++ == 0) read_objects(child, {});
    }
    if (pages == 0) source_.fail(xml_.place(xml_.root()), "the file has no <page>");
    if (pages > 1) source_.warn("read the first page, and dropped " + counted(pages - 1, "other"));
    if (others_ > 0)
      source_.warn("dropped " + counted(others_, "label, image or symbol", "labels, images or symbols"));
  }

 private:
  [[nodiscard]] std::vector<Rational> numbers(pugi::xml_node node, const char* attribute,
                                              std::size_t count) const {
    std::vector<Rational> values;
    for (const std::string_view word : split_words(xml_.required(node, attribute)))
      values.push_back(source_.number(xml_.place(node), word));
    if (values.size() != count)
      source_.fail(xml_.place(node), excerpt(attribute) + " needs " + counted(count, "number"));
    return values;
  }

  void read_objects(pugi::xml_node parent, const IpeMatrix& outer) {
    for (const pugi::xml_node object : parent.children()) {
      IpeMatrix matrix = outer;
      if (attribute_named(object, "matrix")) {
        IpeMatrix own;
        std::vector<Rational> values = numbers(object, "matrix", own.m.size());
        std::move(values.begin(), values.end(), own.m.begin());
        matrix = outer.after(own);
      }
      const bool is_symbol = is_element(object, "use");
      if (is_element(object, "group")) {
        read_objects(object, matrix);
      } else if (is_element(object, "path")) {
        add_path(xml_.place(object), read_subpaths(object, matrix));
      } else if (is_element(object, "mark") ||
                 (is_symbol && xml_.required(object, "name").starts_with("mark/"))) {
        read_mark(object, matrix);
      } else if (is_symbol || is_element(object, "text") || is_element(object, "image")) {
        ++others_;
      }
    }
  }

  void read_mark(pugi::xml_node mark, const IpeMatrix& matrix) {
    const std::vector<Rational> position =
        attribute_named(mark, "pos") ? numbers(mark, "pos", 2) : std::vector<Rational>(2);
    const std::string_view custom = attribute_named(mark, "custom").value();
    std::optional<Id> id;
    if (custom.starts_with(ipe_id_prefix))
      id = untyped_id(percent_decoded(custom.substr(ipe_id_prefix.size())));
    shape_.mark(xml_.place(mark), shape_.vertex(xml_.place(mark), matrix(position[0], position[1])),
                std::move(id));
  }

  /// Operands come before their operator. Of a curve, only the end is kept.
  [[nodiscard]] std::vector<Subpath> read_subpaths(pugi::xml_node path, const IpeMatrix& matrix) const {
    const Place at = xml_.place(path);
    std::vector<Subpath> subpaths;
    std::vector<Rational> operands;
    for (const std::string_view word : split_words(path.text().get())) {
      if (word == "*") continue;
      if (word.size() > 1 || !is_letter(word.front())) {
        operands.push_back(source_.number(at, word));
        continue;
      }
      const bool whole_curve = word == "e" || word == "u", straight = word == "m" || word == "l";
      if (word == "m" || whole_curve) subpaths.push_back({{}, whole_curve, whole_curve});
      const std::size_t count = operands.size();
      const bool known =
          whole_curve || straight || std::string_view("hcqsaCL").find(word) != std::string_view::npos;
      if (!known || subpaths.empty() || (word == "h" ? count != 0 : straight ? count != 2 : count < 2)) {
        source_.fail(at, "a path is malformed at its operator " + excerpt(word));
      }
      // A cardinal spline ends with its tension.
      const std::size_t last = word == "C" && count > 2 ? count - 1 : count;
      if (word != "h") subpaths.back().points.push_back(matrix(operands[last - 2], operands[last - 1]));
      subpaths.back().closed |= word == "h";
      subpaths.back().curved |= word != "h" && !straight;
      operands.clear();
    }
    if (!operands.empty()) source_.fail(at, "a path ends with numbers and no operator");
    return subpaths;
  }

  /// A path with any curve in it is one curve. The further closed parts of a straight one are its holes.
  void add_path(Place at, std::vector<Subpath> subpaths) {
    if (std::any_of(subpaths.begin(), subpaths.end(), [](const Subpath& part) { return part.curved; })) {
      const Subpath& first = subpaths.front();
      const Vertex start = shape_.vertex(at, first.points.front());
      const bool open = subpaths.size() == 1 && !first.closed;
      return shape_.add_path(PathKind::curve, {start, open ? shape_.vertex(at, first.points.back()) : start});
    }
    PathKind ring = PathKind::outline;
    for (Subpath& part : subpaths) {
      std::vector<Vertex> vertices;
      vertices.reserve(part.points.size());
      for (Point& point : part.points) vertices.push_back(shape_.vertex(at, std::move(point)));
      shape_.add_path(part.closed ? std::exchange(ring, PathKind::hole) : PathKind::line,
                      std::move(vertices));
    }
  }

  const Source& source_;
  XmlDocument xml_;
  ShapeBuilder& shape_;
  std::size_t others_ = 0;
};

}  // namespace

void read_ipe(const Source& source, ShapeBuilder& shape) {
  IpeReader(source, shape).read();
}

}  // namespace planemorph::detail
