// The rule of every reader: whatever in the input could change the problem is honoured or refused.
//
// A reader hands all that it does not use to these functions. They return if it is of no account, and throw Error, with
// the cause and the mend, if it could change a size, a count, a lock, a material or the stock.
#pragma once

#include <string>
#include <vector>

#include "formats/cut_lists/columns.hpp"
#include "formats/read_options.hpp"

namespace orthopack {

/// For something that the file plainly states, such as "defects".
[[noreturn]] void refuse_unsupported(const std::string& what, const std::string& mend);

[[noreturn]] void refuse_unknown_layout(const std::string& cause);

/// A benchmark file offers these bins. Equal ones become the container if that changes nothing, and otherwise they are
/// the stock, which only `sheets` takes. With `is_open`, the file leaves it to the question how many there are.
void take_bins(std::vector<Stock> bins, bool is_open, const ReadOptions& options, Instance& instance);

/// What became of a row of a cut list.
enum class RowUse : std::uint8_t { part, other_material, disabled, title, comment, header, totals, no_size, other };

struct ListedRow {
  const TableRow* row;
  RowUse use;
  const Item* item = nullptr;  ///< For a part.
};

/// A cut list as it was read.
struct ListAccount {
  const Table& table;
  const Columns& columns;
  const ReadOptions& options;
  std::vector<ListedRow> rows;  ///< All of them, in order.
  bool is_stock = false;
};

void check_unread_columns(const ListAccount& list);
void check_unread_rows(const ListAccount& list);

}  // namespace orthopack
