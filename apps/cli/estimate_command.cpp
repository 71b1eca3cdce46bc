#include <array>
#include <charconv>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

/// With so many significant digits, and an exponent only from a million on or below a ten-thousandth.
std::string significant(double number, int digits) {
  std::array<char, 32> text{};
  char* const limit = text.data() + text.size();
  std::from_chars(text.data(), std::to_chars(text.data(), limit, number, std::chars_format::general, digits).ptr,
                  number);
  return {text.data(), std::to_chars(text.data(), limit, number, std::chars_format::general, 6).ptr};
}

std::string estimate_text(const Estimate& estimate, Command question, const Instance& instance) {
  const auto [unit, name] = estimate.core_seconds < 100    ? std::pair(1, " core-seconds")
                            : estimate.core_seconds < 3600 ? std::pair(60, " core-minutes")
                                                           : std::pair(3600, " core-hours");
  const auto amount = [unit = unit](double seconds) { return significant(seconds / unit, 2); };
  const std::string command = '`' + name_of(question) + '`';
  if (estimate.measured)
    return "No need to estimate: " + command + " ended, with its proof, in " + amount(estimate.core_seconds) + name +
           ".\n";
  std::string text = "A proof by " + command + " takes about " + amount(estimate.core_seconds) + name +
                     " on this machine: likely from " + amount(estimate.low) + " to " + amount(estimate.high) +
                     ", and about " + significant(estimate.nodes, 2) + " nodes.\n";
  if (question == Command::fit)
    return text + "That is to show that the items do not fit. If they do, it ends sooner.\n";
  if (estimate.objective)
    text += "The best layout found meanwhile has " +
            question_of(question).objective_text(instance, *estimate.objective) + ". ";
  return text + "A longer --time-limit, or --start-from a better layout, narrows the range.\n";
}

Json estimate_document(const Estimate& estimate, Command question) {
  const auto number = [](double value) { return Json(Json::Number{significant(value, 3)}); };
  return Json::Object{{"command", name_of(question)},    {"core_seconds", number(estimate.core_seconds)},
                      {"low", number(estimate.low)},     {"high", number(estimate.high)},
                      {"nodes", number(estimate.nodes)}, {"measured", estimate.measured},
                      {"objective", estimate.objective}};
}

}  // namespace

int run_estimate(const Request& request) {
  const std::string path = instance_path(request, 0);
  const Instance instance = requested_instance(request, path);
  Options options = request.options;
  if (!request.start_from.empty())
    options.start_from = layout_to_start_from(request, request.question, instance).placements;
  const Estimate estimate =
      within(source_label(path), [&] { return orthopack::estimate(instance, request.question, options); });
  print(request.json ? estimate_document(estimate, request.question).dump()
                     : estimate_text(estimate, request.question, instance));
  return exit_ok;
}

}  // namespace orthopack::cli
