#include "methods/paper/odometer.hpp"

#include "base/messages.hpp"

namespace orthopack {

Index index_of(const BigInt& number) {
  Index index{0};
  export_bits(number, std::back_inserter(index), 64);
  index.front() = index.size() - 1;
  return index;
}

BigInt number_of(const Index& index) {
  BigInt number;
  import_bits(number, index.begin() + 1, index.end(), 64);
  return number;
}

Range NumberedSpace::whole() const { return {index_of(0), index_of(size())}; }

std::string NumberedSpace::format(const Index& index) const { return number_of(index).str(); }

Index NumberedSpace::parse(std::string_view text) const {
  const BigInt number = parse_index(text);
  if (number > size()) throw Error("the index is past the end of the space, which is " + size().str());
  return index_of(number);
}

double NumberedSpace::share_before(const Index& index) const {
  return size() == 0 ? 1 : ((number_of(index) << 52) / size()).convert_to<double>() * 0x1p-52;
}

std::optional<std::vector<Index>> NumberedSpace::cuts(std::size_t slices, const Stop& /*stop*/) const {
  std::vector<Index> all;
  BigInt begin = 0;
  for (const BigInt& end : numbering().strata()) {
    const BigInt count = std::min<BigInt>(slices / 4, end - begin);
    for (BigInt slice = 0; slice < count; ++slice) all.push_back(index_of(begin + (end - begin) * slice / count));
    begin = end;
  }
  return all;
}

SearchOrder NumberedSpace::order_named(std::string name) const {
  std::vector<std::string> items;
  for (const Piece& piece : numbering().pieces()) items.push_back(std::to_string(piece.kind));
  return {std::move(name), "", size_text(numbering().problem().width, numbering().problem().height),
          joined(items, " ")};
}

void NumberedSpace::add_stats(const Snapshot& snapshot, Stats& stats) const {
  BigInt done = 0;
  for (const Range& range : snapshot.done.ranges()) done += number_of(range.end) - number_of(range.begin);
  stats.space = size().str();
  stats.checked = std::to_string(snapshot.counts.checked);
  stats.skipped = (done - snapshot.counts.checked).str();
}

}  // namespace orthopack
