#include "methods/paper/mask_list.hpp"

#include <algorithm>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/paper/mask_list.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orthopack::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Looks for a disjoint mask in as many whole vectors as there are, and sets `scanned` to the masks that they hold.
bool scan_vectors(const std::vector<std::uint64_t>* words, std::size_t word_count, const std::uint64_t* mask,
                  std::size_t* scanned) {
  const hn::ScalableTag<std::uint64_t> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t end = *scanned = words[0].size() / lanes * lanes;
  const std::uint64_t* first_words = words[0].data();
  const auto first = hn::Set(tag, mask[0]);
  for (std::size_t at = 0; at < end; at += lanes) {
    auto shared = hn::And(first, hn::LoadU(tag, first_words + at));
    for (std::size_t word = 1; word < word_count; ++word) {
      shared = hn::Or(shared, hn::And(hn::Set(tag, mask[word]), hn::LoadU(tag, words[word].data() + at)));
    }
    if (!hn::AllFalse(tag, hn::Eq(shared, hn::Zero(tag)))) return true;
  }
  return false;
}

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

}  // namespace orthopack::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orthopack {

HWY_EXPORT(scan_vectors);
HWY_EXPORT(target_name);

std::string vector_target() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

void MaskList::reset(std::size_t items) {
  word_count_ = std::max<std::size_t>(1, (items * (items - 1) / 2 + 63) / 64);
  for (auto& word : words_) word.clear();
}

bool MaskList::has_disjoint(const PairMask& mask) const {
  std::size_t at = 0;
  // Most lists are short, and for those the call costs more than vectors save.
  constexpr std::size_t fewest_for_vectors = 32;
  if (vectors_ && size() >= fewest_for_vectors &&
      HWY_DYNAMIC_DISPATCH(scan_vectors)(words_.data(), word_count_, mask.data(), &at))
    return true;
  for (const std::size_t end = size(); at < end; ++at) {
    if ((words_[0][at] & mask[0]) != 0) continue;
    std::size_t word = 1;
    while (word < word_count_ && (words_[word][at] & mask[word]) == 0) ++word;
    if (word == word_count_) return true;
  }
  return false;
}

bool MaskList::has_subset_of(PairMask mask) const {
  for (std::size_t word = 0; word < word_count_; ++word) mask[word] = ~mask[word];
  return has_disjoint(mask);
}

void MaskList::add(const PairMask& mask) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < size(); ++at) {
    std::uint64_t lacking = 0;
    for (std::size_t word = 0; word < word_count_; ++word) {
      lacking |= mask[word] & ~words_[word][at];
      words_[word][kept] = words_[word][at];
    }
    if (lacking != 0) ++kept;
  }
  for (std::size_t word = 0; word < word_count_; ++word) {
    words_[word].resize(kept);
    words_[word].push_back(mask[word]);
  }
}

}  // namespace orthopack
#endif
