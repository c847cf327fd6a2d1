// GraphML, with coordinates in keys named x and y, or in yEd's boxes.
#include <map>
#include <set>

#include "formats/base/text.hpp"
#include "formats/read/graph_builder.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/xml.hpp"

namespace planemorph::detail {
namespace {

pugi::xml_node descendant_named(pugi::xml_node node, std::string_view name) {
  return node.find_node([&](pugi::xml_node below) { return is_element(below, name); });
}

class GraphmlReader {
 public:
  explicit GraphmlReader(const Source& source) : source_(source), xml_(source, "graphml"), graph_(source) {}

  Drawing read() {
    std::size_t graphs = 0;
    for (const pugi::xml_node child : xml_.root().children()) {
      if (is_element(child, "key")) declare_key(child);
      if (is_element(child, "graph")) ++graphs;
    }
    if (graphs == 0) source_.fail(xml_.place(xml_.root()), "the file has no <graph>");
    if (graphs > 1) source_.warn("read the first graph, and dropped " + counted(graphs - 1, "other"));
    const pugi::xml_node top = child_named(xml_.root(), "graph");
    collect(top);
    if (hyperedges_ > 0) source_.warn("dropped " + counted(hyperedges_, "hyperedge"));
    read_nodes();
    for (const pugi::xml_node edge : edges_) read_edge(edge);
    if (const pugi::xml_node stated = data(top, "y_down"))
      y_down_ = is_listed(trimmed(stated.text().get()), "true 1");
    return graph_.finish(y_down_);
  }

 private:
  void declare_key(pugi::xml_node key) {
    const std::string id(xml_.required(key, "id"));
    const std::string name = attribute_named(key, "attr.name").as_string(id.c_str());
    key_names_[id] = name;
    if (!is_listed(attribute_named(key, "for").as_string("all"), "node all")) return;
    if (const pugi::xml_node fallback = child_named(key, "default")) node_defaults_[lowered(name)] = fallback;
  }

  void collect(pugi::xml_node graph) {
    for (const pugi::xml_node child : graph.children()) {
      if (is_element(child, "edge")) edges_.push_back(child);
      if (is_element(child, "hyperedge")) ++hyperedges_;
      if (!is_element(child, "node")) continue;
      nodes_.push_back(child);
      if (const pugi::xml_node nested = child_named(child, "graph")) collect(nested);
    }
  }

  /// The element's value for the key with this name, or else with this name in another letter case.
  [[nodiscard]] pugi::xml_node data(pugi::xml_node owner, std::string_view name) const {
    pugi::xml_node similar;
    for (const pugi::xml_node child : owner.children()) {
      if (!is_element(child, "data")) continue;
      std::string_view key = attribute_named(child, "key").value();
      if (const auto declared = key_names_.find(key); declared != key_names_.end()) key = declared->second;
      if (key == name) return child;
      if (!similar && same_word(key, name)) similar = child;
    }
    const auto fallback = node_defaults_.find(name);
    return !similar && is_element(owner, "node") && fallback != node_defaults_.end() ? fallback->second
                                                                                     : similar;
  }

  /// A node that holds a graph is a group's frame, unless an edge ends at it.
  void read_nodes() {
    std::set<std::string_view> groups;
    for (const pugi::xml_node node : nodes_) {
      if (child_named(node, "graph")) groups.insert(xml_.required(node, "id"));
    }
    for (const pugi::xml_node edge : edges_) {
      for (const char* end : {"source", "target"}) groups.erase(xml_.required(edge, end));
    }
    if (!groups.empty()) source_.warn("dropped the frames of " + counted(groups.size(), "group"));
    for (const pugi::xml_node node : nodes_) {
      const std::string_view id = xml_.required(node, "id");
      if (!groups.contains(id)) read_position(graph_.add_vertex(xml_.place(node), untyped_id(id)), node);
    }
  }

  /// The box comes first: yEd keeps imported keys as they were when a node is moved.
  void read_position(Vertex v, pugi::xml_node node) {
    if (read_box(v, node) || read_pair(v, node, "x", "y")) return;
    if (const pugi::xml_node position = data(node, "pos")) {
      return graph_.locate(v, xml_.place(position), position.text().get());
    }
    if (!read_pair(v, node, "lon", "lat")) read_pair(v, node, "longitude", "latitude");
  }

  bool read_box(Vertex v, pugi::xml_node node) {
    for (const pugi::xml_node child : node.children()) {
      if (!is_element(child, "data")) continue;
      pugi::xml_node box = descendant_named(child, "Geometry");
      if (!box) box = descendant_named(child, "RectD");
      if (!box) continue;
      const auto centre = [&](const char* corner, const char* size) {
        return source_.number(xml_.place(box), xml_.required(box, corner)) +
               source_.number(xml_.place(box), attribute_named(box, size).as_string("0")) / 2;
      };
      graph_.locate(v, {centre("x", "width"), centre("y", "height")});
      y_down_ = true;
      return true;
    }
    return false;
  }

  bool read_pair(Vertex v, pugi::xml_node node, std::string_view x_key, std::string_view y_key) {
    const pugi::xml_node x = data(node, x_key), y = data(node, y_key);
    if (!x && !y) return false;
    if (!x || !y) source_.fail(xml_.place(node), lacks_partner(x_key, y_key, !x.empty()));
    const auto number = [&](pugi::xml_node value) {
      return source_.number(xml_.place(value), value.text().get());
    };
    graph_.locate(v, {number(x), number(y)});
    if (const pugi::xml_node z = data(node, "z")) graph_.see_z(xml_.place(z), v, number(z));
    // Only editors give nodes a size, and they count y down the screen.
    if (v == 0 && data(node, "width") && data(node, "height")) y_down_ = true;
    return true;
  }

  void read_edge(pugi::xml_node edge) {
    const auto end = [&](const char* which) {
      return graph_.vertex(xml_.place(edge), std::string(xml_.required(edge, which)));
    };
    const bool bent = descendant_named(edge, "Point") || descendant_named(edge, "Bend") ||
                      descendant_named(edge, "ArcEdge") ||
                      !trimmed(data(edge, "bendpoint").text().get()).empty();
    const Vertex source = end("source");
    graph_.add_edge(source, end("target"), bent);
  }

  const Source& source_;
  XmlDocument xml_;
  GraphBuilder graph_;
  std::map<std::string, std::string, std::less<>> key_names_;
  std::map<std::string, pugi::xml_node, std::less<>> node_defaults_;
  std::vector<pugi::xml_node> nodes_, edges_;
  std::size_t hyperedges_ = 0;
  bool y_down_ = false;
};

}  // namespace

Drawing read_graphml(const Source& source) {
  return GraphmlReader(source).read();
}

}  // namespace planemorph::detail
