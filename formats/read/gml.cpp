// The Graph Modelling Language, as networkx, yEd, OGDF and the Topology Zoo write it.
#include <algorithm>
#include <array>
#include <charconv>

#include "formats/base/number_text.hpp"
#include "formats/base/text.hpp"
#include "formats/read/graph_builder.hpp"
#include "formats/read/readers.hpp"

namespace planemorph::detail {
namespace {

struct GmlEntry {
  std::string_view key{}, value{};  ///< A string's value keeps its quotes. A list's is "[".
  std::vector<GmlEntry> list{};

  [[nodiscard]] std::vector<const GmlEntry*> all(std::string_view name) const {
    std::vector<const GmlEntry*> found;
    for (const GmlEntry& entry : list) {
      if (same_word(entry.key, name)) found.push_back(&entry);
    }
    return found;
  }
  [[nodiscard]] const GmlEntry* find(std::string_view name) const {
    auto found = std::find_if(list.begin(), list.end(), [&](const GmlEntry& e) { return e.key == name; });
    if (found == list.end())
      found =
          std::find_if(list.begin(), list.end(), [&](const GmlEntry& e) { return same_word(e.key, name); });
    return found == list.end() ? nullptr : &*found;
  }
  [[nodiscard]] std::string_view bare() const {
    return value.starts_with('"') ? value.substr(1, value.size() - 2) : value;
  }
};

/// The character that "amp" or "#233" stands for, or 0.
char32_t entity_code(std::string_view name) {
  constexpr std::array<std::string_view, 5> names{"quot", "amp", "lt", "gt", "apos"};
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (name == names[i]) return std::u32string_view(U"\"&<>'")[i];
  }
  if (!name.starts_with('#')) return 0;
  const bool hex = name.starts_with("#x");
  unsigned code = 0;
  const char* const end = name.data() + name.size();
  return std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr == end && code <= 0x10FFFF
             ? code
             : 0;
}

std::string gml_text(const GmlEntry& entry) {
  constexpr std::size_t longest_entity = 12;
  std::string text;
  for (std::string_view rest = entry.bare(); !rest.empty();) {
    const std::size_t end =
        rest.front() == '&' ? rest.substr(0, longest_entity).find(';') : std::string_view::npos;
    const char32_t code = end == std::string_view::npos ? 0 : entity_code(rest.substr(1, end - 1));
    if (code == 0) text += rest.front();
    if (code != 0) append_utf8(text, code);
    rest.remove_prefix(code == 0 ? 1 : end + 1);
  }
  return text;
}

class GmlParser {
 public:
  explicit GmlParser(const Source& source) : source_(source), rest_(trimmed(source.text())) {}

  std::vector<GmlEntry> list(std::size_t depth) {
    source_.limit_depth(rest_.data(), depth);
    std::vector<GmlEntry> entries;
    for (std::string_view key = token(); depth == 0 ? !key.empty() : key != "]"; key = token()) {
      if (key.empty()) source_.fail(source_.end(), "malformed GML: the file ends inside a list");
      if (!is_letter(key.front()) && key.front() != '_')
        source_.fail(key.data(), "malformed GML: expected a key, but found " + excerpt(key));
      const std::string_view value = token();
      if (value.empty() || value == "]")
        source_.fail(key.data(), "malformed GML: " + excerpt(key) + " has no value");
      entries.push_back({key, value, value == "[" ? list(depth + 1) : std::vector<GmlEntry>()});
    }
    return entries;
  }

 private:
  std::string_view token() {
    for (rest_ = trimmed(rest_); rest_.starts_with('#'); rest_ = trimmed(rest_)) take_line(rest_);
    std::size_t length = 0;
    if (rest_.starts_with('"')) {
      length = rest_.find('"', 1) + 1;
      if (length == 0) source_.fail(rest_.data(), "malformed GML: a string is not closed");
    } else {
      const auto is_mark = [](char c) { return c == '[' || c == ']' || c == '"'; };
      while (length < rest_.size() && !is_mark(rest_[length]) && leading_space(rest_.substr(length)) == 0)
        ++length;
    }
    const std::string_view found = rest_.substr(0, std::max<std::size_t>(length, 1));
    rest_.remove_prefix(found.size());
    return found;
  }

  const Source& source_;
  std::string_view rest_;
};

class GmlReader {
 public:
  explicit GmlReader(const Source& source) : source_(source), graph_(source) {}

