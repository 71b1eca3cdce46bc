// The zip of XML parts that an .xlsx file is: the Open Packaging Conventions of ECMA-376, part 2.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>
#include <zip.h>

namespace orthopack {

[[noreturn]] void refuse_workbook(const std::string& cause);

class Package {
 public:
  struct Relationship {
    std::string id;
    std::string type;
    std::string part;  ///< Its name from the package's root.
  };

  /// Keeps a reference to the bytes.
  explicit Package(std::string_view bytes);

  [[nodiscard]] bool has(const std::string& name) const;
  /// As UTF-8. Throws Error if there is no such part, or past the limit on what all parts unpack to.
  std::string part(const std::string& name);
  /// Those of a part, or for "" those of the package.
  std::vector<Relationship> relationships(const std::string& source);
  static std::string relationships_part(const std::string& source);

 private:
  [[nodiscard]] zip_int64_t locate(const std::string& name) const;

  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_;
  std::size_t unpacked_ = 0;
};

/// Compares without the namespace prefix, which some writers put on every name.
bool is_called(std::string_view qualified, std::string_view name);
pugi::xml_node child(pugi::xml_node parent, std::string_view name);

template <class Visit>
void for_children(pugi::xml_node parent, std::string_view name, const Visit& visit) {
  for (const pugi::xml_node node : parent.children()) {
    if (is_called(node.name(), name)) visit(node);
  }
}

/// Returns the root element.
pugi::xml_node parse_xml(pugi::xml_document& document, std::string_view xml);

/// Parses the elements of these names singly, since the tree of a whole sheet takes many times its size.
void for_elements(std::string_view xml, const std::vector<std::string_view>& names,
                  const std::function<void(pugi::xml_node)>& visit);

}  // namespace orthopack
