#include "formats/read/xml.hpp"

#include <algorithm>

#include "formats/base/limits.hpp"
#include "formats/base/text.hpp"

namespace planemorph::detail {
namespace {

struct DepthGauge : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    if (node.type() == pugi::node_element && static_cast<std::size_t>(depth()) >= max_depth) too_deep = node;
    return !too_deep;
  }
  pugi::xml_node too_deep;
};

}  // namespace

XmlDocument::XmlDocument(const Source& source, std::string_view root_name) : source_(source) {
  const std::string_view text = source.text();
  const pugi::xml_parse_result result = document_.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  // Also after a parse error: the tree holds what came before it.
  DepthGauge gauge;
  if (!document_.traverse(gauge)) source.limit_depth(place(gauge.too_deep), max_depth + 1);
  if (!result) {
    source.fail(text.data() + std::min(static_cast<std::size_t>(result.offset), text.size()),
                "malformed XML: " + lowered(result.description()));
  }
  if (!is_element(root(), root_name)) {
    source.fail(place(root()), "expected the root element <" + std::string(root_name) + ">, but found " +
                                   excerpt(root().name()));
  }
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_element && node != root())
      source.fail(place(node), "malformed XML: a second root element");
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      source.warn("the entities that the file declares are not expanded");
    }
  }
}

Place XmlDocument::place(pugi::xml_node node) const {
  return source_.text().data() + std::max<std::ptrdiff_t>(node.offset_debug(), 0);
}

std::string_view XmlDocument::required(pugi::xml_node node, std::string_view attribute) const {
  const pugi::xml_attribute found = attribute_named(node, attribute);
  if (!found)
    source_.fail(place(node),
                 "the element " + excerpt(node.name()) + " lacks the attribute " + excerpt(attribute));
  return found.value();
}

bool is_element(pugi::xml_node node, std::string_view name) {
  const std::string_view full = node.name();
  return node.type() == pugi::node_element && same_word(full.substr(full.rfind(':') + 1), name);
}

pugi::xml_node child_named(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return is_element(child, name); });
}

pugi::xml_attribute attribute_named(pugi::xml_node node, std::string_view name) {
  return node.find_attribute(
      [&](pugi::xml_attribute attribute) { return same_word(attribute.name(), name); });
}

}  // namespace planemorph::detail
