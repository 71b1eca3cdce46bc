#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/signals.hpp"
#include "cli/summary.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {
namespace {

using Outcome = Certification::Outcome;

std::string claim_text(const Result& result, const std::optional<Decimal>& bound) {
  if (bound) return "no layout beats " + question_of(result.command).objective_text(result.instance, *bound);
  return result.has_layout() ? "the layout holds all the pieces" : "no layout exists";
}

std::string certification_text(const Request& request, const Result& result, const Certification& done) {
  if (done.better) return "The result's claim is false, as this layout shows.\n\n" + summary(*done.better);
  if (done.outcome == Outcome::unknown) return "Not certified: " + done.reason + ".\n";
  const std::string& path = request.outputs.front();
  const std::string wrote = "Wrote " + file_label(path) + ", of " +
                            counted(static_cast<std::int64_t>(done.bytes), "byte") + ", in " + fixed(done.seconds, 2) +
                            " s. ";
  if (done.outcome == Outcome::weaker) {
    return "The result's claim is not certified: " + done.reason + ".\nThe certificate shows only that " +
           claim_text(result, done.bound) + ".\n" + wrote +
           "orthopack-check passes it only for a result that claims no more.\n";
  }
  return "Certified: " + claim_text(result, done.bound) + ".\n" + wrote + "To check it, run: orthopack-check " +
         shell_word(request.operands.front()) + ' ' + shell_word(path) + '\n';
}

Json certification_document(const Certification& done) {
  return Json::Object{{"outcome", name_of(done.outcome)},
                      {"bound", done.bound},
                      {"reason", done.reason.empty() ? Json() : Json(done.reason)},
                      {"bytes", done.bytes},
                      {"nodes", done.nodes},
                      {"seconds", Json::Number{fixed(done.seconds, 6)}},
                      {"better", done.better ? result_document(*done.better) : Json()}};
}

Certification certify_with_progress(const Request& request, const Result& result) {
  Options options = request.options;
  options.cancel = &interrupted();
  ProgressLine line;
  if (!request.quiet) {
    options.on_progress = [&](const Progress& progress) {
      line.show(progress.seconds, duration_text(progress.seconds) + ": certifying that " +
                                      claim_text(result, progress.bound) + ", " +
                                      counted(static_cast<std::int64_t>(progress.nodes), "node") + ", roughly " +
                                      percent(progress.share_done) + " done");
    };
  }
  return certify(result, request.outputs.front(), options);
}

}  // namespace

int run_certify(const Request& request) {
  if (request.outputs.size() != 1) throw Error("certify writes one file; name it, as in -o result.cert");
  check_outputs(request, {});
  const std::string& path = request.operands.front();
  const Result result = load_result(path);
  catch_signals();
  const Certification done = within(source_label(path), [&] { return certify_with_progress(request, result); });
  print(request.json ? certification_document(done).dump() : certification_text(request, result, done));
  if (done.outcome == Outcome::certified) return exit_ok;
  if (done.outcome == Outcome::refuted) return exit_impossible;
  return caught_signal() != 0 ? 128 + caught_signal() : exit_unknown;
}

}  // namespace orthopack::cli
