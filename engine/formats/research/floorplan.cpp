// A head of lines such as "NumBlocks: 3", then a line for each block and each terminal.
#include <algorithm>
#include <array>

#include "base/limits.hpp"
#include "base/messages.hpp"
#include "base/numbers.hpp"
#include "base/typed_values.hpp"
#include "formats/quantity.hpp"
#include "formats/research/research.hpp"

namespace orthopack {
namespace {

std::vector<std::string_view> floorplan_words(std::string_view line) {
  constexpr std::string_view marks = " \t(),";
  std::vector<std::string_view> words;
  for (std::size_t at = 0; (at = line.find_first_not_of(marks, at)) != std::string_view::npos;
       at += words.back().size())
    words.push_back(line.substr(at, line.find_first_of(marks, at) - at));
  return words;
}

/// "hardrectilinear 4", and then the corners.
Item block_with_corners(const std::vector<std::string_view>& words) {
  std::array<std::set<Decimal>, 2> edges;
  std::set<std::pair<Decimal, Decimal>> corners;
  for (std::size_t at = 3; at + 1 < words.size(); at += 2) {
    const auto [x, y] = *corners.emplace(Decimal::parse(words[at]), Decimal::parse(words[at + 1])).first;
    if (std::max(x.places(), y.places()) > finest_places)
      throw Error("a corner has more than 18 decimal places; round it");
    edges[0].insert(x);
    edges[1].insert(y);
  }
  if (words.size() != 11 || words[2] != "4" || corners.size() != 4 || edges[0].size() != 2 || edges[1].size() != 2)
    refuse_unsupported("the block " + in_quotes(words[0]) + " is no rectangle", "give its four corners");
  const auto side = [](const std::set<Decimal>& ends) {
    return unscaled(scaled(*ends.rbegin()) - scaled(*ends.begin()));
  };
  return {.width = side(edges[0]), .height = side(edges[1]), .name = std::string(words[0])};
}

class FloorplanReader {
 public:
  Reading read(std::string_view text) {
    std::size_t number = 0;
    for (const std::string_view line : split(text, '\n'))
      within("line " + std::to_string(++number), [&] { read_line(trimmed(line.substr(0, line.find('#')))); });
    if (!announced_) throw Error("no line gives the number of blocks; add one, such as NumBlocks: 3");
    if (*announced_ != instance_.items.size())
      throw Error("it announces " + counted(static_cast<std::int64_t>(*announced_), "block") + ", and lists " +
                  std::to_string(instance_.items.size()) + "; it may be cut short");
    const std::string note =
        "read as a floorplan of " + counted(std::ssize(instance_.items), "block") + "; terminals and nets are not used";
    return {std::move(instance_), Format::floorplan, {note}};
  }

 private:
  void read_line(std::string_view line) {
    const std::size_t colon = line.find(':');
    const std::vector<std::string_view> words = floorplan_words(line.substr(colon + 1));
    if (colon != std::string_view::npos) return read_head(lower_case(trimmed(line.substr(0, colon))), words);
    const std::string kind = words.size() < 2 ? "" : lower_case(words[1]);
    if (words.empty() || kind == "terminal" || (kind == "blocks" && !announced_)) return;
    if (kind == "softrectangular")
      refuse_unsupported("the block " + in_quotes(words[0]) + " may change its shape", "give a file of hard blocks");
    if (kind != "hardrectilinear" && words.size() != 3)
      throw Error(in_quotes(line) + " is neither a block nor a terminal; write a name, a width and a height");
    instance_.items.push_back(kind == "hardrectilinear" ? block_with_corners(words)
                                                        : Item{.width = Decimal::parse(words[1]),
                                                               .height = Decimal::parse(words[2]),
                                                               .name = std::string(words[0])});
  }

  void read_head(const std::string& key, const std::vector<std::string_view>& words) {
    const bool counts_blocks =
        key == "numblocks" || key == "numhardrectilinearblocks" || key == "numsoftrectangularblocks";
    if (key == "outline" && words.size() == 2 && !instance_.width) {
      instance_.width = Decimal::parse(words[0]);
      instance_.height = Decimal::parse(words[1]);
    } else if (counts_blocks && words.size() == 1) {
      announced_ = announced_.value_or(0) + parse_whole(words[0], 0, limits::pieces);
    } else if (key != "numterminals") {
      throw Error(
          "this line of the head is not understood; give Outline: WIDTH HEIGHT, and the numbers of blocks and "
          "terminals");
    }
  }

  Instance instance_;
  std::optional<std::size_t> announced_;
};

}  // namespace

bool is_floorplan(std::string_view text) {
  for (const std::string_view line : split(text.substr(0, 4096), '\n')) {
    const std::string key = lower_case(trimmed(line.substr(0, line.find(':'))));
    if (line.find(':') != std::string_view::npos && (key == "numblocks" || key == "numhardrectilinearblocks"))
      return true;
  }
  return false;
}

Reading read_floorplan(std::string_view text, const ReadOptions& /*options*/) { return FloorplanReader().read(text); }

}  // namespace orthopack
