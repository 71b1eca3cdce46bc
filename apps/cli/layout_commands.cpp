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
    print("Not legal: " + *fault + ".\n");
  } else {
    print("Legal: " + counted(std::ssize(result.placements), "piece") + " placed" +
          (result.objective ? ", and the objective is " + result.objective->str() + " as stated" : "") + ".\n");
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
