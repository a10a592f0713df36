// flowfront._native, which only the package calls. _native.pyi has the signatures.
#include <fmt/format.h>

#include "commands/answers/run_report.hpp"
#include "files/results/result_writer.hpp"
#include "files/results/selection_text.hpp"
#include "flowfront/error.hpp"
#include "python/optima.hpp"
#include "python/options.hpp"
#include "python/pickles.hpp"
#include "python/questions.hpp"
#include "python/showing.hpp"

namespace flowfront::python {
namespace {

const char* class_of(Error::Cause cause) {
  switch (cause) {
    case Error::Cause::input:
      return "InputError";
    case Error::Cause::infeasible:
      return "Infeasible";
    case Error::Cause::unbounded:
      return "Unbounded";
    default:
      return "Error";
  }
}

void raise_in_python(std::exception_ptr failure) {
  const auto raise = [](const char* type, std::string_view message) {
    const py::module_ errors = py::module_::import("flowfront._errors");
    PyErr_SetObject(errors.attr(type).ptr(), message_of(message).ptr());
  };
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (const Error& error) {
    raise(class_of(error.cause()), error.what());
  } catch (const Interrupted&) {
    raise("Stopped", "the call was stopped before it had an answer");
  } catch (const io::ClosedPipe& closed) {
    raise("Error", closed.what());
  }
}

py::list objectives_of(const std::vector<Objective>& objectives) {
  py::list list;
  for (const Objective& objective : objectives) {
    list.append(
        py::make_tuple(str_of(objective.name), objective.maximize, objective.decimals, objective.rounded));
  }
  return list;
}

py::dict describe_problem(const StatedProblem& problem) {
  const Statement& statement = problem.reduced.statement();
  py::dict fields;
  fields["nodes"] = statement.network.node_count();
  fields["arcs"] = statement.network.arc_count();
  fields["matrix_rows"] = problem.matrix_rows;
  fields["matrix_columns"] = problem.matrix_columns;
  fields["refusal"] = message_of(problem.refusal);
  fields["objectives"] = objectives_of(problem.reduced.network().objectives());
  fields["stated_objectives"] = objectives_of(statement.network.objectives());
  fields["lot_units"] = statement.lot.units;
  fields["lot_decimals"] = statement.lot.decimals;
  return fields;
}

py::list node_names_of(const StatedProblem& problem) {
  const Network& network = problem.reduced.statement().network;
  py::list names;
  for (int node = 0; network.has_node_names() && node < network.node_count(); ++node) {
    names.append(str_of(network.node_name(node)));
  }
  return names;
}

py::dict describe_front(const Front& front) {
  std::vector<Int> costs;
  std::vector<Kind> kinds;
  costs.reserve(front.size() * front.objectives().size());
  kinds.reserve(front.size());
  for (std::size_t point = 0; point < front.size(); ++point) {
    costs.insert(costs.end(), front.cost(point).begin(), front.cost(point).end());
    kinds.push_back(front.kind(point));
  }
  py::dict fields;
  fields["costs"] = bytes_of(costs);
  fields["kinds"] = bytes_of(kinds);
  fields["objectives"] = objectives_of(front.objectives());
  fields["set"] = str_of(name(front.set()));
  fields["complete"] = front.complete();
  fields["selection"] = list_of(io::selection_terms(front));
  fields["proven_within"] = front.proven_within() ? py::cast(*front.proven_within()) : py::none();
  fields["bound"] = str_of(front.proof().bound);
  fields["proven_gap"] = front.proof().gap ? py::cast(*front.proof().gap) : py::none();
  fields["has_flows"] = front.has_flows();
  fields["has_weights"] = front.has_weights();
  fields["amount_decimals"] = front.amount_decimals();
  fields["heading"] = str_of(io::heading_of(front));
  return fields;
}

// It keeps the GIL, so that two threads never build flows of one front at once.
py::bytes flow_of(const Front& front, std::size_t point) {
  if (point >= front.size()) throw py::index_error();
  return pairs_of(front.flow(point));
}

void write_result(const Front& front, const StatedProblem* problem, const py::bytes& path, bool as_json) {
  io::Output output(text_of(path));
  const io::Write write = [&output](std::string_view text) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    output.write(text);
  };
  io::write_front(write, front, as_json ? Format::json : Format::csv,
                  problem == nullptr ? nullptr : &problem->reduced.statement().network);
  output.commit();
}

Front front_in_file(const py::bytes& path) {
  return without_gil([file = text_of(path)] { return read_front(file); });
}

py::dict generated_arrays(const std::string& family, const py::dict& parameters) {
  return arrays_of(without_gil(generator_of(family, parameters).make));
}

void define_module(py::module_& module) {
  py::register_local_exception_translator(raise_in_python);
  module.attr("version") = FLOWFRONT_VERSION;
  py::list kinds;
  for (const Kind kind : io::all_kinds) {
    kinds.append(str_of(name(kind)));
  }
  module.attr("kinds") = kinds;

  py::class_<Call>(module, "Call")
      .def(py::init<py::function>())
      .def("stop", &Call::request_stop)
      .def("keep_table", &Call::keep_table);
  py::class_<StatedProblem>(module, "Problem")
      .def("to_bytes", problem_bytes)
      .def("describe", describe_problem)
      .def("node_names", node_names_of)
      .def("plain_network", plain_network_of)
      .def("stated_pairs", stated_pairs)
      .def("write", write_problem)
      .def("checksum",
           [](const StatedProblem& problem) { return io::checksum_text(problem.reduced.network()); })
      .def("arrays",
           [](const StatedProblem& problem) { return arrays_of(problem.reduced.statement().network); });
  py::class_<Front>(module, "Front")
      .def("to_bytes", front_bytes)
      .def("fitted_to", fitted_to)
      .def("describe", describe_front)
      .def("flow", flow_of)
      .def("weights", weights_of)
      .def("facets", facets_of)
      .def("write", write_result);
  py::class_<SharedSolver>(module, "Solver")
      .def(py::init<const Call&, const StatedProblem&>())
      .def("solve", &SharedSolver::solve);
  py::class_<WeightedOptimum>(module, "Optimum")
      .def("point", [](const WeightedOptimum& optimum) { return bytes_of(optimum.point()); })
      .def("flow", [](const WeightedOptimum& optimum) { return pairs_of(optimum.flow()); })
      .def("potentials", [](const WeightedOptimum& optimum) { return list_of(optimum.potentials()); })
      .def("reduced_costs", [](const WeightedOptimum& optimum) { return list_of(optimum.reduced_costs()); });

  module.def("keywords_of_command", keywords_of_command).def("keywords_of_family", keywords_of_family);
  module.def("all_keywords", all_keywords).def("from_files", from_files).def("from_arrays", from_arrays);
  module.def("from_tables", from_tables).def("from_matrices", from_matrices);
  module.def("problem_of", problem_of).def("front_of", front_of).def("read_front", front_in_file);
  module.def("solve", ask_front).def("distinct_costs", ask_costs).def("count_flows", ask_count);
  module.def("flows", ask_flows).def("verify", ask_verdict).def("generate", generated_arrays);
  module.def("points", ask_points).def("faces", ask_faces);
  module.def("table", ask_table).def("report", ask_report).def("limits_of", limits_of);
}

}  // namespace
}  // namespace flowfront::python

PYBIND11_MODULE(_native, module) { flowfront::python::define_module(module); }
