#include "command_line.hpp"

#include <CLI/CLI.hpp>
#include <map>

#include "ambient.hpp"
#include "commands.hpp"
#include "flags.hpp"
#include "model/words.hpp"
#include "orthopack/orthopack.hpp"
#include "output.hpp"

namespace orthopack::cli {
namespace {

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += "\n  orthopack " + example;
  return text;
}

/// Every command knows every flag, so that it can refuse by name those that it cannot honour.
void declare(CLI::App& parent, const CommandEntry& command) {
  CLI::App& app = *parent.add_subcommand(command.name, command.help);
  app.footer(examples_text(command.examples));
  app.add_option("operands")
      ->description(command.operands + "; a file may be - for standard input")
      ->expected(0, -1)
      ->allow_extra_args();
  for (const Flag& flag : flags()) {
    std::string names = (flag.alias.empty() ? "" : flag.alias + ",") + "--" + flag.name;
    CLI::Option* option = nullptr;
    if (flag.kind == Flag::toggle || flag.kind == Flag::toggle_with_negation) {
      if (flag.kind == Flag::toggle_with_negation) names += ",!--no-" + flag.name;
      option = app.add_flag(names)->description(flag.help);
    } else {
      option = app.add_option(names)->description(flag.help)->type_name(flag.value_name);
    }
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if ((flag.topic & command.topics) == 0) option->group("");
  }
}

void refuse_extras(const CLI::App& app, const std::string& command) {
  for (const std::string& word : app.remaining(true)) {
    std::vector<std::string_view> known;
    if (command.empty()) {
      for (const CommandEntry& entry : commands()) known.emplace_back(entry.name);
      if (word.starts_with('-')) break;
      throw Error("unknown command " + in_quotes(word) + "; did you mean " + in_quotes(nearest_word(word, known)) +
                  "?");
    }
    for (const Flag& flag : flags()) known.emplace_back(flag.name);
    const std::string name = word.substr(std::min(word.size(), word.find_first_not_of('-')));
    const std::string nearest(nearest_word(name.substr(0, name.find('=')), known));
    throw Error("unexpected " + in_quotes(word) + "; " +
                (nearest == name ? "put flags after the command" : "did you mean --" + nearest + "?"));
  }
  if (command.empty()) throw Error("no command given; try `orthopack solve FILE`, or `orthopack --help`");
}

Request interpret(const CLI::App& app, const CommandEntry& command, const std::vector<std::string>& last_operands) {
  Request request;
  request.command = command.name;
  request.operands = app.get_option("operands")->results();
  request.operands.insert(request.operands.end(), last_operands.begin(), last_operands.end());
  if (request.operands.size() < command.least_operands || request.operands.size() > command.most_operands) {
    throw Error("usage: orthopack " + command.name + " " + command.operands + " [FLAGS]; see `orthopack " +
                command.name + " --help`");
  }
  const auto& config = app.get_option("--config")->results();
  const AmbientSettings ambient = read_ambient(config.empty() ? "" : config.back());
  for (const Flag& flag : flags()) {
    const auto& given = app.get_option("--" + flag.name)->results();
    const bool applies = (flag.topic & command.topics) != 0;
    if (!applies && !given.empty())
      throw Error("--" + flag.name + " does not apply to " + command.name + "; leave it out");
    for (const std::string& value : given) within("--" + flag.name, [&] { flag.set(request, value); });
    if (const auto found = ambient.find(flag.name); applies && given.empty() && found != ambient.end()) {
      within(found->second.origin, [&] { flag.set(request, found->second.value); });
    }
  }
  return request;
}

}  // namespace

std::optional<Request> read_request(int argc, const char* const* argv) {
  CLI::App app("Packs rectangles, and proves the answer the best.", "orthopack");
  app.set_version_flag("--version", "orthopack " + std::string(version()));
  app.allow_extras();
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(34);
  std::vector<std::string> examples;
  for (const CommandEntry& command : commands()) {
    declare(app, command);
    examples.push_back(command.examples.front());
  }
  app.footer(examples_text(examples) + "\n\n`orthopack COMMAND --help` lists a command's flags.");
  // CLI11 would hand what follows "--" back to the top level, and not to the command.
  const char* const* const end = argv + argc;
  const char* const* const marker = std::find(argv, end, std::string_view("--"));
  try {
    app.parse(static_cast<int>(marker - argv), argv);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return std::nullopt;
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + '\n');
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw Error(printable(error.what()) + "; see `orthopack --help`");
  }
  for (const CommandEntry& command : commands()) {
    if (!app.got_subcommand(command.name)) continue;
    refuse_extras(app, command.name);
    return interpret(*app.get_subcommand(command.name), command, {marker == end ? end : marker + 1, end});
  }
  refuse_extras(app, "");
  return std::nullopt;
}

}  // namespace orthopack::cli
