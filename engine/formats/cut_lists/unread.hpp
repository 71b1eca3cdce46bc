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

/// A file offers containers in so many sizes, and may say how many: a number or Item::unlimited. An instance has one
/// size, of which `sheets` takes any number and the other questions one.
void check_stock(std::size_t sizes, std::optional<std::int64_t> containers, const Instance& instance,
                 const ReadOptions& options);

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
};

void check_unread_columns(const ListAccount& list);
void check_unread_rows(const ListAccount& list);

}  // namespace orthopack
