// Writes the man page and the completions from the tables of commands and flags, during the build.
#include <iostream>

#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/setting_names.hpp"
#include "orthopack/orthopack.hpp"
#include "tools/settings.hpp"

namespace orthopack::cli {
namespace {

std::vector<std::string> spellings(const Flag& flag) {
  std::vector<std::string> all{"--" + flag.name};
  if (flag.value.form.has_negation) all.push_back("--no-" + flag.name);
  if (!flag.traits.alias.empty()) all.push_back(alias_of(flag));
  return all;
}

/// The values that the flag takes, with spaces between, if they are a fixed few.
std::string choices(const Flag& flag) {
  const auto values = split(flag.value.form.placeholder, '|');
  return values.size() > 1 ? joined({values.begin(), values.end()}, " ") : "";
}

/// Puts `escape` before each of the `special` characters.
std::string escaped(std::string_view text, std::string_view special, std::string_view escape = "\\") {
  std::string safe;
  for (const char letter : text) {
    if (special.find(letter) != std::string_view::npos) safe += escape;
    safe += letter;
  }
  return safe;
}

std::string man_page() {
  const auto roff = [](const std::string& text) { return "\\&" + escaped(text, "-") + '\n'; };
  std::string page = R"(.TH ORTHOPACK 1 "" "orthopack )" + std::string(version()) + R"("
.SH NAME
orthopack \- pack rectangles, and prove the answer the best
.SH SYNOPSIS
.B orthopack
.I COMMAND
[\fIFILE\fR] [\fIFLAGS\fR]
.SH DESCRIPTION
An instance is a JSON file, a cut list (CSV, text or .xlsx) or a research file; \- is standard input.
Results go to standard output, logs and progress to standard error.
.SH COMMANDS
)";
  std::string examples;
  for (const CommandEntry& command : commands()) {
    page += ".TP\n.B " + roff(command.name + ' ' + command.operands) + roff(command.help + '.');
    for (const std::string& example : command.examples) examples += roff("orthopack " + example);
  }
  page += ".SH OPTIONS\nEach command's \\-\\-help lists the flags that it takes.\n";
  for (const Flag& flag : flags())
    page += ".TP\n.B " + roff(joined(spellings(flag), ", ") + ' ' + flag.value.form.placeholder) +
            roff(with_flag_names(flag.help) + '.');
  return page + R"(.SH ENVIRONMENT
ORTHOPACK_THREADS stands for \-\-threads, and likewise for other settings.
Flags beat the environment, which beats the file of \-\-config.
.SH EXIT STATUS
0: a layout was produced, or is legal. 1: proved impossible, or not legal. 2: bad input or usage.
3: stopped with neither a layout nor a proof. 70: an internal fault.
128 + signal: interrupted, after writing the best result so far.
For certify, 0: the claim is certified. 1: it is false. 3: at most a weaker bound is certified.
.SH SEE ALSO
.B orthopack\-check
.I RESULT CERTIFICATE
checks what certify writes. Its exit status is 0 if the claim is proved, 1 if not, and 2 if a file cannot be read.
.SH EXAMPLES
.nf
)" + examples +
         ".fi\n";
}

std::string bash_completion() {
  std::string names;
  std::string by_command;
  std::string by_flag;
  for (const CommandEntry& command : commands()) {
    names += command.name + ' ';
    by_command += "      " + command.name + ") words='--help";
    for (const Flag& flag : flags()) {
      if ((flag.topic & command.topics) != 0) by_command += ' ' + joined(spellings(flag), " ");
    }
    by_command += "' ;;\n";
  }
  for (const Flag& flag : flags()) {
    if (!choices(flag).empty()) by_flag += "      --" + flag.name + ") words='" + choices(flag) + "' ;;\n";
  }
  return R"sh(# shellcheck shell=bash
_orthopack() {
  local current=${COMP_WORDS[COMP_CWORD]} words=
  if [ "$COMP_CWORD" = 1 ]; then
    words=')sh" +
         names + R"sh(--help --version'
  elif [[ $current == -* ]]; then
    case ${COMP_WORDS[1]} in
)sh" + by_command +
         R"sh(    esac
  else
    case ${COMP_WORDS[COMP_CWORD - 1]} in
)sh" + by_flag +
         R"sh(    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _orthopack orthopack
)sh";
}

std::string zsh_completion() {
  const auto quoted = [](const std::string& text) { return " \\\n    \"" + escaped(text, "\"`$") + '"'; };
  std::string script = "#compdef orthopack\nif (( CURRENT == 2 )); then\n  _values command";
  for (const CommandEntry& command : commands()) script += quoted(command.name + '[' + command.help + ']');
  script += "\n  return\nfi\nshift words\n(( CURRENT-- ))\ncase $words[1] in\n";
  for (const CommandEntry& command : commands()) {
    script += "  " + command.name + ") _arguments";
    for (const Flag& flag : flags()) {
      if ((flag.topic & command.topics) == 0) continue;
      const std::string& placeholder = flag.value.form.placeholder;
      const bool is_file = placeholder == "FILE" || placeholder == "RESULT";
      const std::string action = !choices(flag).empty() ? '(' + choices(flag) + ')' : is_file ? "_files" : " ";
      for (const std::string& spelling : spellings(flag)) {
        script += quoted(joined({"*", spelling, "[", escaped(with_flag_names(flag.help), "[]"), "]",
                                 placeholder.empty() ? "" : ":value:" + action},
                                ""));
      }
    }
    script += quoted("*:file:_files") + " ;;\n";
  }
  return script + "esac\n";
}

}  // namespace
}  // namespace orthopack::cli

int main() try {
  orthopack::write_file("orthopack.1", orthopack::cli::man_page());
  orthopack::write_file("orthopack.bash", orthopack::cli::bash_completion());
  orthopack::write_file("_orthopack", orthopack::cli::zsh_completion());
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
