// Values on their way between Python and the library. Everything here needs the GIL.
#pragma once

#include <pybind11/pybind11.h>

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flowfront/network.hpp"

namespace flowfront::python {

namespace py = pybind11;

/// Arrays travel as plain bytes, so that one build serves every version of NumPy.
template <class Number>
py::bytes bytes_of(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

/// Takes any bytes, since a message may quote a file's name.
py::str str_of(std::string_view text);
/// A message or a line of the log, with its options spelled as keywords.
py::str message_of(std::string_view text);
py::list list_of(std::span<const std::string> texts);

/// What a cell of a CSV file would hold. None is empty, and bytes are taken as they are.
std::string text_of(py::handle value);
/// A whole number in full, or else the shortest decimal that gives this double, but never one that could be
/// read as thousands.
std::string text_of(double value);
std::vector<std::string> texts_of(py::handle values);

}  // namespace flowfront::python
