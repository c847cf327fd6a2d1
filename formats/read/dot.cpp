// Graphviz's DOT, with a pos for each node. Boost.Graph's reader gives no lines and does not bound its depth.
#include <algorithm>

#include "formats/base/limits.hpp"
#include "formats/base/text.hpp"
#include "formats/read/dot_lexer.hpp"
#include "formats/read/graph_builder.hpp"
#include "formats/read/readers.hpp"

namespace planemorph::detail {
namespace {

class DotReader {
 public:
  explicit DotReader(const Source& source)
      : source_(source), lexer_(source), token_(lexer_.next()), graph_(source) {}

  Drawing read() {
    accept("strict");
    if (!accept("graph") && !accept("digraph")) unexpected("graph or digraph");
    if (at_id()) take_id();
    body(std::nullopt, 1);
    accept(";");
    if (at("graph") || at("digraph") || at("strict")) {
      source_.warn("read the first graph, and dropped the rest of the file");
    } else if (token_.kind != DotToken::Kind::end) {
      unexpected("the end of the file");
    }
    return graph_.finish(y_down_);
  }

 private:
  using Position = std::optional<DotToken>;

  /// Whether the token is this symbol or keyword.
  [[nodiscard]] bool at(std::string_view text) const {
    return token_.kind != DotToken::Kind::string && same_word(token_.text, text);
  }
  [[nodiscard]] bool at_id() const {
    return token_.kind == DotToken::Kind::word || token_.kind == DotToken::Kind::string;
  }

  bool accept(std::string_view text) {
    if (!at(text)) return false;
    token_ = lexer_.next();
    return true;
  }

  [[noreturn]] void unexpected(const std::string& expected) const {
    source_.fail(token_.place,
                 "malformed DOT: expected " + expected +
                     (token_.kind == DotToken::Kind::end ? ", but the file ends"
                                                         : ", but found " + excerpt(token_.text)));
  }

  DotToken take_id() {
    if (!at_id()) unexpected("a name or a string");
    return std::exchange(token_, lexer_.next());
  }

  void set_graph_attribute(const DotToken& key, const DotToken& value) {
    if (key.text == "y_down") y_down_ = value.text == "true";
  }

  /// Reads any lists in brackets, and returns the last pos in them.
  Position attributes() {
    Position position;
    while (accept("[")) {
      while (!accept("]")) {
        const DotToken key = take_id();
        const DotToken value = accept("=") ? take_id() : DotToken{DotToken::Kind::word, "true", key.place};
        if (same_word(key.text, "pos") && !value.text.empty()) position = value;
        set_graph_attribute(key, value);
        if (!accept(",")) accept(";");
      }
    }
    return position;
  }

  /// Returns the nodes that the braces mention, each once. New nodes start at `fallback`.
  std::vector<Vertex> body(Position fallback, std::size_t depth) {
    source_.limit_depth(token_.place, depth);
    if (!accept("{")) unexpected("\"{\"");
    std::vector<Vertex> members;
    while (!accept("}")) {
      if (accept("node")) {
        if (Position position = attributes()) fallback = std::move(position);
      } else if (accept("edge") || accept("graph")) {
        attributes();
      } else if (!accept(";")) {
        statement(fallback, depth, members);
      }
    }
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  /// Nodes, a subgraph, a chain of edges between those, or an attribute of the graph.
  void statement(const Position& fallback, std::size_t depth, std::vector<Vertex>& members) {
    const Place place = token_.place;
    const bool subgraph = at("{") || at("subgraph");
    std::vector<std::vector<Vertex>> chain;
    do {
      chain.push_back(operand(fallback, depth));
      members.insert(members.end(), chain.back().begin(), chain.back().end());
    } while (accept("--") || accept("->"));
    const Position position = attributes();
    if (chain.size() == 1 && position && !subgraph) {
      for (const Vertex v : chain.front()) graph_.locate(v, position->place, position->text);
    }
    const bool bent = chain.size() > 1 && position && is_bent(*position);
    for (std::size_t i = 1; i < chain.size(); ++i) {
      // A few bytes can ask for a complete bipartite graph.
      edges_ += chain[i - 1].size() * chain[i].size();
      if (edges_ > 6 * max_vertices)
        throw LimitExceeded(source_.where(place) + "more than 60,000,000 edges, the limit");
      for (const Vertex tail : chain[i - 1]) {
        for (const Vertex head : chain[i]) graph_.add_edge(tail, head, bent);
      }
    }
  }

  std::vector<Vertex> operand(const Position& fallback, std::size_t depth) {
    if (accept("subgraph") || at("{")) {
      if (at_id()) take_id();
      return body(fallback, depth + 1);
    }
    std::vector<Vertex> nodes;
    do {
      const DotToken name = take_id();
      if (accept("=")) {
        set_graph_attribute(name, take_id());
        break;
      }
      while (accept(":")) take_id();
      const std::optional<Vertex> known = graph_.find(name.text);
      nodes.push_back(known ? *known : graph_.add_vertex(name.place, untyped_id(name.text)));
      if (!known && fallback) graph_.locate(nodes.back(), fallback->place, fallback->text);
    } while (accept(","));
    return nodes;
  }

  /// Graphviz gives every edge a spline, and rounds its points. So a spline of one piece counts as straight,
  /// and gets no warning, if its control points lie within a hundredth of its length of its chord.
  [[nodiscard]] bool is_bent(const DotToken& spline) const {
    std::vector<Point> points;
    for (const std::string_view word : split_words(spline.text)) {
      if (word.starts_with("e,") || word.starts_with("s,")) continue;  // The tip of an arrow.
      const std::size_t comma = word.find(',');
      const std::optional<Rational> x = source_.try_number(spline.place, word.substr(0, comma)),
                                    y = source_.try_number(spline.place, word.substr(comma + 1));
      if (!x || !y) return true;
      points.push_back({*x, *y});
    }
    if (points.empty()) return false;
    const Rational dx = points.back().x - points.front().x, dy = points.back().y - points.front().y;
    const Rational slack = points.size() > 4 ? Rational(0) : (dx * dx + dy * dy) / 100;
    return std::any_of(points.begin(), points.end(), [&](const Point& p) {
      return abs((p.x - points.front().x) * dy - (p.y - points.front().y) * dx) > slack;
    });
  }

  const Source& source_;
  DotLexer lexer_;
  DotToken token_;
  GraphBuilder graph_;
  std::size_t edges_ = 0;
  bool y_down_ = false;
};

}  // namespace

Drawing read_dot(const Source& source) {
  return DotReader(source).read();
}

}  // namespace planemorph::detail
