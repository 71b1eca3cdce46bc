#include "input.hpp"

#include <algorithm>

#include "flags.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "log.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "orthopack/orthopack.hpp"

namespace orthopack::cli {
namespace {

std::vector<std::string> factors(std::string text) {
  for (const std::string_view times : {"×", "X", "*"}) {
    for (std::size_t at = 0; (at = text.find(times)) != std::string::npos;) text.replace(at, times.size(), 1, 'x');
  }
  std::vector<std::string> parts;
  for (const std::string_view part : split(text, 'x')) parts.emplace_back(trimmed(part));
  return parts;
}

Decimal parse_side(const std::string& text) {
  const Decimal side = Decimal::parse(text);
  if (side <= 0) throw Error("a side is " + side.str() + "; it must be greater than 0");
  return side;
}

Item parse_item(const std::string& text) {
  const auto parts = factors(text);
  if (parts.size() < 2 || parts.size() > 3) throw Error("write WIDTHxHEIGHT or WIDTHxHEIGHTxCOUNT, such as 120x80x4");
  Item item{.width = parse_side(parts[0]), .height = parse_side(parts[1])};
  if (parts.size() == 3) {
    item.count =
        parts[2] == "unlimited" ? Item::unlimited : static_cast<std::int64_t>(parse_whole(parts[2], 0, limits::pieces));
  }
  return item;
}

void apply_flags(const InstanceFlags& flags, Instance& instance) {
  if (!flags.unit.empty()) instance.unit = flags.unit;
  if (!flags.container.empty()) set_container(instance, flags.container);
  if (flags.rotation) instance.rotation = *flags.rotation;
  if (!flags.gap.empty()) instance.gap = within("--gap", [&] { return Decimal::parse(flags.gap); });
  if (!flags.margin.empty()) instance.margin = within("--margin", [&] { return Decimal::parse(flags.margin); });
  for (const std::string& item : flags.items) {
    instance.items.push_back(within("--item " + in_quotes(item), [&] { return parse_item(item); }));
  }
}

Instance judging_instance(const Request& request, const Result& result) {
  const std::string path = instance_path(request, 1);
  if (!path.empty() || !request.instance.items.empty() || result.instance == Instance{}) {
    return load_instance(request, path);
  }
  Instance own = result.instance;
  apply_flags(request.instance, own);
  return own;
}

}  // namespace

std::string source_label(const std::string& path) { return path.empty() ? "the instance" : file_label(path); }

std::string instance_path(const Request& request, std::size_t own_operands) {
  if (std::count(request.operands.begin(), request.operands.end(), "-") > 1) {
    throw Error("standard input can be read only once; give the other file by name");
  }
  return request.operands.size() > own_operands ? request.operands.front() : "";
}

void set_container(Instance& instance, const std::string& text) {
  within("--container " + in_quotes(text), [&] {
    const auto parts = factors(text);
    if (parts.size() > 2) throw Error("write WIDTHxHEIGHT, such as 1000x750");
    instance.width = parse_side(parts[0]);
    instance.height = parts.size() == 2 ? std::optional(parse_side(parts[1])) : std::nullopt;
  });
}

Instance load_instance(const Request& request, const std::string& path) {
  if (path.empty() == request.instance.items.empty()) {
    throw Error(path.empty()
                    ? "no instance given; name a file, or use --container 1000x750 --item 300x200"
                    : "--item stands in for a file, but " + file_label(path) + " is given too; use one of them");
  }
  Instance instance;
  if (!path.empty()) {
    const std::string bytes = read_file(path);
    instance = within(file_label(path), [&] {
      const DecodedText decoded = decode_text(bytes);
      if (decoded.guessed) log_warning(file_label(path) + " is not UTF-8; its names are read as " + decoded.encoding);
      return instance_from_json(decoded.text);
    });
  }
  apply_flags(request.instance, instance);
  within(source_label(path), [&] { validate(instance); });
  log_detail(source_label(path) + ": " + counted(std::ssize(instance.items), "item"));
  return instance;
}

Result load_result(const std::string& path) {
  const std::string bytes = read_file(path);
  return within(file_label(path), [&] { return result_from_json(bytes); });
}

Result load_layout(const Request& request) {
  Result result = load_result(request.operands.back());
  result.instance = judging_instance(request, result);
  return result;
}

Result load_legal_layout(const Request& request) {
  Result result = load_result(request.operands.back());
  Instance instance = judging_instance(request, result);
  if (const auto fault = verify(instance, result)) {
    throw Error(file_label(request.operands.back()) + ": " + *fault + "; " + request.command + " needs a legal layout");
  }
  if (instance != result.instance) {
    result.status = Status::feasible;
    result.bound.reset();
    result.part.reset();
  }
  result.instance = std::move(instance);
  result.width = result.instance.width;
  result.height = result.instance.height;
  return result;
}

}  // namespace orthopack::cli
