#pragma once

#include <string>
#include <utility>
#include <vector>

#include "formats/units.hpp"

namespace orthopack {

/// A drawing in DXF R2000, the oldest version whose header has a unit. That version also needs a handle and an owner
/// for every object, and the standard tables, blocks and dictionaries even where they are empty.
class DxfDocument {
 public:
  struct Layer {
    std::string name;
    int colour;  ///< In the AutoCAD colour index.
  };
  struct Point {
    Decimal x;
    Decimal y;
  };

  explicit DxfDocument(const std::vector<Layer>& layers);

  void add_polygon(const std::string& layer, const std::vector<Point>& corners);
  void add_line(const std::string& layer, const Point& from, const Point& to);
  /// Centred on the point. The text may be any UTF-8.
  void add_text(const std::string& layer, std::string_view text, double x, double y, double height, bool upwards);

  /// The file, for a drawing from the origin to `extent`. Nothing may be added after this.
  std::string finish(std::optional<Unit> unit, const Point& extent);

 private:
  using Groups = std::vector<std::pair<int, std::string>>;
  struct Record {
    std::string handle;
    std::string name;
    Groups groups;
  };

  void put(const Groups& groups);
  void put_table(const std::string& type, const std::string& subclass, const std::vector<Record>& records);
  void put_tables(const std::vector<Layer>& layers);
  void put_blocks();
  void put_objects();
  /// Returns its handle.
  std::string begin_entity(const std::string& type, const std::string& owner, const std::string& layer);
  std::string new_handle();

  std::string text_;
  std::uint64_t next_handle_ = 0x10;
};

}  // namespace orthopack