  Drawing read(const GmlEntry& top) {
    std::vector<const GmlEntry*> nodes = top.all("node");
    const std::size_t groups = std::erase_if(nodes, [](const GmlEntry* node) {
      const GmlEntry* const flag = node->find("isGroup");
      return flag != nullptr && flag->bare() == "1";
    });
    if (groups > 0) source_.warn("dropped the frames of " + counted(groups, "group"));
    const bool by_label = labels_are_the_ids(nodes);
    for (const GmlEntry* node : nodes) {
      const std::string id = gml_text(required(*node, "id"));
      if (!by_file_id_.add(id)) source_.fail(node->key.data(), "the id " + excerpt(id) + " is repeated");
      read_position(
          graph_.add_vertex(node->key.data(), untyped_id(by_label ? gml_text(required(*node, "label")) : id)),
          *node);
    }
    for (const GmlEntry* edge : top.all("edge")) {
      const GmlEntry* const graphics = edge->find("graphics");
      const GmlEntry* const line = graphics == nullptr ? nullptr : graphics->find("Line");
      const Vertex source = end_of_edge(required(*edge, "source"));
      graph_.add_edge(source, end_of_edge(required(*edge, "target")),
                      line != nullptr && line->all("point").size() > 2);
    }
    if (const GmlEntry* stated = top.find("y_down")) y_down_ = stated->bare() == "1";
    return graph_.finish(y_down_);
  }

 private:
  [[nodiscard]] const GmlEntry& required(const GmlEntry& owner, std::string_view name) const {
    const GmlEntry* const found = owner.find(name);
    if (found == nullptr || found->value == "[")
      source_.fail(owner.key.data(), excerpt(owner.key) + " lacks " + excerpt(name));
    return *found;
  }

  /// GML's ids must be integers, so writers number the nodes from 0 and put the user's ids in the labels.
  [[nodiscard]] bool labels_are_the_ids(const std::vector<const GmlEntry*>& nodes) const {
    IdIndex labels;
    for (std::size_t v = 0; v < nodes.size(); ++v) {
      const GmlEntry* const label = nodes[v]->find("label");
      if (parse_count(required(*nodes[v], "id").value) != v || label == nullptr || label->value == "[" ||
          !labels.add(gml_text(*label)))
        return false;
    }
    return true;
  }

  [[nodiscard]] Vertex end_of_edge(const GmlEntry& end) const {
    const std::optional<Vertex> v = by_file_id_.find(gml_text(end));
    if (!v) source_.fail(end.key.data(), unknown_end(gml_text(end)));
    return *v;
  }

  [[nodiscard]] Rational number(const GmlEntry& entry) const { return source_.number(entry.bare()); }

  void read_position(Vertex v, const GmlEntry& node) {
    const GmlEntry* const graphics = node.find("graphics");
    if (graphics != nullptr && read_pair(v, *graphics, "x", "y")) {
      y_down_ = true;
      return;
    }
    if (read_pair(v, node, "x", "y")) return;
    // networkx writes a list as a repeated key.
    const std::vector<const GmlEntry*> position = node.all("pos");
    if (position.size() == 1) return graph_.locate(v, position[0]->key.data(), position[0]->bare());
    if (position.size() > 1) graph_.locate(v, {number(*position[0]), number(*position[1])});
    if (position.size() > 2) graph_.see_z(position[2]->key.data(), v, number(*position[2]));
    if (position.empty() && !read_pair(v, node, "lon", "lat")) read_pair(v, node, "longitude", "latitude");
  }

  bool read_pair(Vertex v, const GmlEntry& owner, std::string_view x_key, std::string_view y_key) {
    const GmlEntry *const x = owner.find(x_key), *const y = owner.find(y_key);
    if (x == nullptr && y == nullptr) return false;
    if (x == nullptr || y == nullptr)
      source_.fail(owner.key.data(), lacks_partner(x_key, y_key, x != nullptr));
    graph_.locate(v, {number(*x), number(*y)});
    if (const GmlEntry* z = owner.find("z")) graph_.see_z(z->key.data(), v, number(*z));
    return true;
  }

  const Source& source_;
  GraphBuilder graph_;
  IdIndex by_file_id_;
  bool y_down_ = false;
};

}  // namespace

Drawing read_gml(const Source& source) {
  const GmlEntry file{{}, {}, GmlParser(source).list(0)};
  const std::vector<const GmlEntry*> graphs = file.all("graph");
  if (graphs.empty() || graphs.front()->value != "[")
    source.fail(source.text().data(), "this is not GML: it has no graph [ ... ]");
  if (graphs.size() > 1)
    source.warn("read the first graph, and dropped " + counted(graphs.size() - 1, "other"));
  return GmlReader(source).read(*graphs.front());
}

}  // namespace planemorph::detail
