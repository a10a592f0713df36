#include "python/generators.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "commands/generate/generate.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"
#include "python/stating.hpp"

namespace flowfront::python {
namespace {

class Recipe {
 public:
  explicit Recipe(const py::dict& parameters) {
    for (const auto& [name, value] : parameters) given_.emplace(text_of(name), value.cast<Int>());
  }

  /// Each parameter that is not given keeps its value in `shape`.
  template <class Shape>
  Shape fill(Shape shape, std::initializer_list<std::pair<const char*, Int Shape::*>> parameters) {
    for (const auto& [name, member] : parameters) shape.*member = take(name, shape.*member);
    return shape;
  }

  Int take(const std::string& name, Int usual) {
    known_.push_back(name);
    const auto found = given_.find(name);
    return found == given_.end() ? usual : found->second;
  }

  /// Comes last, and throws `Error` if a parameter is left over.
  io::Draw draw() {
    const io::Draw usual;
    const io::Draw chosen{.seed = static_cast<std::uint64_t>(take("seed", static_cast<Int>(usual.seed))),
                          .objectives = static_cast<int>(take("objectives", usual.objectives))};
    for (const auto& entry : given_) {
      if (std::find(known_.begin(), known_.end(), entry.first) != known_.end()) continue;
      throw Error(Error::Cause::input, fmt::format("the family has no parameter {}, but {}",
                                                   io::in_quotes(entry.first), fmt::join(known_, ", ")));
    }
    return chosen;
  }

 private:
  std::map<std::string, Int> given_;
  std::vector<std::string> known_;
};

template <class Shape>
Network make(Network (*family)(const Shape&, const io::Draw&), Recipe& recipe,
             std::initializer_list<std::pair<const char*, Int Shape::*>> parameters, Shape usual = {}) {
  const Shape shape = recipe.fill(usual, parameters);
  return family(shape, recipe.draw());
}

Network make_netgen(Recipe& recipe) {
  using Shape = io::NetgenShape;
  return make<Shape>(io::netgen, recipe,
                     {{"nodes", &Shape::nodes},
                      {"arcs", &Shape::arcs},
                      {"sources", &Shape::sources},
                      {"sinks", &Shape::sinks},
                      {"transshipment_sources", &Shape::transshipment_sources},
                      {"transshipment_sinks", &Shape::transshipment_sinks},
                      {"supply", &Shape::supply},
                      {"min_cost", &Shape::min_cost},
                      {"max_cost", &Shape::max_cost},
                      {"min_capacity", &Shape::min_capacity},
                      {"max_capacity", &Shape::max_capacity},
                      {"max_cost_percent", &Shape::max_cost_percent},
                      {"capacitated_percent", &Shape::capacitated_percent}},
                     io::paper_class(static_cast<int>(recipe.take("class_", 1))));
}

Network make_grid(Recipe& recipe) {
  using Shape = io::GridShape;
  return make<Shape>(io::grid, recipe,
                     {{"rows", &Shape::rows},
                      {"columns", &Shape::columns},
                      {"supply", &Shape::supply},
                      {"max_cost", &Shape::max_cost}});
}

template <Network (*family)(const io::SparseShape&, const io::Draw&)>
Network make_sparse(Recipe& recipe) {
  using Shape = io::SparseShape;
  return make<Shape>(family, recipe,
                     {{"nodes", &Shape::nodes},
                      {"arcs", &Shape::arcs},
                      {"supply", &Shape::supply},
                      {"max_cost", &Shape::max_cost}});
}

Network make_route(Recipe& recipe) {
  using Shape = io::RouteShape;
  return make<Shape>(io::route, recipe, {{"side", &Shape::side}, {"max_cost", &Shape::max_cost}});
}

Network make_transport(Recipe& recipe) {
  using Shape = io::TransportShape;
  return make<Shape>(io::transport, recipe,
                     {{"plants", &Shape::plants},
                      {"shops", &Shape::shops},
                      {"demand", &Shape::demand},
                      {"max_cost", &Shape::max_cost}});
}

Network make_assignment(Recipe& recipe) {
  using Shape = io::AssignmentShape;
  return make<Shape>(io::assignment, recipe, {{"size", &Shape::size}, {"max_cost", &Shape::max_cost}});
}

Network make_conflict(Recipe& recipe) {
  using Shape = io::ConflictShape;
  return make<Shape>(io::conflict, recipe,
                     {{"size", &Shape::size}, {"max_cost", &Shape::max_cost}, {"noise", &Shape::noise}});
}

Network make_choices(Recipe& recipe) {
  using Shape = io::ChoicesShape;
  return make<Shape>(io::choices, recipe,
                     {{"stages", &Shape::stages},
                      {"options", &Shape::options},
                      {"max_cost", &Shape::max_cost},
                      {"noise", &Shape::noise}});
}

Network make_subset_sum(Recipe& recipe) {
  const Int items = recipe.take("items", 20);
  const Int max_weight = recipe.take("max_weight", 1000);
  return io::subset_sum(items, max_weight, recipe.draw());
}

Network make_example_1(Recipe& recipe) {
  const Int nodes = recipe.take("nodes", 5);
  const Int m = recipe.take("m", 10);
  const Int l = recipe.take("l", 5);
  return io::example_1(nodes, m, l, recipe.draw());
}

Network make_example_2(Recipe& recipe) {
  const Int nodes = recipe.take("nodes", 5);
  const Int l = recipe.take("l", 5);
  return io::example_2(nodes, l, recipe.draw());
}

}  // namespace

py::dict generated_arrays(const std::string& family, const py::dict& parameters) {
  const std::map<std::string, Network (*)(Recipe&)> families{
      {"netgen", make_netgen},         {"grid", make_grid},           {"sparse", make_sparse<io::sparse>},
      {"route", make_route},           {"transport", make_transport}, {"opposed", make_sparse<io::opposed>},
      {"assignment", make_assignment}, {"conflict", make_conflict},   {"choices", make_choices},
      {"subset-sum", make_subset_sum}, {"example-1", make_example_1}, {"example-2", make_example_2}};
  const auto found = families.find(family);
  if (found == families.end()) {
    std::string names;
    for (const auto& entry : families) names += (names.empty() ? "" : ", ") + entry.first;
    throw Error(Error::Cause::input,
                fmt::format("there is no family {}, but {}", io::in_quotes(family), names));
  }
  Recipe recipe(parameters);
  return arrays_of(without_gil([&] { return found->second(recipe); }));
}

}  // namespace flowfront::python
