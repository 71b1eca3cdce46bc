#include "check.hpp"

#include "boxes.hpp"
#include "selection.hpp"

namespace check {
namespace {

/// The pieces of each sheet have at most its area, under scales too.
Bound least_sheets(PieceSet set, Certificate& proof) {
  if (!set.keep_fitting_shapes()) return {};
  set = read_scaled(std::move(set), proof);
  if (set.kinds.empty()) return 0;
  const Int room = set.width * set.height;
  return static_cast<Int>((set.piece_area() + room - 1) / room);
}

Bound proved_bound(const Result& result, Certificate& proof) {
  const Job job(result, proof);
  if (result.question == Question::solve) return Selection(job, proof).check();
  if (result.question == Question::sheets) return least_sheets(trimmed(job.all), proof);
  if (result.finds_container()) return Staircase(result, job).check(proof);
  if (proof.number(1) == 0) return 0;
  check_refutation(trimmed(job.all), proof);
  return {};
}

bool beats(Question question, const Decimal& one, const Decimal& other) {
  return question == Question::solve ? one > other : one < other;
}

std::string claim_text(Question question, const Bound& bound) {
  if (!bound) return "no layout exists";
  if (question == Question::fit) return "the pieces may fit";
  constexpr std::array objectives{"a value", "", "a height", "an area", "a number of sheets"};
  return "no layout beats " + std::string(objectives[static_cast<int>(question)]) + " of " + bound->str();
}

/// The layout's own objective. One of more than 18 digits is stated a little worse, but then never as optimal.
Decimal checked_objective(const Result& result) {
  const Decimal exact = check_layout(result);
  const Decimal stated = result.objective.value_or(exact);
  const bool is_rounded = result.status != Status::optimal && beats(result.question, exact, stated) &&
                          (exact.minus(stated) + stated.minus(exact)) * 100'000'000'000'000'000 <= exact;
  require(stated == exact || is_rounded, "the layout's objective is " + exact.str() + ", and not as stated");
  return exact;
}

/// So that the reader sees which job the verdict is about.
std::string job_text(const Result& result) {
  std::string text = "Items: " + std::to_string(result.items.size()) + ", of which " +
                     std::to_string(std::ranges::count_if(result.items, &Item::turns)) +
                     " may turn. Gap: " + result.gap.str() + ". Margin: " + result.margin.str() + ".";
  if (result.max_width) text += " Width: at most " + result.max_width->str() + ".";
  if (result.max_height) text += " Height: at most " + result.max_height->str() + ".";
  if (result.square) text += " Only square boxes count.";
  if (result.power_of_two) text += " Only sides that are powers of two count.";
  if (!result.has_layout() && result.finds_container()) return text;
  text += " Container: " + result.width.str() + " x " + result.height.str() + ".";
  return result.has_layout() ? text + " Pieces placed: " + std::to_string(result.placements.size()) + "." : text;
}

std::string check_claims(const Result& result, Certificate& proof) {
  std::vector<Bound> claims;
  if (result.has_layout()) {
    const Decimal objective = checked_objective(result);
    if (result.status == Status::optimal) claims.emplace_back(objective);
  } else {
    require(result.placements.empty() && !result.objective,
            "the status says that there is no layout, but one is given");
    if (result.status == Status::infeasible) claims.emplace_back();
  }
  if (result.bound) claims.push_back(result.bound);
  require(!claims.empty(), "the result claims neither a proof nor a bound");
  const Bound shown = proved_bound(result, proof);
  expect(proof.is_at_end(), "the certificate goes on after its proof");
  for (const Bound& claim : claims) {
    require(!shown || (claim && !beats(result.question, *shown, *claim)),
            "the result claims that " + claim_text(result.question, claim) + ", but the certificate shows only that " +
                claim_text(result.question, shown));
  }
  if (!result.has_layout()) return claim_text(result.question, claims[0]);
  if (result.question == Question::fit) return "the layout is legal, and holds all the pieces";
  return (result.status == Status::optimal ? "the layout is legal and optimal: " : "the layout is legal, and ") +
         claim_text(result.question, claims[0]);
}

}  // namespace

Verdict judge(std::istream& result_file, std::istream& certificate_file) {
  try {
    const Result result = read_result(result_file);
    Certificate proof(certificate_file);
    return {proved, "Proved: " + check_claims(result, proof) + ".\n" + job_text(result)};
  } catch (const NotProved& fault) {
    return {not_proved, std::string("Not proved: ") + fault.what() + "."};
  } catch (const std::exception& fault) {
    return {unreadable, std::string("Unreadable: ") + fault.what() + "."};
  }
}

}  // namespace check
