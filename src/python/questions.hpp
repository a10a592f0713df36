// The library's questions, with Python's keyword arguments. Each lets go of the GIL while it works.
#pragma once

#include "flowfront/front.hpp"
#include "python/stating.hpp"

namespace flowfront::python {

/// These two return the front, and its statistics as JSON without the network's checksum.
py::tuple ask_front(const Call& call, const StatedProblem& problem, const py::dict& options);
py::tuple ask_costs(const Call& call, const StatedProblem& problem, const py::dict& options);
/// The count's digits, and whether it is complete.
py::tuple ask_count(const Call& call, const StatedProblem& problem, const py::dict& options);
/// Gives `take` batches of flows until it returns false, and returns whether it had them all. A flow is
/// 64-bit integers: its costs, the number of arcs that carry anything, and for each of them its index and
/// amount.
bool ask_flows(const Call& call, const StatedProblem& problem, const py::dict& options,
               const py::function& take);
/// Likewise for points, each of which is its costs and its kind.
bool ask_points(const Call& call, const StatedProblem& problem, const py::dict& options,
                const py::function& take);
/// `result` is a front or the path of a file. Returns the keywords at_most and at_least that state its
/// limits.
py::dict limits_of(const Call& call, const py::object& result);
/// Likewise. Returns the fields of the package's `Verdict`.
py::dict ask_verdict(const Call& call, const StatedProblem& problem, const py::object& result,
                     const py::dict& options);

}  // namespace flowfront::python
