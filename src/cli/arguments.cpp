#include "cli/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <map>

#include "cli/generate_command.hpp"
#include "cli/verify_command.hpp"
#include "cli/whole_number.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"
#include "runtime/mpi_session.hpp"

namespace flowfront::cli {
namespace {

CLI::Option* add_seconds(CLI::App& app, const std::string& name, std::function<void(double)> take,
                         const std::string& help) {
  const auto parse = [name, take = std::move(take)](const std::string& text) {
    double seconds = -1;
    const char* end = std::from_chars(text.data(), text.data() + text.size(), seconds).ptr;
    if (end != text.data() + text.size() || !std::isfinite(seconds) || seconds < 0) {
      throw CLI::ValidationError(name, io::in_quotes(text) + " is not a number of seconds");
    }
    take(seconds);
  };
  return app.add_option_function<std::string>(name, parse, help)->type_name("SECONDS");
}

void restrict_to(CLI::Option* option, const std::vector<std::string>& words) {
  option->type_name(fmt::format("{}", fmt::join(words, "|")))->check(CLI::IsMember(words).description(""));
}

/// The first choice is the default.
template <class Value>
void add_choice(CLI::App& app, const std::string& option, Value& value, std::initializer_list<Value> choices,
                const std::string& help) {
  std::vector<std::string> names;
  std::map<std::string, Value> values;
  for (const Value choice : choices) values.emplace(names.emplace_back(name(choice)), choice);
  app.add_option_function<std::string>(
         option, [&value, values](const std::string& text) { value = values.at(text); },
         fmt::format("{} (default: {})", help, names.front()))
      ->type_name("")
      ->check(CLI::IsMember(names));
}

CLI::Option* add_path(CLI::App& app, const std::string& name, std::filesystem::path& path,
                      const std::string& help) {
  const auto take = [name, &path](const std::string& text) {
    if (text.empty()) throw CLI::ValidationError(name, "the file's name is empty");
    path = text;
  };
  return app.add_option_function<std::string>(name, take, help)->type_name("FILE");
}

/// A repeatable option of the form A=B. Only the side that `form` calls NAME may hold another `=`.
CLI::Option* add_pairs(CLI::App& app, const std::string& name, const std::string& form,
                       std::vector<std::pair<std::string, std::string>>& pairs, const std::string& help) {
  const auto take = [name, form, &pairs](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      const std::size_t at = form.starts_with("NAME=") ? text.rfind('=') : text.find('=');
      if (at == std::string::npos) throw CLI::ValidationError(name, io::in_quotes(text) + " is not " + form);
      pairs.emplace_back(text.substr(0, at), text.substr(at + 1));
    }
  };
  return app.add_option_function<std::vector<std::string>>(name, take, help + "; repeatable")
      ->type_name(form)
      ->allow_extra_args(false);
}

class Parser {
 public:
  Parser() {
    app_.get_formatter()->column_width(34);
    app_.footer("Example:\n  flowfront solve network.min\n\nEach command has its own --help.");
    app_.set_version_flag("--version", version, "Print the versions of flowfront, MPI, TBB and Cbc");
    app_.require_subcommand(0, 1);
    add_solve();
    add_flows();
    add_costs();
    add_verify();
    add_plot();
    add_generate();
    add_convert();
  }

  Arguments parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
      if (app_.get_subcommands().empty()) throw CLI::RequiredError("A command such as solve");
    } catch (const CLI::CallForVersion& call) {
      return {.text = call.what()};
    } catch (const CLI::CallForHelp&) {
      return {.text = chosen().help(chosen_words(true))};
    } catch (const CLI::ParseError& error) {
      throw Error(Error::Cause::input, fmt::format("{}; see {} --help", error.what(), chosen_words(false)));
    }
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

  CLI::App& add_command(Command command, const std::string& name, const std::string& help,
                        std::string_view example) {
    CLI::App& app = *app_.add_subcommand(name, help);
    app.footer(fmt::format("Example:\n  flowfront {} {}", name, example));
    app.final_callback([this, command] { arguments_.command = command; });
    return app;
  }

  /// The parser cannot leave the last of many files to another option, so a result is among them.
  void add_instance_files(CLI::App& app, bool then_result) {
    const auto take = [this, then_result](std::vector<std::string> files) {
      if (std::count(files.begin(), files.end(), "") > 0)
        throw CLI::ValidationError("a file's name is empty");
      if (then_result) {
        if (files.size() == 1) throw CLI::RequiredError("result");
        arguments_.result = files.back();
        files.pop_back();
      }
      arguments_.instance = files.front();
      arguments_.more_instances.assign(files.begin() + 1, files.end());
    };
    app.add_option_function<std::vector<std::string>>(
           then_result ? "files" : "instance", take,
           then_result
               ? "The instance, and then what solve or costs wrote, as JSON or CSV"
               : "DIMACS, TNTP, a CSV table of arcs, or a file for each objective; - is standard input")
        ->type_name("FILE")
        ->required();
  }

