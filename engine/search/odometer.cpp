#include "search/odometer.hpp"

#include "orthopack/error.hpp"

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

void NumberedSpace::add_stats(const Snapshot& snapshot, Stats& stats) const {
  BigInt done = 0;
  for (const Range& range : snapshot.done.ranges()) done += number_of(range.end) - number_of(range.begin);
  stats.space = size().str();
  stats.checked = std::to_string(snapshot.counts.checked);
  stats.skipped = (done - snapshot.counts.checked).str();
}

}  // namespace orthopack
