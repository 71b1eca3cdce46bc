#include "cli/command_line.hpp"

#include <map>

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"
#include "cli/config.hpp"
#include "cli/flags.hpp"
#include "cli/output.hpp"
#include "cli/setting_names.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/settings.hpp"

namespace orthopack::cli {
namespace {

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += "\n  orthopack " + example;
  return text;
}

/// CLI11 would show a negation with its value, as --no-rotation{false}.
class HelpFormatter final : public CLI::Formatter {
 public:
  [[nodiscard]] std::string make_option_name(const CLI::Option* option, bool is_positional) const override {
    const std::string name = CLI::Formatter::make_option_name(option, is_positional);
    return name.substr(0, name.find('{'));
  }
};

bool is_operand(const std::string& word) {
  return word.size() < 2 || word[0] != '-' || (word[1] >= '0' && word[1] <= '9');
}

/// Every command knows every flag, so that it can refuse by name those that it cannot honour.
void declare_flags(CLI::App& app, const CommandEntry& command) {
  app.footer(examples_text(command.examples));
  // For the help only, and it takes no words: an option that takes many would read the name [a,b] as a and b.
  app.add_option("operands")
      ->description(command.operands + "; a file may be - for standard input")
      ->expected(0, -1)
      ->allow_extra_args(false);
  for (const Flag& flag : flags()) {
    std::string names = (flag.traits.alias.empty() ? "" : alias_of(flag) + ",") + "--" + flag.name;
    const ValueForm& form = flag.value.form;
    if (form.has_negation) names += ",!--no-" + flag.name;
    CLI::Option* option =
        form.type == ValueType::toggle ? app.add_flag(names) : app.add_option(names)->type_name(form.placeholder);
    option->description(with_flag_names(flag.help));
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if ((flag.topic & command.topics) == 0) option->group("");
  }
}

/// `words` are those that CLI11 has found no place for.
void refuse_extras(const std::vector<std::string>& words, const std::string& command) {
  for (const std::string& word : words) {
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

/// Of a flag that only tunes the search, the last value counts.
void check_repeats(const Flag& flag, const std::vector<std::string>& given, Request& request) {
  const auto change = std::adjacent_find(given.begin(), given.end(), std::not_equal_to());
  if (flag.value.form.repeats || change == given.end()) return;
  if (!flag.traits.defines_job) {
    request.warnings.push_back("--" + flag.name + " is given " + counted(std::ssize(given), "time") +
                               "; only the last, " + in_quotes(given.back()) + ", is used");
    return;
  }
  const bool may_be_stock = flag.name == "container" && request.command == "sheets";
  throw Error("--" + flag.name + " is given as both " + in_quotes(change[0]) + " and " + in_quotes(change[1]) +
              "; keep one" + (may_be_stock ? ", or to cut from either size, give each with --stock instead" : ""));
}

/// The question that the command asks, or else solve.
Command question_of_line(const CLI::App& app, const Request& request) {
  if (request.command == "batch") return within("the question", [&] { return named<Command>(request.operands[0]); });
  if (std::ranges::count(names(Command{}), request.command) > 0) return named<Command>(request.command);
  const auto& given = app.get_option("--question")->results();
  return given.empty() ? Command::solve : within("--question", [&] { return named<Command>(given.back()); });
}

Request interpret(const CLI::App& app, const CommandEntry& command, const std::vector<std::string>& last_operands) {
  Request request;
  request.command = command.name;
  request.operands = app.remaining();
  request.operands.insert(request.operands.end(), last_operands.begin(), last_operands.end());
  if (request.operands.size() < command.least_operands || request.operands.size() > command.most_operands) {
    throw Error("usage: orthopack " + command.name + " " + command.operands + " [FLAGS]; see `orthopack " +
                command.name + " --help`");
  }
  request.question = question_of_line(app, request);
  const bool takes_question = (command.topics & (question_topic | batch_topic)) != 0;
  const CommandEntry& question = *std::ranges::find(commands(), name_of(request.question), &CommandEntry::name);
  const unsigned own_topics = command.topics & ~(takes_question ? topics::by_question & ~question.topics : 0);
  const auto& config = app.get_option("--config")->results();
  request.config = config_path(config.empty() ? "" : config.back());
  const ConfigSettings configured = read_config_settings(request.config);
  for (const Flag& flag : flags()) {
    const auto& given = app.get_option("--" + flag.name)->results();
    const bool applies = (flag.topic & own_topics) != 0;
    const std::string& refuser = (flag.topic & command.topics) != 0 ? question.name : command.name;
    if (!applies && !given.empty())
      throw Error(flag.advised("--" + flag.name + " does not apply to " + refuser + "; leave it out"));
    check_repeats(flag, given, request);
    for (const std::string& value : given) {
      if ((flag.topic & topics::booking) != 0) request.stock_flags += " --" + flag.name + ' ' + shell_word(value);
    }
    for (const std::string& value : given) within("--" + flag.name, [&] { flag.set(request, value); });
    if (const auto found = configured.find(flag.name); applies && given.empty() && found != configured.end()) {
      for (const std::string& value : found->second.values)
        within(found->second.origin, [&] { flag.set(request, value); });
      request.loading.defaults.insert(flag.field());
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
  app.formatter(std::make_shared<HelpFormatter>());
  app.get_formatter()->column_width(34);
  const char* const* const end = argv + argc;
  std::vector<std::string> examples;
  for (const CommandEntry& command : commands()) {
    CLI::App& own = *app.add_subcommand(command.name, command.help);
    // Declaring those of all commands would take longer than a small search.
    if (std::find(argv, end, command.name) != end) declare_flags(own, command);
    examples.push_back(command.examples.front());
  }
  app.footer(examples_text(examples) + "\n\n`orthopack COMMAND --help` lists a command's flags.");
  // CLI11 would hand what follows "--" back to the top level, and not to the command.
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
    const std::string refusal = printable(error.what()) + "; see `orthopack --help`";
    for (const Flag& flag : flags()) {
      if (refusal.starts_with("--" + flag.name + ':')) throw Error(flag.advised(refusal));
    }
    throw Error(refusal);
  }
  for (const CommandEntry& command : commands()) {
    if (!app.got_subcommand(command.name)) continue;
    const CLI::App& chosen = *app.get_subcommand(command.name);
    std::vector<std::string> unknown_flags = chosen.remaining();
    std::erase_if(unknown_flags, is_operand);
    refuse_extras(app.remaining(), command.name);
    refuse_extras(unknown_flags, command.name);
    return interpret(chosen, command, {marker == end ? end : marker + 1, end});
  }
  refuse_extras(app.remaining(), "");
  return std::nullopt;
}

}  // namespace orthopack::cli
