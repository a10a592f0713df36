// Python's data goes through the readers of files, so that every rule is theirs.
#pragma once

#include "files/statement/reduced.hpp"
#include "python/call.hpp"

namespace flowfront::python {

struct StatedProblem {
  io::Reduced reduced;
  int matrix_rows = 0;  ///< if it was stated as matrices; its other nodes are their columns
};

StatedProblem from_files(const Call& call, const py::list& paths, const py::dict& options);
/// Each table is a `Table` of the package, and `nodes` may be None. They call the nodes by their indices.
StatedProblem from_arrays(const Call& call, const py::object& arcs, const py::object& nodes, int node_count,
                          const py::dict& options);
/// The same, but with `node_names` the tables hold indices into that list, and with None they hold names.
StatedProblem from_tables(const Call& call, const py::object& arcs, const py::object& nodes,
                          const py::object& node_names, const py::dict& options);
/// One objective for each matrix, under the table's name.
StatedProblem from_matrices(const Call& call, const py::list& matrices, const py::dict& options);

/// Rows of 64-bit integers: "arcs" with tail, head, lower bound and capacity, "costs" and "supplies".
py::dict arrays_of(const Network& network);

}  // namespace flowfront::python