  void add_statement(CLI::App& app) {
    ReadOptions& read = arguments_.read;
    const std::string group = "The problem";
    const auto add_text = [&](const std::string& name, std::string& value, const std::string& form,
                              const std::string& help) {
      const auto take = [name, &value](const std::string& text) {
        if (text.empty()) throw CLI::ValidationError(name, "the value is empty");
        value = text;
      };
      app.add_option_function<std::string>(name, take, help)->type_name(form)->group(group);
    };
    add_path(app, "--supplies", read.supplies, "A CSV table of the nodes' supplies, capacities and costs")
        ->group(group);
    add_text("--source", read.source, "NODE", "Where the flow starts, in place of a table of supplies");
    add_text("--target", read.target, "NODE", "Where it ends");
    add_text("--amount", read.amount, "N|max", "How much goes from the source to the target (default: 1)");
    app.add_flag("--allow-surplus", read.allow_surplus, "Supplies are upper limits")->group(group);
    app.add_flag("--allow-shortage", read.allow_shortage,
                 "Demands are upper limits; with both, ship the most")
        ->group(group);
    app.add_flag("--undirected", read.undirected, "Every link can be used either way")->group(group);
    add_text("--lot", read.lot, "SIZE", "Amounts are whole multiples of this, such as 0.25 or 1000");
  }

  void add_instance(CLI::App& app, bool then_result = false) {
    ReadOptions& read = arguments_.read;
    const std::string group = "Input";
    add_instance_files(app, then_result);
    add_statement(app);
    app.add_flag("--matrix", read.matrix,
                 "Each file is one objective: origins as rows, destinations as columns")
        ->group(group);
    add_pairs(app, "--column", "ROLE=NAME", read.columns,
              "Which column is from, to, capacity, lower, node, supply or demand")
        ->group(group);
    const auto add_columns = [&](const std::string& name, std::vector<std::string>& columns,
                                 const std::string& help) {
      app.add_option(name, columns, help)
          ->type_name("A,B")
          ->delimiter(',')
          ->allow_extra_args(false)
          ->group(group);
    };
    add_columns("--objectives", read.objectives, "Use these cost columns in this order, by name or number");
    add_columns("--maximize", read.maximize, "Maximise these cost columns");
    app.add_option_function<int>(
           "--decimals", [&read](int decimals) { read.decimals = decimals; },
           "Round the costs to this many decimals")
        ->type_name("N")
        ->transform(whole_number(0, io::max_decimals))
        ->group(group);
    app.add_option("--encoding", read.encoding, "Of files that are not Unicode, such as windows-1251")
        ->type_name("NAME")
        ->group(group);
    const auto take_mark = [&read](const std::string& text) {
      read.decimal_mark = text == "comma" ? ',' : '.';
    };
    restrict_to(app.add_option_function<std::string>("--decimal-mark", take_mark,
                                                     "For files that leave open what 1,250 means")
                    ->group(group),
                {"point", "comma"});
    app.add_flag("-q,--quiet", arguments_.quiet, "Log nothing but errors");
  }

  void add_output(CLI::App& app, const std::vector<std::string>& formats) {
    add_path(app, "-o,--output", arguments_.output, "Write here and not to standard output");
    if (formats.empty()) return;
    restrict_to(app.add_option("--format", arguments_.format,
                               fmt::format("By default the extension of -o, or else {}", formats.front())),
                formats);
  }

  CLI::Option* add_time_limit(CLI::App& app) {
    return add_seconds(
        app, "--time-limit", [this](double seconds) { arguments_.run.time_limit = seconds; },
        "Stop this long after the start, with a partial answer");
  }

  /// What solve, flows and costs share.
  void add_run(CLI::App& app) {
    RunOptions& run = arguments_.run;
    const std::string group = "Running";
    add_output(app, {"csv", "json"});
    add_instance(app);
    app.add_option("--threads", run.threads, "Per rank (default: every CPU that the rank was given)")
        ->type_name("N")
        ->transform(whole_number(0, most_threads))
        ->group(group);
    add_time_limit(app)->group(group);
    CLI::Option* checkpoint =
        add_path(app, "--checkpoint", run.checkpoint, "Save progress here, and resume if it exists")
            ->group(group);
    add_seconds(
        app, "--checkpoint-every", [&run](double seconds) { run.checkpoint_every = seconds; },
        fmt::format("Between saves (default: {})", run.checkpoint_every))
        ->needs(checkpoint)
        ->group(group);
    add_path(app, "--stats", arguments_.stats, "Write times and counts as JSON")->group(group);
    add_seconds(
        app, "--slice", [this](double seconds) { arguments_.slice_seconds = seconds; }, "")
        ->group("");
  }

