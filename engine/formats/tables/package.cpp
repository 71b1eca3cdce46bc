#include "formats/tables/package.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "io/text.hpp"

namespace orthopack {
namespace {

std::string percent_decoded(std::string name) {
  for (std::size_t at = 0; (at = name.find('%', at)) != std::string::npos && at + 2 < name.size(); ++at) {
    unsigned char byte = 0;
    if (std::from_chars(&name[at + 1], &name[at + 3], byte, 16).ptr == &name[at + 3])
      name.replace(at, 3, 1, static_cast<char>(byte));
  }
  return name;
}

/// A target is a URI reference, relative to the folder of the part that names it.
std::string resolved(const std::string& source, std::string target) {
  std::replace(target.begin(), target.end(), '\\', '/');
  return (std::filesystem::path('/' + source).parent_path() / target).lexically_normal().relative_path().string();
}

std::size_t end_of(std::string_view xml, std::string_view mark, std::size_t from) {
  const std::size_t at = xml.find(mark, from);
  if (at == std::string_view::npos) refuse_workbook("its XML is broken");
  return at + mark.size();
}

}  // namespace

void refuse_workbook(const std::string& cause) {
  throw Error("the workbook cannot be read: " + cause + "; save it again as .xlsx or CSV");
}

Package::Package(std::string_view bytes) : zip_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (zip_) return;
  zip_source_free(source);
  refuse_workbook("it is cut short or damaged");
}

/// Writers differ in whether the archive's names keep the escapes, and some on Windows put backslashes in them.
zip_int64_t Package::locate(const std::string& name) const {
  std::string backslashed = name;
  std::replace(backslashed.begin(), backslashed.end(), '/', '\\');
  for (const std::string& spelling : {name, percent_decoded(name), backslashed}) {
    if (const zip_int64_t index = zip_name_locate(zip_.get(), spelling.c_str(), ZIP_FL_NOCASE); index >= 0)
      return index;
  }
  return -1;
}

bool Package::has(const std::string& name) const { return locate(name) >= 0; }

std::string Package::part(const std::string& name) {
  const zip_int64_t index = locate(name);
  if (index < 0) refuse_workbook("its part " + in_quotes(name) + " is missing");
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), index, 0), zip_fclose);
  if (!file) refuse_workbook(in_quotes(name) + " is damaged, or has a password");
  std::string content;
  if (zip_stat_t claim{}; zip_stat_index(zip_.get(), index, 0, &claim) == 0)
    content.reserve(std::min<std::size_t>(claim.size, limits::file_bytes));
  std::array<char, 1 << 16> block{};
  for (zip_int64_t count = 0; (count = zip_fread(file.get(), block.data(), block.size())) != 0;) {
    if (count < 0) refuse_workbook(in_quotes(name) + " is damaged");
    // What is really unpacked counts, not what the archive claims.
    unpacked_ += static_cast<std::size_t>(count);
    if (unpacked_ > limits::file_bytes)
      throw Error("unpacked, the workbook is larger than the limit of 64 MiB; save the list as CSV");
    content.append(block.data(), static_cast<std::size_t>(count));
  }
  try {
    return decode_text(content);
  } catch (const Error&) {
    refuse_workbook(in_quotes(name) + " is not text");
  }
}

std::string Package::relationships_part(const std::string& source) {
  const std::size_t folder = source.rfind('/') + 1;
  return source.substr(0, folder) + "_rels/" + source.substr(folder) + ".rels";
}

std::vector<Package::Relationship> Package::relationships(const std::string& source) {
  std::vector<Relationship> all;
  for_elements(part(relationships_part(source)), {"Relationship"}, [&](pugi::xml_node link) {
    all.push_back({link.attribute("Id").value(), link.attribute("Type").value(),
                   resolved(source, link.attribute("Target").value())});
  });
  return all;
}

bool is_called(std::string_view qualified, std::string_view name) {
  return qualified.ends_with(name) &&
         (qualified.size() == name.size() || qualified[qualified.size() - name.size() - 1] == ':');
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return is_called(node.name(), name); });
}

pugi::xml_node parse_xml(pugi::xml_document& document, std::string_view xml) {
  // The encoding that the part declares no longer holds.
  if (!document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
                            pugi::encoding_utf8))
    refuse_workbook("its XML is broken");
  return document.document_element();
}

void for_elements(std::string_view xml, const std::vector<std::string_view>& names,
                  const std::function<void(pugi::xml_node)>& visit) {
  pugi::xml_document document;
  for (std::size_t start = 0, end = 0; (start = xml.find('<', end)) != std::string_view::npos;) {
    const std::string_view rest = xml.substr(start + 1);
    end = end_of(xml, rest.starts_with("!--") ? "-->" : rest.starts_with("![CDATA[") ? "]]>" : ">", start);
    const std::string_view name = rest.substr(0, rest.find_first_of(" />\t\n"));
    if (std::none_of(names.begin(), names.end(), [&](std::string_view each) { return is_called(name, each); }))
      continue;
    if (xml[end - 2] != '/') end = end_of(xml, ">", end_of(xml, "</" + std::string(name), end));
    if (end - start > std::size_t{1} << 22) refuse_workbook("a row is too long");
    visit(parse_xml(document, xml.substr(start, end - start)));
  }
}

}  // namespace orthopack
