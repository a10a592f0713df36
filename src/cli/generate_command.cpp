#include "cli/generate_command.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/network_output.hpp"
#include "cli/signals.hpp"
#include "cli/whole_number.hpp"
#include "commands/generate/generate.hpp"

namespace flowfront::cli {
namespace {

template <class Shape>
struct Family {
  struct Parameter {
    const char* option;
    Int Shape::*value;
    const char* help;
  };

  const char* name;
  const char* help;
  const char* example;
  Network (*make)(const Shape&, const io::Draw&);
  std::vector<Parameter> parameters;
  /// Adds options that are no plain parameter.
  void (*add_more)(CLI::App&, Shape&) = nullptr;
};

class FamilyList {
 public:
  FamilyList(CLI::App& generate, GenerateArguments& arguments, std::function<void(CLI::App&)> add_output)
      : generate_(generate), arguments_(arguments), add_output_(std::move(add_output)) {}

  template <class Shape>
  void add(const Family<Shape>& family) {
    // They outlive the parser, inside `make`.
    const auto shape = std::make_shared<Shape>();
    const auto draw = std::make_shared<io::Draw>();
    CLI::App& app = *generate_.add_subcommand(family.name, family.help);
    app.footer(fmt::format("Example:\n  flowfront generate {} {}", family.name, family.example));
    for (const auto& parameter : family.parameters) {
      add_number(app, parameter.option, (*shape).*parameter.value, parameter.help, -unlimited);
    }
    add_number(app, "--objectives", draw->objectives, "How many costs each arc has", 1);
    add_number(app, "--seed", draw->seed, "One seed gives the same bytes everywhere", 0);
    add_output_(app);
    if (family.add_more != nullptr) family.add_more(app, *shape);
    app.final_callback([&arguments = arguments_, family, shape, draw] {
      arguments.make = [make = family.make, shape, draw] { return make(*shape, *draw); };
      arguments.recipe = fmt::format("flowfront generate {}", family.name);
      for (const auto& parameter : family.parameters) {
        arguments.recipe += fmt::format(" {} {}", parameter.option, (*shape).*parameter.value);
      }
      arguments.recipe += fmt::format(" --objectives {} --seed {}", draw->objectives, draw->seed);
    });
  }

 private:
  template <class Number>
  static void add_number(CLI::App& app, const char* option, Number& value, const char* help, Int least) {
    app.add_option(option, value, help)
        ->type_name("N")
        ->transform(whole_number(least))
        ->capture_default_str();
  }