  void add_method(CLI::App& app, std::initializer_list<Method> methods) {
    add_choice(app, "--method", arguments_.method, methods, "All give the same answer");
    app.add_flag("--no-presolve", arguments_.no_presolve, "Search each face whole, as the paper does");
  }

  void add_with_flows(CLI::App& app) {
    app.add_flag("--with-flows", arguments_.with_flows, "Give one flow for each row");
  }

  void add_solve() {
    CLI::App& app = add_command(Command::solve, "solve", "Find the nondominated points of a network",
                                "network.min --set nondominated --with-flows -o front.json");
    add_choice(app, "--set", arguments_.set, {Set::supported, Set::extreme, Set::nondominated},
               "Which points");
    add_method(app, {Method::automatic, Method::all_flows, Method::distinct_cost, Method::epsilon,
                     Method::compact_epsilon});
    add_with_flows(app);
    add_selection(app);
    add_run(app);
  }

  void add_selection(CLI::App& app) {
    io::SelectionOptions& selection = arguments_.selection;
    const std::string group = "Less than the whole set";
    add_pairs(app, "--budget", "NAME=VALUE", selection.budgets,
              "Only points that are no worse in this objective")
        ->group(group);
    CLI::Option* best = app.add_option_function<std::string>(
                               "--best", [&selection](const std::string& name) { selection.best = name; },
                               "Only the nondominated point that is best in this objective")
                            ->type_name("NAME")
                            ->group(group);
    app.add_option_function<std::string>(
           "--within", [&selection](const std::string& percent) { selection.within = percent; },
           "Only a few points, which miss none by more than this share of each range")
        ->type_name("PERCENT")
        ->excludes(best)
        ->group(group);
  }

  void add_flows() {
    CLI::App& app = add_command(Command::flows, "flows", "List or count every supported efficient flow",
                                "network.min --count");
    app.add_flag("--count", arguments_.count, "Print only their number");
    add_method(app, {Method::automatic, Method::all_flows});
    add_run(app);
  }

  void add_costs() {
    CLI::App& app = add_command(Command::costs, "costs", "List the distinct values of one objective",
                                "network.min --objective 2 --best 5");
    app.add_option("--objective", arguments_.objective, "By name or number (default: the first)")
        ->type_name("K");
    CLI::Option* best =
        app.add_option_function<Int>(
               "--best", [this](Int count) { arguments_.best = count; }, "Only the K best values")
            ->type_name("K")
            ->transform(whole_number(1));
    app.add_option_function<std::string>(
           "--exact", [this](const std::string& value) { arguments_.exact = value; },
           "Only this value, if some flow has it")
        ->type_name("VALUE")
        ->excludes(best);
    add_with_flows(app);
    add_run(app);
  }

  void add_verify() {
    CLI::App& app = add_command(Command::verify, "verify", "Check a result without the solver's code",
                                "network.min front.json");
    add_instance(app, true);
    add_time_limit(app);
    add_verify_options(app, arguments_);
  }

  void add_plot() {
    CLI::App& app = add_command(Command::plot, "plot", "Draw a result as SVG", "front.json -o front.svg");
    add_path(app, "result", arguments_.result, "What solve or costs wrote, as JSON or CSV")->required();
    add_output(app, {});
  }

  void add_convert() {
    CLI::App& app =
        add_command(Command::convert, "convert", "Write a network as DIMACS, CSV, Bensolve's VLP or LP",
                    "routes.csv --supplies supplies.csv -o network.min");
    add_output(app, {"min", "csv", "vlp", "lp"});
    add_instance(app);
  }

  void add_generate() {
    CLI::App& app = add_command(Command::generate, "generate", "Make a feasible network",
                                "netgen --class 7 -o network.min");
    add_families(app, arguments_.generate, [this](CLI::App& family) {
      add_output(family, {"min", "csv", "vlp", "lp"});
    });
  }

  CLI::App app_{"Exact fronts of multi-objective minimum cost integer flow problems", "flowfront"};
  Arguments arguments_;
};

}  // namespace

Arguments parse_arguments(int argc, const char* const* argv) { return Parser().parse(argc, argv); }

}  // namespace flowfront::cli
