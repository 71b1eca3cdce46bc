#include "fuzz/targets.hpp"

#include <zip.h>

#include <array>

#include "formats/reading.hpp"
#include "formats/writers.hpp"
#include "io/checkpoint.hpp"
#include "model/reduction.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack::test {
namespace {

/// Random changes to a zip file only break its checksums, so the input is the workbook's parts, between form feeds.
std::string zipped(std::string_view parts) {
  constexpr std::array part_names = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sheet.xml", "xl/strings.xml",
                                     "xl/styles.xml"};
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  const auto contents = split(parts, '\f');
  for (std::size_t i = 0; i < std::min(contents.size(), part_names.size()); ++i) {
    zip_file_add(archive, part_names[i], zip_source_buffer(archive, contents[i].data(), contents[i].size(), 0), 0);
    zip_set_file_compression(archive, i, ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  std::string bytes(parts.size() + 4096, '\0');
  zip_source_open(buffer);
  bytes.resize(static_cast<std::size_t>(zip_source_read(buffer, bytes.data(), bytes.size())));
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

void read_and_reduce(std::string_view bytes, const ReadOptions& options) {
  Instance instance = read_input(bytes, options).instance;
  validate(instance);
  if (instance_from_json(to_json(instance)).items.size() != instance.items.size())
    throw std::logic_error("items were lost");
  instance.height = instance.height.value_or(100);
  instance.width = instance.width.value_or(100);
  const Reduction reduction(instance);
}

void read_document(std::string_view bytes) {
  if (bytes.find("checksum") != std::string_view::npos) {
    read_checkpoint(bytes);
  } else if (bytes.find("placements") == std::string_view::npos) {
    read_and_reduce(bytes, {.format = Format::json});
  } else {
    Result result = result_from_json(bytes);
    if (const auto fault = verify(result.instance, result)) throw Error(*fault);
    result.width = result.instance.width;
    result.height = result.instance.height;
    for (const auto write : {svg_file, csv_file, dxf_file}) write(result);
    terminal_drawing(result, 80);
  }
}

}  // namespace

bool exercise(std::string_view target, std::string_view bytes) {
  try {
    if (target == "list") {
      // What follows a form feed is the text of --columns.
      const auto parts = split(bytes, '\f');
      read_and_reduce(parts[0], {.columns = parts.size() > 1 ? std::string(parts[1]) : ""});
    } else if (target == "research") {
      read_and_reduce(bytes, {.format = detect_research_format(bytes).value_or(Format::cgcut),
                              .problem = detect_research_format(bytes) == Format::ngcut ? 1U : 0U});
    } else if (target == "workbook") {
      read_and_reduce(zipped(bytes), {});
    } else {
      read_document(bytes);
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace orthopack::test