  CLI::App& generate_;
  GenerateArguments& arguments_;
  std::function<void(CLI::App&)> add_output_;
};

void add_paper_class(CLI::App& app, io::NetgenShape& shape) {
  const auto take_class = [&shape](int number) {
    const io::NetgenShape preset = io::paper_class(number);
    shape.nodes = preset.nodes;
    shape.arcs = preset.arcs;
  };
  app.add_option_function<int>("--class", take_class, "The nodes and arcs of the paper's class 1 to 11")
      ->type_name("N")
      ->transform(whole_number(1, io::paper_classes))
      ->excludes("--nodes", "--arcs");
}

void add_random_networks(FamilyList& families) {
  using Netgen = io::NetgenShape;
  families.add<Netgen>(
      {"netgen",
       "Random networks by NETGEN's construction",
       "--class 7 --seed 3 -o network.min",
       io::netgen,
       {{"--nodes", &Netgen::nodes, "Nodes"},
        {"--arcs", &Netgen::arcs, "Arcs"},
        {"--sources", &Netgen::sources, "Nodes with a supply"},
        {"--sinks", &Netgen::sinks, "Nodes with a demand"},
        {"--transshipment-sources", &Netgen::transshipment_sources, "Sources that arcs may enter"},
        {"--transshipment-sinks", &Netgen::transshipment_sinks, "Sinks that arcs may leave"},
        {"--supply", &Netgen::supply, "Total supply"},
        {"--min-cost", &Netgen::min_cost, "Least cost of an arc"},
        {"--max-cost", &Netgen::max_cost, "Greatest cost of an arc"},
        {"--min-capacity", &Netgen::min_capacity, "Least capacity"},
        {"--max-capacity", &Netgen::max_capacity, "Greatest capacity outside the skeleton"},
        {"--max-cost-percent", &Netgen::max_cost_percent, "Skeleton arcs that get the greatest cost"},
        {"--capacitated-percent", &Netgen::capacitated_percent, "Arcs that have a capacity of their own"}},
       add_paper_class});
  using Grid = io::GridShape;
  families.add<Grid>({"grid",
                      "A grid with four neighbours; small costs give wide faces",
                      "--rows 20 --columns 20 --supply 400 --max-cost 3",
                      io::grid,
                      {{"--rows", &Grid::rows, "Rows"},
                       {"--columns", &Grid::columns, "Columns"},
                       {"--supply", &Grid::supply, "Total supply, shared evenly among the rows"},
                       {"--max-cost", &Grid::max_cost, "Greatest cost of an arc"}}});
  using Sparse = io::SparseShape;
  const std::vector<Family<Sparse>::Parameter> sparse{
      {"--nodes", &Sparse::nodes, "Nodes"},
      {"--arcs", &Sparse::arcs, "Arcs"},
      {"--supply", &Sparse::supply, "Total supply, shared evenly among the sources"},
      {"--max-cost", &Sparse::max_cost, "Greatest cost of an arc"}};
  families.add<Sparse>({"sparse", "A random network with many faces",
                        "--nodes 1000 --arcs 8000 --supply 10000", io::sparse, sparse});
  families.add<Sparse>({"opposed", "Like sparse, with every flow on one face",
                        "--nodes 20 --arcs 60 --supply 12", io::opposed, sparse});
}

void add_shipping(FamilyList& families) {
  using Route = io::RouteShape;
  families.add<Route>({"route",
                       "One unit from corner to corner of a square grid",
                       "--side 30 --objectives 3",
                       io::route,
                       {{"--side", &Route::side, "Nodes along each side"},
                        {"--max-cost", &Route::max_cost, "Greatest cost of an arc"}}});
  using Transport = io::TransportShape;
  families.add<Transport>({"transport",
                           "Every plant can ship to every shop",
                           "--plants 30 --shops 100 --demand 50 --max-cost 100",
                           io::transport,
                           {{"--plants", &Transport::plants, "Nodes with a supply"},
                            {"--shops", &Transport::shops, "Nodes with a demand"},
                            {"--demand", &Transport::demand, "Mean demand of a shop"},
                            {"--max-cost", &Transport::max_cost, "Greatest cost of an arc"}}});
  using Assignment = io::AssignmentShape;
  families.add<Assignment>({"assignment",
                            "Each worker takes one job; small costs give many ties",
                            "--size 20 --objectives 3",
                            io::assignment,
                            {{"--size", &Assignment::size, "Workers, and as many jobs"},
                             {"--max-cost", &Assignment::max_cost, "Greatest cost of an arc"}}});
}

void add_conflicts(FamilyList& families) {
  const char* const max_cost = "Greatest cost of an arc, but for the last objective";
  const char* const noise = "How far the sum of an arc's costs may be from its mean";
  using Conflict = io::ConflictShape;
  families.add<Conflict>({"conflict",
                          "Like assignment, with objectives that conflict",
                          "--size 25 --max-cost 1000 --noise 100",
                          io::conflict,
                          {{"--size", &Conflict::size, "Workers, and as many jobs"},
                           {"--max-cost", &Conflict::max_cost, max_cost},
                           {"--noise", &Conflict::noise, noise}}});
  using Choices = io::ChoicesShape;
  families.add<Choices>({"choices",
                         "A chain of parallel arcs, with objectives that conflict",
                         "--stages 200 --options 2 --noise 20",
                         io::choices,
                         {{"--stages", &Choices::stages, "Links of the chain"},
                          {"--options", &Choices::options, "Arcs of each stage"},
                          {"--max-cost", &Choices::max_cost, max_cost},
                          {"--noise", &Choices::noise, noise}}});
}

struct SubsetSumShape {
  Int items = 20;
  Int max_weight = 1000;
};

struct ExampleShape {
  Int nodes = 5;
  Int m = 10;
  Int l = 5;
};

void add_single_faces(FamilyList& families) {
  families.add<SubsetSumShape>(
      {"subset-sum",
       "A chain of choices: one face full of gaps",
       "--items 18 --max-weight 1000000",
       [](const SubsetSumShape& shape, const io::Draw& draw) {
         return io::subset_sum(shape.items, shape.max_weight, draw);
       },
       {{"--items", &SubsetSumShape::items, "Items to take or leave"},
        {"--max-weight", &SubsetSumShape::max_weight, "Greatest weight of an item"}}});
  using Example = ExampleShape;
  const Family<Example>::Parameter nodes{"--nodes", &Example::nodes, "Nodes"};
  const Family<Example>::Parameter l{"--l", &Example::l,
                                     "The paper's L: the capacity of the arcs that have a cost"};
  families.add<Example>(
      {"example-1",
       "The paper's best case for distinct-cost",
       "--nodes 5 --m 10 --l 5",
       [](const Example& shape, const io::Draw& draw) {
         return io::example_1(shape.nodes, shape.m, shape.l, draw);
       },
       {nodes, {"--m", &Example::m, "The paper's M: the capacity of the free backward arcs"}, l}});
  families.add<Example>(
      {"example-2",
       "The paper's worst case for distinct-cost",
       "--nodes 5 --l 5",
       [](const Example& shape, const io::Draw& draw) { return io::example_2(shape.nodes, shape.l, draw); },
       {nodes, l}});
}

}  // namespace

void add_families(CLI::App& generate, GenerateArguments& arguments,
                  const std::function<void(CLI::App&)>& add_output) {
  generate.require_subcommand(1);
  FamilyList families(generate, arguments, add_output);
  add_random_networks(families);
  add_shipping(families);
  add_conflicts(families);
  add_single_faces(families);
}

Exit generate_network(const Invocation& invocation) {
  end_on_signals();
  const GenerateArguments& generate = invocation.arguments().generate;
  NetworkOutput(invocation).write(generate.make(), generate.recipe);
  return Exit::complete;
}

}  // namespace flowfront::cli
