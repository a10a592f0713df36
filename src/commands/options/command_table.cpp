#include "commands/options/command_table.hpp"

#include <fmt/format.h>

#include <array>

#include "files/text/decimal.hpp"

namespace flowfront::io {
namespace {

using Form = Option::Form;
using Scope = Option::Scope;

/// Far more than any machine has, so that a slip of the finger is refused.
constexpr Int most_threads = 4096;
constexpr Int most_plans = 1'000'000;
constexpr std::initializer_list<Set> point_sets{Set::extreme, Set::supported, Set::weakly_supported,
                                                Set::nondominated};

void add_problem_options(OptionList& list, ReadOptions& read) {
  list.start_section("The problem", Scope::problem);
  list.paths("--supplies", read.supplies, read.more_supplies,
             "A CSV table of the nodes' supplies, limits and costs");
  list.text("--source", Form::node, "NODE", read.source,
            "Where the flow starts, in place of a table of supplies");
  list.text("--target", Form::node, "NODE", read.target, "Where it ends");
  list.text("--amount", Form::number, "N|max|any", read.amount,
            "What goes from the source to the target (default: 1); any ships only what pays")
      .words = {"max", "any"};
  list.flag("--allow-surplus", read.allow_surplus, "Supplies are upper limits");
  list.flag("--allow-shortage", read.allow_shortage, "Demands are upper limits; with both, ship the most");
  list.flag("--undirected", read.undirected, "Every link can be used either way");
  list.text("--lot", Form::number, "SIZE", read.lot,
            "Amounts are whole multiples of this, such as 0.25 or 1000");
  list.pairs("--at-most", Form::numbers_by_name, read.at_most,
             "Limit the total of a column, or the amount on the rows COLUMN:LABEL");
  list.pairs("--at-least", Form::numbers_by_name, read.at_least, "The same from below");
  list.path("--limits", read.limits,
            "A CSV table of limits: at_most or at_least, and the labels of their rows");
  list.text("--baseline", Form::text, "COLUMN", read.baseline,
            "The column with today's amounts, to compare the plans with");
}

void add_input_options(OptionList& list, ReadOptions& read) {
  list.start_section("Input", Scope::problem);
  list.flag("--matrix", read.matrix, "Each file is one objective: origins as rows, destinations as columns");
  list.flag("--adjacency", read.adjacency,
            "Like --matrix, but a row and a column with one label are one node");
  list.pairs("--column", Form::names_by_role, read.columns,
             "Which column is from, to, capacity, lower, node, supply or demand");
  list.objectives("--objectives", read.objectives, "Use these cost columns in this order, by name or number");
  list.objectives("--maximize", read.maximize, "Maximise these cost columns");
  list.whole("--decimals", read.decimals, 0, max_decimals, "Round the costs to this many decimals");
  list.text("--encoding", Form::text, "NAME", read.encoding,
            "Of files that are not Unicode, such as windows-1251");
  list.decimal_mark("--decimal-mark", read.decimal_mark,
                    "For files and options that leave open what 1,250 means");
}

/// For every command that reads a network.
void add_instance_options(OptionList& list, Arguments& arguments) {
  list.start_section("", Scope::command_line);
  list.flag("--quiet", arguments.quiet, "Log nothing but errors").letter = "-q";
  add_problem_options(list, arguments.read);
  add_input_options(list, arguments.read);
}

/// The first format is the default.
void add_output_options(OptionList& list, Arguments& arguments, const std::vector<std::string>& formats) {
  list.start_section("", Scope::command_line);
  list.path("--output", arguments.output, "Write here and not to standard output").letter = "-o";
  if (formats.empty()) return;
  list.add_choice("--format", formats, fmt::format("By default the extension of -o, or else {}", formats[0]),
                  [&arguments, formats](std::size_t index) { arguments.format = formats[index]; });
}

/// What solve, flows and costs share.
void add_run_options(OptionList& list, Arguments& arguments) {
  RunOptions& run = arguments.run;
  add_output_options(list, arguments, {"csv", "json"});
  add_instance_options(list, arguments);
  list.start_section("Running");
  list.whole("--threads", run.threads, 0, most_threads,
             "Per rank (default: every CPU that the rank was given)");
  list.seconds("--time-limit", run.time_limit, "Stop this long after the start, with a partial answer");
  list.path("--checkpoint", run.checkpoint, "Save progress here, and resume if it exists");
  list.seconds("--checkpoint-every", run.checkpoint_every,
               fmt::format("Between saves (default: {})", run.checkpoint_every))
      .needs = "--checkpoint";
  list.path("--trace", run.trace, "Write what each worker did and when, as JSON for Perfetto");
  list.start_section("Running", Scope::command_line);
  list.path("--stats", arguments.stats, "Write times and counts as JSON");
  list.seconds("--slice", arguments.turn_seconds, "");
}

void add_method_options(OptionList& list, Arguments& arguments, std::initializer_list<Method> methods) {
  list.choice("--method", arguments.method, methods, "All give the same answer (default: auto)");
  list.flag("--no-presolve", arguments.no_presolve, "Search each face whole, as the paper does");
}

void add_with_flows_option(OptionList& list, Arguments& arguments) {
  list.flag("--with-flows", arguments.with_flows, "Give one flow for each row");
}

void add_selection_options(OptionList& list, SelectionOptions& selection) {
  list.start_section("Less than the whole set");
  list.pairs("--budget", Form::numbers_by_name, selection.budgets,
             "Only points that are no worse in this objective");
  list.text("--best", Form::objective, "NAME", selection.best,
            "Only the nondominated point that is best in this objective");
  list.text("--within", Form::number, "PERCENT", selection.within,
            "Only a few points, which miss none by more than this share of each range")
      .excludes = {"--best"};
  Option& weights = list.pairs("--weights", Form::numbers_by_name, selection.weights,
                               "Only the point with the least weighted sum");
  weights.has_commas = true;
  weights.excludes = {"--best", "--within"};
  list.whole("--plans", selection.plans, 1, most_plans, "At most N points, with the best in each objective")
      .excludes = {"--best", "--within", "--weights"};
  list.text("--gap", Form::number, "PERCENT", selection.gap,
            "With one of the last four: points that no flow beats by more than this");
}

void add_solve_options(OptionList& list, Arguments& arguments) {
  list.choice("--set", arguments.set, point_sets,
              "Which points (default: supported, or nondominated under limits)");
  add_method_options(list, arguments,
                     {Method::automatic, Method::all_flows, Method::distinct_cost, Method::epsilon,
                      Method::compact_epsilon});
  add_with_flows_option(list, arguments);
  list.flag("--with-weights", arguments.with_weights,
            "Give weights for which each supported point is optimal");
  list.path("--facets", arguments.facets, "Write the facets of the hull here, as CSV").scope =
      Scope::command_line;
  list.flag("--no-kinds", arguments.no_kinds,
            "With --set nondominated, do not tell which points are supported");
  add_selection_options(list, arguments.selection);
  add_run_options(list, arguments);
}

void add_flows_options(OptionList& list, Arguments& arguments) {
  list.choice("--set", arguments.set, point_sets,
              "The flows whose points are in this set (default: supported)");
  list.flag("--count", arguments.count, "Print only their number").scope = Scope::command_line;
  add_method_options(list, arguments, {Method::automatic, Method::all_flows});
  add_run_options(list, arguments);
}

void add_costs_options(OptionList& list, Arguments& arguments) {
  list.text("--objective", Form::objective, "K", arguments.objective,
            "By name or number (default: the first)");
  list.whole("--best", arguments.best, 1, unlimited, "Only the K best values").placeholder = std::string("K");
  list.text("--exact", Form::number, "VALUE", arguments.exact, "Only this value, if some flow has it")
      .excludes = {"--best"};
  add_with_flows_option(list, arguments);
  add_run_options(list, arguments);
}

void add_verify_options(OptionList& list, Arguments& arguments) {
  list.seconds("--time-limit", arguments.run.time_limit,
               "Check for at most this long, in place of the default bound on the work");
  list.whole("--threads", arguments.run.threads, 0, most_threads,
             "Default: every CPU that the process was given");
  list.choice("--set", arguments.verified_set, point_sets,
              "The set that the result should hold (default: the one it states, or for CSV the smallest with "
              "its kinds)");
  add_instance_options(list, arguments);
}

/// What table and report share.
void add_showing_options(OptionList& list, Arguments& arguments) {
  list.whole("--threads", arguments.run.threads, 0, most_threads,
             "For finding the flows that the result lacks (default: every CPU)");
  add_output_options(list, arguments, {});
  add_instance_options(list, arguments);
}

void add_table_options(OptionList& list, Arguments& arguments) {
  TableOptions& table = arguments.table;
  list.wholes("--points", table.points, 1,
              "Which plans, counted from 1 (default: all, or 50 well-spread ones)");
  list.objectives(
          "--by", table.by,
          "A row for each plan and label of these columns, with its amount and its part of each objective")
      .form = Form::columns;
  list.flag("--nodes", table.nodes, "A row for each node, with what passes through it and what that costs")
      .excludes = {"--by"};
  list.flag("--by-limit", table.by_limit, "A row for each plan and limit, with its use and its price")
      .excludes = {"--by", "--nodes"};
  add_showing_options(list, arguments);
}

void add_report_options(OptionList& list, Arguments& arguments) {
  list.text("--title", Form::text, "TEXT", arguments.title, "The heading of the page");
  add_showing_options(list, arguments);
}

void add_plot_options(OptionList& list, Arguments& arguments) { add_output_options(list, arguments, {}); }

void add_network_output_options(OptionList& list, Arguments& arguments) {
  add_output_options(list, arguments, {"min", "csv", "vlp", "lp"});
}

void add_convert_options(OptionList& list, Arguments& arguments) {
  add_network_output_options(list, arguments);
  add_instance_options(list, arguments);
}

}  // namespace

std::span<const CommandEntry> command_table() {
  using Operands = CommandEntry::Operands;
  static constexpr auto table = std::to_array<CommandEntry>({
      {Command::solve, "solve", "Find the nondominated points of a network",
       "network.min --set nondominated --with-flows -o front.json", Operands::instance, add_solve_options},
      {Command::flows, "flows", "List or count every efficient flow of a set", "network.min --count",
       Operands::instance, add_flows_options},
      {Command::costs, "costs", "List the distinct values of one objective",
       "network.min --objective 2 --best 5", Operands::instance, add_costs_options},
      {Command::verify, "verify", "Check a result without the solver's code", "network.min front.json",
       Operands::instance_and_result, add_verify_options},
      {Command::table, "table", "Put plans beside the network's rows, as CSV",
       "network.min front.json --points 1,4 -o plans.csv", Operands::instance_and_result, add_table_options},
      {Command::report, "report", "Write one HTML page to explore and compare plans",
       "network.min front.json -o report.html", Operands::instance_and_result, add_report_options},
      {Command::plot, "plot", "Draw results as SVG", "front.json -o front.svg", Operands::result,
       add_plot_options},
      {Command::generate, "generate", "Make a feasible network", "netgen --class 7 -o network.min",
       Operands::family, add_network_output_options},
      {Command::convert, "convert", "Write a network as DIMACS, CSV, Bensolve's VLP or LP",
       "routes.csv --supplies supplies.csv -o network.min", Operands::instance, add_convert_options},
  });
  return table;
}

}  // namespace flowfront::io
