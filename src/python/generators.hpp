#pragma once

#include <string>

#include "python/values.hpp"

namespace flowfront::python {

/// A network of the command's `generate`, as `arrays_of` gives it. The parameters are whole numbers.
py::dict generated_arrays(const std::string& family, const py::dict& parameters);

}  // namespace flowfront::python
