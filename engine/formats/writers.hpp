// A result as a picture, a page, a spreadsheet and a drawing. Users' text stays text in all of them.
#pragma once

#include <string>
#include <string_view>

#include "orthopack/result.hpp"

namespace orthopack {

// Each takes a verified result that has its instance and its container.

/// With the status above and a key to the item numbers below.
std::string svg_file(const Result& result);
/// The container alone, as an <svg> element whose pieces carry data-item.
std::string svg_element(const Result& result);
std::string html_file(const Result& result);
std::string csv_file(const Result& result);
std::string dxf_file(const Result& result);

/// A drawing in characters, or nothing if a piece would be too small to show in so many columns.
std::string terminal_drawing(const Result& result, std::size_t columns);

/// For XML and HTML, in text and in attributes.
std::string markup_text(std::string_view text);
std::string_view item_colour(std::size_t item);

}  // namespace orthopack
