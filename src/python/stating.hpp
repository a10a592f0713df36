// Python's data goes through the readers of files, so that every rule is theirs.
#pragma once

#include "files/statement/reduced.hpp"
#include "python/call.hpp"

namespace flowfront::python {

struct StatedProblem {
  io::Reduced reduced;
  /// If it was stated as matrices. Their rows are its first nodes, and their columns its last.
  int matrix_rows = 0;
  int matrix_columns = 0;
  std::string refusal{};  ///< why no question can be asked without further options
};

StatedProblem from_files(const Call& call, const py::list& paths, const py::dict& options);
/// Each table is a `Table` of the package. They call the nodes by their indices, which are also their names
/// unless `node_names` has some.
StatedProblem from_arrays(const Call& call, const py::object& arcs, const py::list& nodes, int node_count,
                          const py::list& node_names, const py::dict& options);
/// The same, but with `node_names` the tables hold indices into that list, and with None they hold names.
StatedProblem from_tables(const Call& call, const py::object& arcs, const py::list& nodes,
                          const py::object& node_names, const py::dict& options);
/// One objective for each matrix, under the table's name.
StatedProblem from_matrices(const Call& call, const py::list& matrices, const py::dict& options);

/// What `convert` writes.
void write_problem(const StatedProblem& problem, const Call& call, const py::bytes& path);

/// Rows of 64-bit integers: "arcs" with tail, head, lower bound and capacity, "costs" and "supplies".
py::dict arrays_of(const Network& network);

}  // namespace flowfront::python
