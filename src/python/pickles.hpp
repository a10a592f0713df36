// Problems and fronts as bytes, so that they pickle. A problem travels as it was read, since its files may be
// gone by the time that it arrives. A new member of `Statement` or of `Front` must be added here.
#pragma once

#include "flowfront/front.hpp"
#include "python/stating.hpp"

namespace flowfront::python {

py::bytes problem_bytes(const StatedProblem& problem);
py::bytes front_bytes(const Front& front);
// Both throw `Error` on the bytes of another version.
StatedProblem problem_of(const py::bytes& bytes);
Front front_of(const py::bytes& bytes);

/// A front from a file, with what the file may leave open: which objectives are maximised, and the decimals
/// of the amounts. Throws `Error` if a flow cannot be one of the problem.
Front fitted_to(const Front& front, const StatedProblem& problem);

}  // namespace flowfront::python
