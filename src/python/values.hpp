// Values on their way between Python and the library. Everything here needs the GIL.
#pragma once

#include <pybind11/pybind11.h>

#include <optional>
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
py::list list_of(std::span<const std::string> texts);

/// What a cell of a CSV file would hold. None is empty, and bytes are taken as they are.
std::string text_of(py::handle value);
/// The shortest decimal that gives this double, and never one that could be read as thousands.
std::string text_of(double value);
std::vector<std::string> texts_of(py::handle values);
std::vector<std::pair<std::string, std::string>> text_pairs_of(py::handle pairs);

/// The keyword arguments of one call. The package has checked their types, and has left out any None.
class Keywords {
 public:
  explicit Keywords(py::dict values) : values_(std::move(values)) {}

  [[nodiscard]] py::object get(const char* name, py::object absent = py::none()) const;
  [[nodiscard]] std::string text(const char* name) const { return text_of(get(name)); }
  [[nodiscard]] std::optional<std::string> text_if_given(const char* name) const;
  [[nodiscard]] bool flag(const char* name) const { return get(name).is(py::bool_(true)); }
  template <class Number>
  [[nodiscard]] std::optional<Number> number(const char* name) const {
    return values_.contains(name) ? std::optional(get(name).cast<Number>()) : std::nullopt;
  }

 private:
  py::dict values_;
};

}  // namespace flowfront::python
