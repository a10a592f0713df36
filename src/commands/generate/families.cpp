#include "commands/generate/families.hpp"

#include <fmt/format.h>

#include <limits>
#include <memory>

#include "commands/generate/generate.hpp"

namespace flowfront::io {
namespace {

template <class Shape>
struct Parameter {
  const char* option;
  Int Shape::*value;
  const char* help;
};

template <class Shape>
using Parameters = std::vector<Parameter<Shape>>;

template <class Number>
void add_parameter(OptionList& list, const char* option, Number& value, Int least, Int most,
                   const char* help) {
  list.whole(option, value, least, most, fmt::format("{} (default: {})", help, value));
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

template <class Shape>
Family family_of(const char* name, Network (*make)(const Shape&, const Draw&), const char* help,
                 const char* example, const Parameters<Shape>& parameters) {
  const auto add_parameters = [=](OptionList& list) -> Generator {
    const auto shape = std::make_shared<Shape>();
    const auto draw = std::make_shared<Draw>();
    for (const Parameter<Shape>& each : parameters)
      add_parameter(list, each.option, (*shape).*each.value, -unlimited, unlimited, each.help);
    add_parameter(list, "--objectives", draw->objectives, 1, std::numeric_limits<int>::max(),
                  "How many costs each arc has");
    add_parameter(list, "--seed", draw->seed, 0, unlimited, "One seed gives the same bytes everywhere");
    if constexpr (std::is_same_v<Shape, NetgenShape>) add_paper_class(list, *shape);
    const auto recipe = [=] {
      std::string words = fmt::format("flowfront generate {}", name);
      for (const Parameter<Shape>& each : parameters)
        words += fmt::format(" {} {}", each.option, (*shape).*each.value);
      return fmt::format("{} --objectives {} --seed {}", words, draw->objectives, draw->seed);
    };
    return {[=] { return make(*shape, *draw); }, recipe};
  };
  return {name, help, example, add_parameters};
}

constexpr const char* greatest_cost = "Greatest cost of an arc";

Family transport_family(const char* name, Network (*make)(const TransportShape&, const Draw&),
                        const char* help, const char* max_cost = greatest_cost) {
  return family_of(name, make, help, "--plants 30 --shops 100 --demand 50 --max-cost 100",
                   {{"--plants", &TransportShape::plants, "Nodes with a supply"},
                    {"--shops", &TransportShape::shops, "Nodes with a demand"},
                    {"--demand", &TransportShape::demand, "Mean demand of a shop"},
                    {"--max-cost", &TransportShape::max_cost, max_cost}});
}

std::vector<Family> all_families() {
  using Netgen = NetgenShape;
  const Parameters<Netgen> of_netgen{
      {"--nodes", &Netgen::nodes, "Nodes"},
      {"--arcs", &Netgen::arcs, "Arcs"},
      {"--sources", &Netgen::sources, "Nodes with a supply"},
      {"--sinks", &Netgen::sinks, "Nodes with a demand"},
      {"--transshipment-sources", &Netgen::transshipment_sources, "Sources that arcs may enter"},
      {"--transshipment-sinks", &Netgen::transshipment_sinks, "Sinks that arcs may leave"},
      {"--supply", &Netgen::supply, "Total supply"},
      {"--min-cost", &Netgen::min_cost, "Least cost of an arc"},
      {"--max-cost", &Netgen::max_cost, greatest_cost},
      {"--min-capacity", &Netgen::min_capacity, "Least capacity"},
      {"--max-capacity", &Netgen::max_capacity, "Greatest capacity outside the skeleton"},
      {"--max-cost-percent", &Netgen::max_cost_percent, "Skeleton arcs that get the greatest cost"},
      {"--capacitated-percent", &Netgen::capacitated_percent, "Arcs that have a capacity of their own"}};
  const Parameters<GridShape> of_grid{
      {"--rows", &GridShape::rows, "Rows"},
      {"--columns", &GridShape::columns, "Columns"},
      {"--supply", &GridShape::supply, "Total supply, shared evenly among the rows"},
      {"--max-cost", &GridShape::max_cost, greatest_cost}};
  const Parameters<SparseShape> of_sparse{
      {"--nodes", &SparseShape::nodes, "Nodes"},
      {"--arcs", &SparseShape::arcs, "Arcs"},
      {"--supply", &SparseShape::supply, "Total supply, shared evenly among the sources"},
      {"--max-cost", &SparseShape::max_cost, greatest_cost}};
  const char* const workers = "Workers, and as many jobs";
  const char* const conflicting_cost = "Greatest cost of an arc, but for the last objective";
  const char* const noise = "How far the sum of an arc's costs may be from its mean";
  const Parameter<ExampleShape> nodes{"--nodes", &ExampleShape::nodes, "Nodes"};
  const Parameter<ExampleShape> l{"--l", &ExampleShape::l,
                                  "The paper's L: the capacity of the arcs that have a cost"};
  return {
      family_of("netgen", netgen, "Random networks by NETGEN's construction",
                "--class 7 --seed 3 -o network.min", of_netgen),
      family_of("grid", grid, "A grid with four neighbours; small costs give wide faces",
                "--rows 20 --columns 20 --supply 400 --max-cost 3", of_grid),
      family_of("hops", hops, "Like grid, with a second objective that counts arcs",
                "--rows 14 --columns 14 --objectives 3", of_grid),
      family_of("sparse", sparse, "A random network with many faces",
                "--nodes 1000 --arcs 8000 --supply 10000", of_sparse),
      family_of("skewed", skewed, "Like sparse, with costs of very mixed sizes",
                "--supply 100 --max-cost 10000", of_sparse),
      family_of("opposed", opposed, "Like sparse, with every flow on one face",
                "--nodes 20 --arcs 60 --supply 12", of_sparse),
      family_of("route", route, "One unit from corner to corner of a square grid", "--side 30 --objectives 3",
                {{"--side", &RouteShape::side, "Nodes along each side"},
                 {"--max-cost", &RouteShape::max_cost, greatest_cost}}),
      transport_family("transport", transport, "Every plant can ship to every shop"),
      transport_family("modes", modes, "Like transport, by road or rail on a map", "Side of the map"),
      transport_family("shortfall", shortfall, "Like transport, with a penalty for unmet demand"),
      transport_family("flagged", flagged, "Like transport, with further costs of 0 or 1"),
      transport_family("prices", prices, "Like transport, with costs from a short price list"),
      family_of("assignment", assignment, "Each worker takes one job; small costs give many ties",
                "--size 20 --objectives 3",
                {{"--size", &AssignmentShape::size, workers},
                 {"--max-cost", &AssignmentShape::max_cost, greatest_cost}}),
      family_of("conflict", conflict, "Like assignment, with objectives that conflict",
                "--size 25 --max-cost 1000 --noise 100",
                {{"--size", &ConflictShape::size, workers},
                 {"--max-cost", &ConflictShape::max_cost, conflicting_cost},
                 {"--noise", &ConflictShape::noise, noise}}),
      family_of("choices", choices, "A chain of parallel arcs, with objectives that conflict",
                "--stages 200 --options 2 --noise 20",
                {{"--stages", &ChoicesShape::stages, "Links of the chain"},
                 {"--options", &ChoicesShape::options, "Arcs of each stage"},
                 {"--max-cost", &ChoicesShape::max_cost, conflicting_cost},
                 {"--noise", &ChoicesShape::noise, noise}}),
      family_of("subset-sum", subset_sum, "A chain of choices: one face full of gaps",
                "--items 18 --max-weight 1000000",
                {{"--items", &SubsetSumShape::items, "Items to take or leave"},
                 {"--max-weight", &SubsetSumShape::max_weight, "Greatest weight of an item"}}),
      family_of(
          "example-1", example_1, "The paper's best case for distinct-cost", "--nodes 5 --m 10 --l 5",
          {nodes, {"--m", &ExampleShape::m, "The paper's M: the capacity of the free backward arcs"}, l}),
      family_of("example-2", example_2, "The paper's worst case for distinct-cost", "--nodes 5 --l 5",
                {nodes, l})};
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> all = all_families();
  return all;
}

}  // namespace flowfront::io
