// Builds the parser of the command line from the tables of commands, options and generators.
#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "commands/options/command_table.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"
#include "runtime/mpi_session.hpp"

namespace flowfront::cli {
namespace {

using io::Option;
using Operands = io::CommandEntry::Operands;

/// In a pair, only the side that is a name may hold another `=`.
void take_item(const Option& option, const std::string& text) {
  try {
    if (!option.has_pairs()) return option.take({}, text);
    const std::size_t at = option.form == Option::Form::names_by_role ? text.find('=') : text.rfind('=');
    if (at == std::string::npos) throw io::ValueFault(io::in_quotes(text) + " is not " + option.placeholder);
    option.take(text.substr(0, at), text.substr(at + 1));
  } catch (const io::ValueFault& fault) {
    throw CLI::ValidationError(option.name, fault.what());
  }
}

/// What the command line gave each option. It is taken once all of it is known.
using Items = std::vector<std::pair<Option, std::string>>;

CLI::Option* add_option(CLI::App& app, const Option& option, Items& items) {
  const std::string names = option.letter.empty() ? option.name : option.letter + ',' + option.name;
  if (option.form == Option::Form::flag) {
    const auto take = [option, &items](std::int64_t count) {
      if (count > 0) items.emplace_back(option, "");
    };
    return app.add_flag_function(names, take, option.help);
  }
  if (!option.is_list()) {
    const auto take = [option, &items](const std::string& text) { items.emplace_back(option, text); };
    return app.add_option_function<std::string>(names, take, option.help)->type_name(option.placeholder);
  }
  const auto take = [option, &items](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) items.emplace_back(option, text);
  };
  return app.add_option_function<std::vector<std::string>>(names, take, option.help)
      ->type_name(option.placeholder)
      ->delimiter(option.has_commas ? ',' : '\0')
      ->allow_extra_args(false);
}

void add_options(CLI::App& app, const io::OptionList& list, Items& items) {
  for (const Option& option : list.options()) {
    CLI::Option* added = add_option(app, option, items);
    if (option.help.empty() || !option.heading.empty())
      added->group(option.help.empty() ? "" : option.heading);
  }
  for (const Option& option : list.options()) {
    if (!option.needs.empty()) app.get_option(option.name)->needs(option.needs);
    for (const std::string& other : option.excludes) app.get_option(option.name)->excludes(other);
  }
}

class Parser {
 public:
  Parser() {
    app_.get_formatter()->column_width(34);
    app_.footer("Example:\n  flowfront solve network.min\n\nEach command has its own --help.");
    app_.set_version_flag("--version", version, "Print the versions of flowfront, MPI, TBB and Cbc");
    app_.require_subcommand(0, 1);
    for (const io::CommandEntry& entry : io::command_table()) add_command(entry);
  }

  Arguments parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
      if (app_.get_subcommands().empty()) throw CLI::RequiredError("A command such as solve");
      std::ranges::stable_partition(items_, [](const auto& item) { return item.first.comes_first; });
      for (const auto& [option, text] : items_) take_item(option, text);
    } catch (const CLI::CallForVersion& call) {
      return {.text = call.what()};
    } catch (const CLI::CallForHelp&) {
      return {.text = chosen().help(chosen_words(true))};
    } catch (const CLI::ParseError& error) {
      refuse_input("{}; see {} --help", error.what(), chosen_words(false));
    }
    arguments_.words.assign(argv + 1, argv + argc);
    return arguments_;
  }

 private:
  static std::string version() {
    return fmt::format("flowfront {}\n{}\n{}\n", FLOWFRONT_VERSION, runtime::mpi_version(),
                       io::trimmed(library_versions()));
  }

  /// The innermost command that was named.
  [[nodiscard]] const CLI::App& chosen() const {
    const CLI::App* app = &app_;
    while (!app->get_subcommands().empty()) app = app->get_subcommands().front();
    return *app;
  }

  [[nodiscard]] std::string chosen_words(bool without_last) const {
    std::string words;
    for (const CLI::App* app = without_last ? chosen().get_parent() : &chosen(); app != nullptr;
         app = app->get_parent()) {
      words.insert(0, app->get_name() + (words.empty() ? "" : " "));
    }
    return words;
  }

  void add_command(const io::CommandEntry& entry) {
    CLI::App& app = *app_.add_subcommand(std::string(entry.name), std::string(entry.help));
    app.footer(fmt::format("Example:\n  flowfront {} {}", entry.name, entry.example));
    app.final_callback([this, command = entry.command] { arguments_.command = command; });
    if (entry.operands == Operands::family) return add_families(app, entry);
    add_files(app, entry.operands);
    io::OptionList list;
    entry.add_options(list, arguments_);
    add_options(app, list, items_);
  }

  void add_families(CLI::App& parent, const io::CommandEntry& entry) {
    parent.require_subcommand(1);
    for (const io::Family& family : io::families()) {
      CLI::App& app = *parent.add_subcommand(family.name, family.help);
      app.footer(fmt::format("Example:\n  flowfront {} {} {}", entry.name, family.name, family.example));
      io::OptionList list;
      app.final_callback(
          [this, generator = family.add_parameters(list)] { arguments_.generator = generator; });
      entry.add_options(list, arguments_);
      add_options(app, list, items_);
    }
  }

  /// The parser cannot leave the last of many files to another option, so a result is among them.
  void add_files(CLI::App& app, Operands operands) {
    const auto take = [this, operands](std::vector<std::string> files) {
      if (std::count(files.begin(), files.end(), "") > 0)
        throw CLI::ValidationError("a file's name is empty");
      if (operands == Operands::result) {
        arguments_.result = files.front();
        return arguments_.more_results.assign(files.begin() + 1, files.end());
      }
      if (operands != Operands::instance) {
        arguments_.result = files.back();
        files.pop_back();
      }
      if (files.empty()) throw CLI::RequiredError("result");
      arguments_.instance = files.front();
      arguments_.more_instances.assign(files.begin() + 1, files.end());
    };
    const auto add = [&](const char* name, const char* help) {
      return app.add_option_function<std::vector<std::string>>(name, take, help)
          ->type_name("FILE")
          ->required();
    };
    if (operands == Operands::instance) {
      add("instance", "DIMACS, TNTP, a CSV table of arcs, or a file for each objective; - is standard input");
    } else if (operands == Operands::instance_and_result) {
      add("files", "The instance, and then what solve or costs wrote, as JSON or CSV");
    } else {
      add("result", "What solve or costs wrote, as JSON or CSV, and any other results or tables of points");
    }
  }

  CLI::App app_{"Exact fronts of multi-objective minimum cost integer flow problems", "flowfront"};
  Arguments arguments_;
  Items items_;
};

}  // namespace

Arguments parse_arguments(int argc, const char* const* argv) { return Parser().parse(argc, argv); }

}  // namespace flowfront::cli
