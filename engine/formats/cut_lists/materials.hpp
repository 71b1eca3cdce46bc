#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/quantity.hpp"

namespace orthopack {

/// The materials of a cut list, each a name and a thickness as far as they are given. Case does not count, and nor does
/// the way that a number is written: 18, 18.0 and 18 mm are one.
class Materials {
 public:
  /// Returns the material's number.
  std::size_t add(const std::vector<std::string>& parts, DecimalMarks marks);

  /// As it was first written, with " / " between its parts. Empty if it has none.
  [[nodiscard]] std::string label(std::size_t number) const {
    return all_[number].parts.empty() ? "" : all_[number].label;
  }
  /// Those that `wanted` names in full or in part, or all if it is empty.
  [[nodiscard]] std::vector<std::size_t> named_by(const std::string& wanted) const;

  /// The one that `wanted` names in full or in part, or the only one if that is empty. Several are a doubt, and none
  /// is an Error.
  [[nodiscard]] std::optional<std::size_t> choose(const std::string& wanted, bool may_take_all, Doubts& doubts) const;

 private:
  struct Part {
    std::string text;  ///< Folded, or a plain number.
    std::optional<Unit> unit{};

    Part(const std::string& cell, DecimalMarks marks);
    [[nodiscard]] bool matches(const Part& other) const {
      return text == other.text && (!unit || !other.unit || unit == other.unit);
    }
  };
  struct Material {
    std::string label;
    std::vector<Part> parts;
  };

  std::vector<Material> all_;
  std::map<std::vector<std::string>, std::size_t> by_spelling_;
  std::multimap<std::string, std::size_t> by_text_;
};

/// Spells the items' and the stock's materials alike, where they mean the same. Throws Error where one could mean
/// several.
void match_materials(Instance& instance);

/// Whether the name is that of the label, in full or in part.
bool names_material(const std::string& name, const std::string& label);

/// A material of the stock that no item has.
struct IdleMaterial {
  std::string name;
  std::string alike{};  ///< An item's that differs from it by one letter, or only in marks and spaces.
};
std::vector<IdleMaterial> idle_materials(const Instance& instance);

}  // namespace orthopack
