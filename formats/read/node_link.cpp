// Node-link JSON as networkx, d3, graphology, the Graph Drawing contest and the GD collection write it.
#include <algorithm>

#include "formats/base/number_text.hpp"
#include "formats/base/text.hpp"
#include "formats/read/graph_builder.hpp"
#include "formats/read/readers.hpp"

namespace planemorph::detail {
namespace {

/// networkx also writes tuples and floats as ids. They become strings.
Id read_node_id(const Json& value) {
  if (value.is_array()) {
    std::string text;
    for (const Json& item : value.items()) text += (text.empty() ? "" : ", ") + read_node_id(item).text;
    return {'(' + text + ')'};
  }
  const bool is_float = is_digit(value.text().back()) && !is_plain_integer(value.text());
  return is_float ? Id(std::string(value.text())) : read_json_id(value);
}

/// Whether SVG path data is more than one straight segment.
bool is_bent_svg_path(std::string_view path) {
  const auto count = [&](std::string_view characters) {
    return std::count_if(path.begin(), path.end(),
                         [&](char c) { return characters.find(to_lower(c)) != std::string_view::npos; });
  };
  return count("acqst") > 0 || count("lhv") > 1 || count(",") > 2;
}

class NodeLinkReader {
 public:
  explicit NodeLinkReader(const Json& root) : root_(root), graph_(root.source()) {}

  Drawing read() {
    const std::optional<Json> nodes = root_.find_any({"nodes", "vertices"});
    if (!nodes) root_.fail("this JSON is no drawing: it has no \"nodes\"");
    root_.source().limit_vertices(nodes->place(), nodes->size());
    for (const Json& node : nodes->items()) read_node(node);
    if (ids_changed_) root_.source().warn("ids that are neither strings nor integers were read as strings");

    const std::optional<Json> edges = root_.find("edges"), links = root_.find("links");
    if (edges && links && edges->size() > 0 && links->size() > 0 && edges->text() != links->text()) {
      links->fail(R"(the drawing has both "edges" and "links"; keep one)");
    }
    if (edges || links) {
      for (const Json& edge : (edges && (!links || edges->size() > 0) ? *edges : *links).items())
        read_edge(edge);
    } else if (const std::optional<Json> adjacency = root_.find("adjacency")) {
      read_adjacency(*adjacency);
    } else {
      root_.fail(R"(the drawing has no "edges", "links" or "adjacency")");
    }
    return graph_.finish(y_down());
  }

 private:
  void read_node(const Json& node) {
    const std::optional<Json> id = node.find_any({"id", "key"});
    const Vertex v = graph_.add_vertex(
        node.place(), id ? read_node_id(*id) : Id::number(static_cast<std::int64_t>(graph_.size())));
    if (id && !id->is_string() && !is_plain_integer(id->text())) ids_changed_ = true;
    if (read_position(v, node)) return;
    const std::optional<Json> attributes = node.find("attributes");
    if (attributes && attributes->is_object()) read_position(v, *attributes);
  }

  bool read_position(Vertex v, const Json& owner) {
    if (read_pair(v, owner, "x", "y")) return true;
    const std::optional<Json> position = owner.find_any({"pos", "position", "coords", "coordinates"});
    if (!position) {
      return read_pair(v, owner, "lon", "lat") || read_pair(v, owner, "longitude", "latitude");
    }
    if (position->is_object()) return read_pair(v, *position, "x", "y");
    if (position->is_string()) {
      graph_.locate(v, position->place(), position->string());
      return true;
    }
    JsonPosition read = read_json_position(*position);
    graph_.locate(v, std::move(read.point));
    if (read.z) graph_.see_z(position->place(), v, *read.z);
    return true;
  }

  bool read_pair(Vertex v, const Json& owner, std::string_view x_key, std::string_view y_key) {
    const std::optional<Json> x = owner.find(x_key), y = owner.find(y_key);
    if (!x && !y) return false;
    if (!x || !y) owner.fail(lacks_partner(x_key, y_key, x.has_value()));
    graph_.locate(v, {x->number(), y->number()});
    if (const std::optional<Json> z = owner.find("z")) graph_.see_z(z->place(), v, z->number());
    return true;
  }

  /// After a simulation, d3 writes the whole node in place of its id.
  Vertex end_of_edge(const Json& end) const {
    return graph_.vertex(end.place(), read_node_id(end.is_object() ? end.at("id") : end).text);
  }

  void read_edge(const Json& edge) {
    if (edge.is_array()) {
      const Vertex source = end_of_edge(edge.item(0));
      return graph_.add_edge(source, end_of_edge(edge.item(1)));
    }
    const std::optional<Json> bends = edge.find("bends"), path = edge.find("path");
    const bool has_path = path && path->is_string() && path->text().starts_with("\"M");
    svg_paths_ |= has_path;
    const bool bent =
        (bends && bends->is_array() && bends->size() > 0) || (has_path && is_bent_svg_path(path->text()));
    const Vertex source = end_of_edge(edge.at("source"));
    graph_.add_edge(source, end_of_edge(edge.at("target")), bent);
  }

  void read_adjacency(const Json& lists) {
    if (lists.size() != graph_.size()) lists.fail("\"adjacency\" does not have one list for each node");
    Vertex v = 0;
    for (const Json& neighbours : lists.items()) {
      for (const Json& neighbour : neighbours.items()) graph_.add_shared_edge(v, end_of_edge(neighbour));
      ++v;
    }
  }

  /// Our own files say so. The GD collection's SVG paths and the contest's canvas imply it.
  [[nodiscard]] bool y_down() const {
    const std::optional<Json> attributes = root_.find("graph");
    const std::optional<Json> stated =
        attributes && attributes->is_object() ? attributes->find("y_down") : std::nullopt;
    if (stated) return stated->text() == "true";
    return svg_paths_ || !root_.find("nodes") || (root_.find("width") && root_.find("height"));
  }

  Json root_;
  GraphBuilder graph_;
  bool ids_changed_ = false, svg_paths_ = false;
};

}  // namespace

Id read_json_id(const Json& value) {
  if (value.is_string()) return {value.string()};
  if (!is_plain_integer(value.text()))
    value.fail("an id must be a string or an integer, not " + excerpt(value.text()));
  return {std::string(value.text()), true};
}

Drawing read_node_link(const Json& root) {
  return NodeLinkReader(root).read();
}

}  // namespace planemorph::detail
