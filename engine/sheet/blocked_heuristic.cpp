#include <cmath>

#include "methods/blocked/rectangle_packer.hpp"
#include "sheet/shared_sheet.hpp"

namespace orthopack {
namespace {

class BlockedHeuristic final : public Search {
 public:
  explicit BlockedHeuristic(SheetJob& job)
      : job_(job),
        sheet_(job.sheet),
        random_(job.seed()),
        packer_(sheet_.problem, *sheet_.room, sheet_.settings.cut_rules, job.seed()) {}

  bool work(Effort& effort) override {
    if (job_.suggestion) begin_run(*std::exchange(job_.suggestion, std::nullopt), 0.02);
    while (!sheet_.bounds.settled() && packer_.move(temperature(), effort)) {
      offer();
      if (!packer_.has_tiles_left() && ++moves_ >= run_moves_) choose_run(effort);
    }
    return true;
  }

 private:
  /// A missing piece that is required counts for more than its value, so a fit can stand more heat.
  [[nodiscard]] double temperature() const {
    return sheet_.places_all ? 1 : first_temperature_ * std::pow(0.1, moves_ / run_moves_);
  }

  void offer() {
    if (packer_.meets_minimums() && packer_.value() > sheet_.bounds.value()) sheet_.bounds.offer(packer_.layout());
  }

  void begin_run(Layout start, double temperature) {
    packer_.load(std::move(start));
    offer();
    moves_ = 0;
    first_temperature_ = temperature;
  }

  void choose_run(Effort& effort) {
    constexpr std::size_t many_pieces = 200;
    constexpr std::size_t most_comparisons = 20'000'000;
    const std::size_t pieces = packer_.layout().size();
    run_moves_ = static_cast<double>(10 * (std::min(pieces, many_pieces) + 1)) * std::sqrt(++runs_);
    const std::size_t choice = random_.below(3);
    if (choice == 0 && pieces * sheet_.room->blocked.size() < most_comparisons)
      return begin_run(clear_part_of_unblocked(effort), 0.02);
    begin_run(choice == 1 || sheet_.room->is_intricate() ? sheet_.found.best().solution : Layout{},
              pieces > many_pieces ? 0.01 : 0.15);
  }

  /// Mirrored at random.
  Layout clear_part_of_unblocked(Effort& effort) {
    const Problem& problem = sheet_.problem;
    Layout layout = sheet_.found_unblocked.best().solution;
    const std::size_t mirrors = random_.below(4);
    for (Placed& piece : layout) {
      const Sides end = outline_of(problem, piece).end;
      if (mirrors % 2 == 1) piece.x = problem.width - end[0];
      if (mirrors / 2 == 1) piece.y = problem.height - end[1];
    }
    std::erase_if(layout, [&](const Placed& piece) {
      const Rectangle outline = outline_of(problem, piece);
      return std::ranges::any_of(sheet_.room->blocked, [&](const Rectangle& area) { return area.overlaps(outline); });
    });
    effort.spent += layout.size() * (10 + sheet_.room->blocked.size() / 16);
    return layout;
  }

  SheetJob& job_;
  SharedSheet& sheet_;
  Random random_;
  RectanglePacker packer_;
  double runs_ = 0;
  double run_moves_ = 20;
  double moves_ = 0;
  double first_temperature_ = 0.05;
};

}  // namespace

std::unique_ptr<Search> make_blocked_heuristic(SheetJob& job) { return std::make_unique<BlockedHeuristic>(job); }

}  // namespace orthopack
