// The JSON of the OR-Datasets collection: containers under "Objects", and "Items".
#include <algorithm>

#include "base/limits.hpp"
#include "formats/research/bins.hpp"
#include "formats/research/research.hpp"
#include "io/json.hpp"

namespace orthopack {
namespace {

std::int64_t read_copies(const Json& number) { return static_cast<std::int64_t>(number.whole()); }

/// Demand is the count, or beside DemandMax the least count.
Item read_dataset_item(const Json& entry) {
  entry.allow_only({"Length", "Height", "Demand", "DemandMax", "Value"});
  const auto demand = entry.maybe("Demand", read_copies);
  const auto most = entry.maybe("DemandMax", read_copies);
  return {.width = entry.need("Length", &Json::decimal),
          .height = entry.need("Height", &Json::decimal),
          .count = most.value_or(demand.value_or(1)),
          .min_count = most ? demand.value_or(0) : 0,
          .value = entry.maybe("Value", &Json::decimal)};
}

/// The collection's NGCUT files hold profits under DemandMax, and would be proved infeasible for their least counts.
void check_ranges(const Instance& instance, const ReadOptions& options) {
  double least_area = 0;
  bool has_range = false;
  for (const Item& item : instance.items) {
    least_area += static_cast<double>(item.min_count) * item.width.to_double() * item.height.to_double();
    has_range = has_range || (item.min_count > 0 && item.min_count != item.count);
  }
  if (!has_range) return;
  const std::string mend = "set DemandMax to null to make Demand the count";
  if (options.question != nullptr && options.question->places_every_copy)
    refuse_unsupported("Demand and DemandMax give a range of copies to place", mend);
  if (instance.width && instance.height && least_area > instance.width->to_double() * instance.height->to_double())
    throw Error("beside DemandMax, Demand is a least count, but those would overfill the container; " + mend);
}

}  // namespace

bool is_or_datasets(const Json& document) {
  return document.find("Objects") != nullptr && document.find("Items") != nullptr;
}

Reading read_or_datasets(const Json& document, const ReadOptions& options) {
  document.allow_only({"Name", "Objects", "Items"});
  if (!is_or_datasets(document)) throw Error(R"("Objects" or "Items" is missing; give a whole file of OR-Datasets)");
  Reading reading{{.items = document.each("Items", read_dataset_item)}, Format::or_datasets};
  Instance& instance = reading.instance;
  // A stock of null leaves it to the question whether there is one container or any number.
  bool is_open = false;
  bool is_strip = false;
  std::vector<Stock> bins = document.each("Objects", [&](const Json& object) {
    object.allow_only({"Length", "Height", "Stock", "Cost"});
    is_open = is_open || object.find("Stock") == nullptr;
    is_strip = is_strip || object.find("Height") == nullptr;
    return Stock{object.need("Length", &Json::decimal), object.maybe("Height", &Json::decimal).value_or(0),
                 std::min(object.maybe("Stock", read_copies).value_or(Item::unlimited), limits::pieces),
                 object.maybe("Cost", &Json::decimal)};
  });
  if (!bins.empty()) take_bins(std::move(bins), is_open, options, instance);
  if (is_strip) instance.height.reset();
  check_ranges(instance, options);
  reading.notes.push_back("read as or-datasets, " + counted(std::ssize(instance.items), "item") +
                          "; published values for such files are mostly with `rotation = false`");
  return reading;
}

}  // namespace orthopack
