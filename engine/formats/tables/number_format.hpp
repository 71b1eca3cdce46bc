#pragma once

#include <string>
#include <vector>

#include "formats/tables/table.hpp"

namespace orthopack {

/// A workbook's number format (ECMA-376, 18.8.31), as far as it changes what a number means.
class NumberFormat {
 public:
  NumberFormat() = default;
  /// A built-in format has its `id` and no code.
  NumberFormat(unsigned id, std::string_view code);

  /// The cell for a stored number, with the unit that the format shows after it.
  [[nodiscard]] Cell cell(std::string_view stored) const;

 private:
  struct Section {
    std::string condition{};  ///< Such as ">=1000".
    std::string literal{};
    bool date = false;
    int exponent = 0;  ///< The number is shown times this power of ten.

    [[nodiscard]] bool applies_to(double number) const;
  };

  std::vector<Section> sections_{1};
};

}  // namespace orthopack
