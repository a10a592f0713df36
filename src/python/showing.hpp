// Tables, reports and facets. A result is a front or the path of a file.
#pragma once

#include "flowfront/front.hpp"
#include "python/stating.hpp"

namespace flowfront::python {

/// Its "header", its "columns" of text, whether each is "numeric", and the "arcs" of its rows if they have
/// any. The call must have stated the problem, and kept its table.
py::dict ask_table(const Call& call, const StatedProblem& problem, const py::object& result,
                   const py::dict& options);
void ask_report(const Call& call, const StatedProblem& problem, const py::object& result,
                const py::dict& options, const py::bytes& path);
/// For each facet its weights, its least sum and its points.
py::list facets_of(const Front& front, const Call& call);
py::list weights_of(const Front& front);

}  // namespace flowfront::python
