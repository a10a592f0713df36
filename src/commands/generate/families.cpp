#include "commands/generate/families.hpp"

#include <fmt/format.h>

#include <limits>
#include <memory>

#include "commands/generate/generate.hpp"

namespace flowfront::io {
namespace {

template <class Shape>
struct Blueprint {
  struct Parameter {
    const char* option;
    Int Shape::*value;
    const char* help;
  };

  const char* name;
  const char* help;
  const char* example;
  Network (*make)(const Shape&, const Draw&);
  std::vector<Parameter> parameters;
  /// Adds options that are no plain parameter.
  void (*add_more)(OptionList&, Shape&) = nullptr;
};

template <class Number>
void add_parameter(OptionList& list, const char* option, Number& value, Int least, Int most,
                   const char* help) {
  list.whole(option, value, least, most, fmt::format("{} (default: {})", help, value));
}

template <class Shape>
Generator add_parameters_of(const Blueprint<Shape>& blueprint, OptionList& list) {
  const auto shape = std::make_shared<Shape>();
  const auto draw = std::make_shared<Draw>();
  for (const auto& parameter : blueprint.parameters) {
    add_parameter(list, parameter.option, (*shape).*parameter.value, -unlimited, unlimited, parameter.help);
  }
  add_parameter(list, "--objectives", draw->objectives, 1, std::numeric_limits<int>::max(),
                "How many costs each arc has");
  add_parameter(list, "--seed", draw->seed, 0, unlimited, "One seed gives the same bytes everywhere");
  if (blueprint.add_more != nullptr) blueprint.add_more(list, *shape);
  const auto recipe = [blueprint, shape, draw] {
    std::string words = fmt::format("flowfront generate {}", blueprint.name);
    for (const auto& parameter : blueprint.parameters) {
      words += fmt::format(" {} {}", parameter.option, (*shape).*parameter.value);
    }
    return fmt::format("{} --objectives {} --seed {}", words, draw->objectives, draw->seed);
  };
  return {[make = blueprint.make, shape, draw] { return make(*shape, *draw); }, recipe};
}

template <class Shape>
void add_family(std::vector<Family>& table, const Blueprint<Shape>& blueprint) {
  table.push_back({blueprint.name, blueprint.help, blueprint.example,
                   [blueprint](OptionList& list) { return add_parameters_of(blueprint, list); }});
}

void add_paper_class(OptionList& list, NetgenShape& shape) {
  const auto take_class = [&shape](Int number) {
    const NetgenShape preset = paper_class(static_cast<int>(number));
    shape.nodes = preset.nodes;
    shape.arcs = preset.arcs;
  };
  list.add_whole("--class", 1, paper_classes, "The nodes and arcs of the paper's class 1 to 11", take_class)
      .excludes = {"--nodes", "--arcs"};
}

void add_random_networks(std::vector<Family>& table) {
  using Netgen = NetgenShape;
  add_family<Netgen>(
      table,
      {"netgen",
       "Random networks by NETGEN's construction",
       "--class 7 --seed 3 -o network.min",
       netgen,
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
  using Grid = GridShape;
  const std::vector<Blueprint<Grid>::Parameter> of_grid{
      {"--rows", &Grid::rows, "Rows"},
      {"--columns", &Grid::columns, "Columns"},
      {"--supply", &Grid::supply, "Total supply, shared evenly among the rows"},
      {"--max-cost", &Grid::max_cost, "Greatest cost of an arc"}};
  add_family<Grid>(table, {"grid", "A grid with four neighbours; small costs give wide faces",
                           "--rows 20 --columns 20 --supply 400 --max-cost 3", grid, of_grid});
  add_family<Grid>(table, {"hops", "Like grid, with a second objective that counts arcs",
                           "--rows 14 --columns 14 --objectives 3", hops, of_grid});
  using Sparse = SparseShape;
  const std::vector<Blueprint<Sparse>::Parameter> shared{
      {"--nodes", &Sparse::nodes, "Nodes"},
      {"--arcs", &Sparse::arcs, "Arcs"},
      {"--supply", &Sparse::supply, "Total supply, shared evenly among the sources"},
      {"--max-cost", &Sparse::max_cost, "Greatest cost of an arc"}};
  add_family<Sparse>(table, {"sparse", "A random network with many faces",
                             "--nodes 1000 --arcs 8000 --supply 10000", sparse, shared});
  add_family<Sparse>(table, {"skewed", "Like sparse, with costs of very mixed sizes",
                             "--supply 100 --max-cost 10000", skewed, shared});
  add_family<Sparse>(table, {"opposed", "Like sparse, with every flow on one face",
                             "--nodes 20 --arcs 60 --supply 12", opposed, shared});
}

void add_shipping(std::vector<Family>& table) {
  using Route = RouteShape;
  add_family<Route>(table, {"route",
                            "One unit from corner to corner of a square grid",
                            "--side 30 --objectives 3",
                            route,
                            {{"--side", &Route::side, "Nodes along each side"},
                             {"--max-cost", &Route::max_cost, "Greatest cost of an arc"}}});
  using Transport = TransportShape;
  const auto add_transport = [&](const char* name, const char* help, auto make,
                                 const char* max_cost = "Greatest cost of an arc") {
    add_family<Transport>(table, {name,
                                  help,
                                  "--plants 30 --shops 100 --demand 50 --max-cost 100",
                                  make,
                                  {{"--plants", &Transport::plants, "Nodes with a supply"},
                                   {"--shops", &Transport::shops, "Nodes with a demand"},
                                   {"--demand", &Transport::demand, "Mean demand of a shop"},
                                   {"--max-cost", &Transport::max_cost, max_cost}}});
  };
  add_transport("transport", "Every plant can ship to every shop", transport);
  add_transport("modes", "Like transport, by road or rail on a map", modes, "Side of the map");
  add_transport("shortfall", "Like transport, with a penalty for unmet demand", shortfall);
  add_transport("flagged", "Like transport, with further costs of 0 or 1", flagged);
  add_transport("prices", "Like transport, with costs from a short price list", prices);
  using Assignment = AssignmentShape;
  add_family<Assignment>(table, {"assignment",
                                 "Each worker takes one job; small costs give many ties",
                                 "--size 20 --objectives 3",
                                 assignment,
                                 {{"--size", &Assignment::size, "Workers, and as many jobs"},
                                  {"--max-cost", &Assignment::max_cost, "Greatest cost of an arc"}}});
}

void add_conflicts(std::vector<Family>& table) {
  const char* const max_cost = "Greatest cost of an arc, but for the last objective";
  const char* const noise = "How far the sum of an arc's costs may be from its mean";
  add_family<ConflictShape>(table, {"conflict",
                                    "Like assignment, with objectives that conflict",
                                    "--size 25 --max-cost 1000 --noise 100",
                                    conflict,
                                    {{"--size", &ConflictShape::size, "Workers, and as many jobs"},
                                     {"--max-cost", &ConflictShape::max_cost, max_cost},
                                     {"--noise", &ConflictShape::noise, noise}}});
  using Choices = ChoicesShape;
  add_family<Choices>(table, {"choices",
                              "A chain of parallel arcs, with objectives that conflict",
                              "--stages 200 --options 2 --noise 20",
                              choices,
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

void add_single_faces(std::vector<Family>& table) {
  add_family<SubsetSumShape>(table,
                             {"subset-sum",
                              "A chain of choices: one face full of gaps",
                              "--items 18 --max-weight 1000000",
                              [](const SubsetSumShape& shape, const Draw& draw) {
                                return subset_sum(shape.items, shape.max_weight, draw);
                              },
                              {{"--items", &SubsetSumShape::items, "Items to take or leave"},
                               {"--max-weight", &SubsetSumShape::max_weight, "Greatest weight of an item"}}});
  using Example = ExampleShape;
  const Blueprint<Example>::Parameter nodes{"--nodes", &Example::nodes, "Nodes"};
  const Blueprint<Example>::Parameter l{"--l", &Example::l,
                                        "The paper's L: the capacity of the arcs that have a cost"};
  add_family<Example>(
      table,
      {"example-1",
       "The paper's best case for distinct-cost",
       "--nodes 5 --m 10 --l 5",
       [](const Example& shape, const Draw& draw) { return example_1(shape.nodes, shape.m, shape.l, draw); },
       {nodes, {"--m", &Example::m, "The paper's M: the capacity of the free backward arcs"}, l}});
  add_family<Example>(
      table, {"example-2",
              "The paper's worst case for distinct-cost",
              "--nodes 5 --l 5",
              [](const Example& shape, const Draw& draw) { return example_2(shape.nodes, shape.l, draw); },
              {nodes, l}});
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> all = [] {
    std::vector<Family> table;
    add_random_networks(table);
    add_shipping(table);
    add_conflicts(table);
    add_single_faces(table);
    return table;
  }();
  return all;
}

}  // namespace flowfront::io
