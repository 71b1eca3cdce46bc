#include "plans/master_program.hpp"

#include <cmath>

#include <ClpSimplex.hpp>

namespace orthopack {
namespace {

/// In units of the dearest sheet: what leaving out a required piece costs.
constexpr double required_penalty = 1000;

/// Columns in Clp's packed form.
struct PackedColumns {
  void add_entry(int row, double element) {
    rows.push_back(row);
    elements.push_back(element);
  }
  void end_column(double cost, double most = COIN_DBL_MAX) {
    costs.push_back(cost);
    upper.push_back(most);
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
  }
  void add_to(ClpSimplex& simplex) const {
    const std::vector<double> lower(costs.size());
    if (!costs.empty()) {
      simplex.addColumns(static_cast<int>(costs.size()), lower.data(), upper.data(), costs.data(), starts.data(),
                         rows.data(), elements.data());
    }
  }

  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> elements;
  std::vector<double> costs;
  std::vector<double> upper;
};

double finite_or_zero(double number) { return std::isfinite(number) ? std::max(number, 0.0) : 0; }

}  // namespace

MasterProgram::MasterProgram(const StockProblem& stock) : stock_(stock) {
  for (const SheetType& type : stock.types()) cost_unit_ = std::max(cost_unit_, static_cast<double>(type.cost));
  for (const Kind& kind : stock.kinds()) cost_unit_ = std::max(cost_unit_, static_cast<double>(kind.value));
}

MasterProgram::~MasterProgram() = default;

void MasterProgram::reset(const PartialPlan& plan) {
  simplex_ = std::make_unique<ClpSimplex>();
  simplex_->setLogLevel(0);
  simplex_->scaling(0);
  patterns_.clear();
  is_required_.clear();
  std::vector<double> lower;
  std::vector<double> upper;
  const auto add_row = [&](double least, double most) {
    lower.push_back(least);
    upper.push_back(most);
    return static_cast<int>(lower.size() - 1);
  };
  PackedColumns left_out;
  kind_rows_.assign(stock_.kinds().size(), -1);
  for (std::size_t number = 0; number < kind_rows_.size(); ++number) {
    if (plan.copies_left[number] == 0) continue;
    const Kind& kind = stock_.kinds()[number];
    kind_rows_[number] = add_row(static_cast<double>(plan.copies_left[number]), COIN_DBL_MAX);
    const std::int64_t optional = std::min(plan.copies_left[number], kind.max_count - kind.min_count);
    for (const bool is_required : {false, true}) {
      if (optional == (is_required ? plan.copies_left[number] : 0)) continue;
      left_out.add_entry(kind_rows_[number], 1);
      left_out.end_column(
          is_required ? required_penalty : static_cast<double>(kind.value) / cost_unit_,
          is_required || optional == plan.copies_left[number] ? COIN_DBL_MAX : static_cast<double>(optional));
      is_required_.push_back(is_required);
    }
  }
  type_rows_.assign(stock_.types().size(), -1);
  for (std::size_t type = 0; type < type_rows_.size(); ++type) {
    if (plan.sheets_left[type] > 0 && plan.sheets_left[type] < plan.pieces_left)
      type_rows_[type] = add_row(-COIN_DBL_MAX, static_cast<double>(plan.sheets_left[type]));
  }
  const std::vector<CoinBigIndex> no_columns{0};
  simplex_->loadProblem(0, static_cast<int>(lower.size()), no_columns.data(), nullptr, nullptr, nullptr, nullptr,
                        nullptr, lower.data(), upper.data());
  left_out.add_to(*simplex_);
}

void MasterProgram::drop_dearest_patterns() {
  const std::size_t kept = 100 + 2 * static_cast<std::size_t>(simplex_->numberRows());
  if (patterns_.size() < 2 * kept || solution_.times.size() != patterns_.size()) return;
  const double* reduced_costs = simplex_->dualColumnSolution() + is_required_.size();
  std::vector<double> sorted(reduced_costs, reduced_costs + patterns_.size());
  std::ranges::nth_element(sorted, sorted.begin() + static_cast<std::ptrdiff_t>(kept));
  std::vector<int> columns;
  for (std::size_t i = 0; i < patterns_.size(); ++i) {
    if (reduced_costs[i] <= std::max(sorted[kept], 1e-6)) continue;
    columns.push_back(static_cast<int>(is_required_.size() + i));
    patterns_[i] = nullptr;
  }
  std::erase(patterns_, nullptr);
  simplex_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

void MasterProgram::add(std::span<const SharedPattern> patterns) {
  if (!patterns_.empty()) drop_dearest_patterns();
  PackedColumns columns;
  for (const SharedPattern& pattern : patterns) {
    for (const auto& [kind, count] : pattern->copies) columns.add_entry(kind_rows_[kind], count);
    if (type_rows_[pattern->type] >= 0) columns.add_entry(type_rows_[pattern->type], 1);
    columns.end_column(static_cast<double>(stock_.types()[pattern->type].cost) / cost_unit_);
    patterns_.push_back(pattern);
  }
  columns.add_to(*simplex_);
}

bool MasterProgram::solve(Effort& effort) {
  constexpr int most_pivots = 300;
  constexpr int most_calls = 200;
  simplex_->setMaximumIterations(most_pivots);
  simplex_->primal();
  const auto size = 8 * static_cast<std::uint64_t>(simplex_->numberRows()) + simplex_->getNumElements();
  effort.spent += 2000 + size + static_cast<std::uint64_t>(simplex_->numberIterations()) * (30 + size / 20);
  // Whatever else ends it, its numbers are still good enough to guide.
  if (simplex_->isIterationLimitReached() && ++calls_ < most_calls) return false;
  calls_ = 0;
  read_solution();
  return true;
}

void MasterProgram::read_solution() {
  const double* values = simplex_->primalColumnSolution();
  const double* duals = simplex_->dualRowSolution();
  solution_ = {
      .cost = finite_or_zero(simplex_->objectiveValue()) * cost_unit_, .times = {}, .prices = {}, .sheet_costs = {}};
  for (const bool is_required : is_required_)
    solution_.lacks_pieces = (*values++ > 1e-6 && is_required) || solution_.lacks_pieces;
  for (std::size_t i = 0; i < patterns_.size(); ++i) solution_.times.push_back(finite_or_zero(values[i]));
  for (const int row : kind_rows_) solution_.prices.push_back(row < 0 ? 0 : finite_or_zero(duals[row]));
  for (std::size_t type = 0; type < type_rows_.size(); ++type) {
    solution_.sheet_costs.push_back(static_cast<double>(stock_.types()[type].cost) / cost_unit_ +
                                    (type_rows_[type] < 0 ? 0 : finite_or_zero(-duals[type_rows_[type]])));
  }
}

}  // namespace orthopack
