// XML through pugixml, which expands no entity of the document's own and opens no other file.
#pragma once

#include <pugixml.hpp>
#include <string_view>

#include "formats/base/source.hpp"

namespace planemorph::detail {

class XmlDocument {
 public:
  /// Fails unless the text is XML, within the limit of depth, whose root has this name.
  XmlDocument(const Source& source, std::string_view root_name);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] Place place(pugi::xml_node node) const;
  /// Fails if the element lacks this attribute.
  [[nodiscard]] std::string_view required(pugi::xml_node node, std::string_view attribute) const;

 private:
  const Source& source_;
  pugi::xml_document document_;
};

/// These ignore namespace prefixes and letter case.
bool is_element(pugi::xml_node node, std::string_view name);
pugi::xml_node child_named(pugi::xml_node node, std::string_view name);
pugi::xml_attribute attribute_named(pugi::xml_node node, std::string_view name);

}  // namespace planemorph::detail
