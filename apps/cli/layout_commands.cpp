// convert, verify, compact, render and generate.
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/commands.hpp"

namespace orthopack::cli {

namespace {

int deliver_instance(const Request& request, const Instance& instance) {
  const std::string document = to_json(instance);
  for (const std::string& path : request.outputs) write_file(path, document);
  if (request.json || request.outputs.empty()) print(document);
  return exit_ok;
}

std::string claim_advice(const Request& request, const Result& result) {
  if (result.status != Status::infeasible && (result.command == Command::fit || !(result.bound || result.is_proved())))
    return "";
  const std::string text = result.status == Status::infeasible ? "The claim that none exists was not checked."
                           : result.is_proved()  ? "Only the layout was checked, and not the claim that it is optimal."
                           : result.has_layout() ? "Only the layout was checked, and not the bound."
                                                 : "The bound was not checked.";
  if (const std::string feature = uncertified_feature(result.instance); !feature.empty())
    return text + " No certificate covers a job with " + feature + ".\n";
  const std::string file = shell_word(request.operands.back());
  return text + " To check that, run:\n  orthopack certify " + file + " -o result.cert && orthopack-check " + file +
         " result.cert\n";
}

}  // namespace

int run_convert(const Request& request) {
  const std::string path = instance_path(request, 0);
  check_outputs(request, {"json"});
  return deliver_instance(request, requested_instance(request, path));
}

int run_verify(const Request& request) {
  const Result result = load_layout(request);
  const auto fault = verify(result.instance, result);
  if (request.json) {
    print(Json(Json::Object{{"legal", !fault}, {"fault", fault ? Json(*fault) : Json()}}).dump());
  } else if (fault) {
    print("Not legal: " + *fault + ".\n" + (result.has_layout() ? "" : claim_advice(request, result)));
  } else {
    print("Legal: " + counted(std::ssize(result.placements), "piece") + " placed" +
          (result.objective ? ", and the objective is " + result.objective->str() + " as stated" : "") + ".\n" +
          claim_advice(request, result));
  }
  return fault ? exit_impossible : exit_ok;
}

int run_compact(const Request& request) {
  check_result_outputs(request);
  Result result = load_legal_layout(request);
  require_plain_layouts(request, result.instance);
  result.cuts.clear();
  result.offcuts.clear();
  result.placements = compact(result.instance, result.placements);
  describe_layout(result);
  require_verified(result);
  deliver(request, result);
  return exit_ok;
}

int run_render(const Request& request) {
  const std::string& path = request.operands.front();
  const auto stock = check_result_outputs(request);
  const Result stored = load_result(path);
  deliver(request, within(file_label(path), [&] { return ready_to_show(stored); }), stock.get());
  return exit_ok;
}

int run_generate(const Request& request) {
  check_outputs(request, {"json"});
  Recipe recipe = request.recipe;
  recipe.seed = request.options.seed;
  if (!request.operands.empty()) recipe.family = within("kind", [&] { return named<Family>(request.operands[0]); });
  if (!request.loading.container.empty()) {
    const Instance room = adjust_instance({}, request.loading);
    if (!room.height || room.width->places() > 0 || room.height->places() > 0) {
      throw Error("--container: generate needs two whole sides, such as 1000x750");
    }
    recipe.width = room.width->units();
    recipe.height = room.height->units();
  }
  return deliver_instance(request, generate(recipe));
}

}  // namespace orthopack::cli
