// The Object File Format: a header, counts, vertices, then faces. Colours and normals are skipped.
#include <algorithm>

#include "formats/base/number_text.hpp"
#include "formats/base/text.hpp"
#include "formats/read/mesh_builder.hpp"
#include "formats/read/readers.hpp"

namespace planemorph::detail {
namespace {

class OffReader {
 public:
  explicit OffReader(const Source& source) : source_(source), rest_(source.text()), mesh_(source) {}

  Drawing read() {
    read_header();
    const std::size_t vertices = count();
    source_.limit_vertices(line_.data(), vertices);
    const std::size_t faces = count();
    for (std::size_t v = 0; v < vertices; ++v) read_vertex();
    for (std::size_t f = 0; f < faces; ++f) read_face();
    if (next_line())
      source_.fail(line_.data(),
                   "the file goes on after the " + counted(faces, "face") + " that its header counts");
    return mesh_.finish();
  }

 private:
  /// Skips what is left of this line, then comments and blank lines.
  bool next_line() {
    do {
      line_ = take_line(rest_);
      line_ = trimmed(line_.substr(0, line_.find('#')));
    } while (line_.empty() && !rest_.empty());
    return !line_.empty();
  }

  void require_line(const char* what) {
    if (!next_line())
      source_.fail(source_.end(), std::string("the file ends where its header promises ") + what);
  }

  std::size_t count() {
    const std::string_view word = take_word(line_);
    const std::optional<std::size_t> value = parse_count(word);
    if (value) return *value;
    if (!word.empty() && std::all_of(word.begin(), word.end(), is_digit))
      return std::numeric_limits<std::size_t>::max();
    source_.fail(word.data(), "expected a count or an index, but found " +
                                  (word.empty() ? "the end of the line" : excerpt(word)));
  }

  /// The keyword is optional, and the counts may follow it on its line.
  void read_header() {
    require_line("counts");
    const std::string_view keyword(line_.begin(), std::find_if_not(line_.begin(), line_.end(), is_letter));
    if (keyword.empty()) return;
    if (!is_listed(keyword, off_keywords))
      source_.fail(line_.data(), "this is not OFF: it begins with " + excerpt(line_));
    line_ = trimmed(line_.substr(keyword.size()));
    if (same_word(line_, "BINARY")) source_.fail(line_.data(), "binary OFF is not read; save it as text");
    if (line_.empty()) require_line("counts");
  }

  void read_vertex() {
    require_line("more vertices");
    const Place at = line_.data();
    Point point{source_.number(take_word(line_)), source_.number(take_word(line_))};
    mesh_.add_vertex(at, std::move(point), line_.empty() ? Rational() : source_.number(take_word(line_)));
  }

  void read_face() {
    require_line("more faces");
    std::vector<Vertex> corners;
    for (std::size_t left = count(); left > 0; --left) {
      const std::size_t index = count();
      if (index >= mesh_.size()) {
        source_.fail(line_.data(), "an index is out of range for " +
                                       counted(mesh_.size(), "vertex", "vertices") + "; they count from 0");
      }
      corners.push_back(static_cast<Vertex>(index));
    }
    mesh_.add_face(corners);
  }

  const Source& source_;
  std::string_view rest_, line_;
  MeshBuilder mesh_;
};

}  // namespace

Drawing read_off(const Source& source) {
  return OffReader(source).read();
}

}  // namespace planemorph::detail
