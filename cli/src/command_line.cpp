// The only file that includes CLI11, which is slow to compile.

#include <CLI/CLI.hpp>

#include "command.hpp"
#include "ncsp/error.hpp"

namespace ncsp::cli {
namespace {

constexpr const char* kOverview = R"(Examples:
  ncsp solve grid:n=1e4,k=8,shape=nested --paths --verify
  ncsp draw edges.csv --pairs pairs.csv -o paths.svg

INPUT is a file, - for standard input, or a generator's spec.
Each subcommand has its own --help.
Exit status: 0 done, 1 a check or a run failed, 2 bad usage or input.)";

void add_argument(CLI::App& parser, const Argument& argument) {
  const bool is_switch = argument.value.empty() && argument.names.starts_with('-');
  const auto store = [&argument](const std::string& text) {
    try {
      argument.store(text);
    } catch (const InputError& error) {
      throw CLI::ValidationError(argument.names, error.what());
    }
  };
  CLI::Option* option =
      is_switch ? parser.add_flag_callback(
                      argument.names, [store] { store(""); }, argument.help)
                : parser.add_option_function<std::string>(argument.names, store, argument.help);
  option->type_name(argument.value)->required(argument.required);
  if (argument.repeats) option->trigger_on_parse();
  if (!argument.needs.empty()) option->needs(argument.needs);
  if (!argument.excludes.empty()) option->excludes(argument.excludes);
}

std::string usage_error(const CLI::App& app, const CLI::ParseError& error) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  std::string cause = error.what();
  if (!chosen.empty()) return cause + "; see ncsp " + chosen.front()->get_name() + " --help";
  if (const auto rest = app.remaining(); !rest.empty()) {
    cause = "'" + rest.front() + "' is not a subcommand";
  }
  return cause + "; see ncsp --help";
}

}  // namespace

Exit dispatch(const std::vector<Command>& commands, int argc, const char* const* argv) {
  CLI::App app("Non-crossing shortest paths in plane graphs.", "ncsp");
  app.set_version_flag("--version", "ncsp " NCSP_VERSION);
  app.require_subcommand(1);
  app.footer(kOverview);
  for (const Command& command : commands) {
    CLI::App* parser = app.add_subcommand(command.name, command.summary);
    parser->footer(command.footer);
    for (const Argument& argument : command.arguments) add_argument(*parser, argument);
  }

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print(text.str());
    return Exit::kDone;
  } catch (const CLI::ParseError& error) {
    throw InputError(usage_error(app, error));
  }
  const std::string& chosen = app.get_subcommands().front()->get_name();
  return std::ranges::find(commands, chosen, &Command::name)->run();
}

}  // namespace ncsp::cli
