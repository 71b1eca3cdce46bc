// The module orthopack._native; orthopack/_native.pyi describes it. Instances and results cross as JSON documents.
#include <array>

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "background_search.hpp"
#include "keywords.hpp"
#include "orthopack/formats.hpp"
#include "orthopack/orthopack.hpp"
#include "unlock.hpp"

namespace orthopack::python {
namespace {

using Unlocked = nb::call_guard<Unlock>;

/// A message may quote bytes that are not UTF-8.
nb::object message(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "backslashreplace"));
}

nb::list messages(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(message(text));
  return list;
}

std::optional<std::string> digits(const std::optional<Decimal>& number) {
  return number ? std::optional(number->str()) : std::nullopt;
}

/// The instance, the notes and the warnings.
nb::tuple reading(const nb::dict& keywords, const std::function<Instance(const LoadOptions&)>& read) {
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  LoadOptions options = load_options(keywords);
  options.on_note = [&](const std::string& text) { notes.push_back(text); };
  options.on_warning = [&](const std::string& text) { warnings.push_back(text); };
  Instance instance = unlocked([&] { return read(options); });
  return nb::make_tuple(std::move(instance), messages(notes), messages(warnings));
}

void bind_instances(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def(nb::init<>())
      .def_prop_ro("has_height", [](const Instance& instance) { return instance.height.has_value(); })
      .def("equals", [](const Instance& instance, const Instance& other) { return instance == other; })
      .def("to_json", nb::overload_cast<const Instance&>(&to_json), Unlocked());
  module.def("load_instance", [](const nb::bytes& path, const nb::dict& keywords) {
    return reading(keywords,
                   [name = text_of(path)](const LoadOptions& options) { return load_instance(name, options); });
  });
  module.def("parse_instance", [](const nb::bytes& content, const nb::dict& keywords) {
    const std::string_view bytes(content.c_str(), content.size());
    return reading(keywords, [&](const LoadOptions& options) { return parse_instance(bytes, options); });
  });
  module.def("adjust_instance", [](const Instance& instance, const nb::dict& keywords) {
    return reading(keywords, [&](const LoadOptions& options) { return adjust_instance(instance, options); });
  });
}

void bind_results(nb::module_& module) {
  nb::class_<Result>(module, "Result")
      .def_ro("instance", &Result::instance)
      .def_prop_ro("has_layout", &Result::has_layout)
      .def("to_json", nb::overload_cast<const Result&>(&to_json), Unlocked());
  module.def("result_from_json",
             [](const nb::bytes& json) { return unlocked([text = text_of(json)] { return result_from_json(text); }); });
  module.def("load_result",
             [](const nb::bytes& path) { return unlocked([name = text_of(path)] { return load_result(name); }); });
  module.def("render", [](const Result& result, const nb::bytes& format) {
    return unlocked([&, name = text_of(format)] { return render(result, name); });
  });
  module.def("save", [](const Result& result, const nb::bytes& path) {
    unlocked([&, name = text_of(path)] { save(result, name); });
  });
  module.def("save_stock", [](const Result& result, const nb::bytes& path, const nb::dict& keywords) {
    unlocked([&, name = text_of(path), options = load_options(keywords)] { save_stock(result, name, options); });
  });
  module.def("remaining_stock", [](const Result& result) {
    return unlocked([&] { return to_json(Instance{.stock = remaining_stock(result)}); });
  });
  module.def("merge", &merge, Unlocked());
  module.def("verify", &verify, Unlocked());
}

void start_search(BackgroundSearch* place, const Instance& instance, const std::string& name, bool estimates,
                  Options options, const std::optional<Result>& start, bool progress, bool improvements) {
  const auto question = named<Command>(name);
  if (start) {
    options.start_from = start->placements;
    options.start_sheets = start->sheets;
    if (start->part) options.start_order = start->part->order;
  }
  const auto search = [=](const Options& given) -> BackgroundSearch::Outcome {
    constexpr std::array questions = {&solve, &fit, &strip, &box, &sheets};  // In the order of Command.
    if (estimates) return estimate(instance, question, given);
    return questions.at(static_cast<std::size_t>(question))(instance, given);
  };
  const auto is_few = [](const Item& item) { return item.count != Item::unlimited && item.count <= 10; };
  const bool is_brief =
      options.work_limit == 0 && instance.items.size() <= 50 && std::ranges::all_of(instance.items, is_few);
  new (place) BackgroundSearch(search, std::move(options), progress, improvements, is_brief);
}

void start_certifying(BackgroundSearch* place, const Result& result, const nb::bytes& path, Options options,
                      bool progress) {
  const auto search = [result, name = text_of(path)](const Options& given) { return certify(result, name, given); };
  new (place) BackgroundSearch(search, std::move(options), progress, false, false);
}

nb::object progress_fields(const std::optional<Progress>& progress) {
  if (!progress) return nb::none();
  return nb::make_tuple(progress->seconds, progress->share_done, progress->nodes, digits(progress->objective),
                        digits(progress->bound), progress->seconds_left);
}

void bind_search(nb::module_& module) {
  nb::class_<Options>(module, "Options").def_rw("time_limit", &Options::time_limit);
  module.def("search_options", &search_options);
  nb::class_<BackgroundSearch>(module, "Search")
      .def("__init__", &start_search, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
           nb::arg())
      .def("__init__", &start_certifying)
      .def("cancel", &BackgroundSearch::cancel)
      .def("wait", &BackgroundSearch::wait, Unlocked())
      .def("take_news",
           [](BackgroundSearch& search) {
             auto news = search.take_news();
             return nb::make_tuple(progress_fields(news.progress), std::move(news.improvement),
                                   messages(news.warnings));
           })
      .def("result",
           [](const BackgroundSearch& search) { return unlocked([&] { return std::get<Result>(search.outcome()); }); })
      .def("certification",
           [](const BackgroundSearch& search) {
             auto done = unlocked([&] { return std::get<Certification>(search.outcome()); });
             return nb::make_tuple(name_of(done.outcome), digits(done.bound), std::move(done.better),
                                   message(done.reason), done.bytes, done.nodes, done.seconds);
           })
      .def("estimate", [](const BackgroundSearch& search) {
        const auto found = unlocked([&] { return std::get<Estimate>(search.outcome()); });
        return nb::make_tuple(found.core_seconds, found.low, found.high, found.nodes, found.measured,
                              digits(found.objective));
      });
}

void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const nb::object raised = nb::module_::import_("orthopack._messages").attr("library_error")(message(error.what()));
    PyErr_SetObject(raised.type().ptr(), raised.ptr());
  }
}

}  // namespace
}  // namespace orthopack::python

NB_MODULE(_native, module) {
  using namespace orthopack::python;
  // A daemon thread may still hold a search when the interpreter ends.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate_error);
  module.attr("version") = std::string(orthopack::version());
  module.attr("load_keywords") = keyword_rows(orthopack::load_option_table());
  module.attr("search_keywords") = keyword_rows(orthopack::search_option_table());
  bind_instances(module);
  bind_results(module);
  bind_search(module);
}
