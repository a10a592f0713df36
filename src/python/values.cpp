#include "python/values.hpp"

#include <fmt/format.h>

#include <cmath>

namespace flowfront::python {

py::str str_of(std::string_view text) {
  return py::bytes(text.data(), text.size()).attr("decode")("utf-8", "replace");
}

py::str message_of(std::string_view text) {
  return py::module_::import("flowfront._spelling").attr("with_keywords")(str_of(text));
}

py::list list_of(std::span<const std::string> texts) {
  py::list list;
  for (const std::string& text : texts) list.append(str_of(text));
  return list;
}

std::string text_of(double value) {
  // The shortest decimal of a large whole number, such as 2^60, is another number.
  if (std::abs(value) > 0x1p53 && std::abs(value) < 0x1p63) return std::to_string(static_cast<Int>(value));
  std::string text = fmt::format("{}", value);
  const bool looks_like_thousands = text.size() > 4 && text[text.size() - 4] == '.';
  return looks_like_thousands ? text + '0' : text;
}

std::string text_of(py::handle value) {
  if (value.is_none()) return {};
  if (py::isinstance<py::float_>(value)) return text_of(value.cast<double>());
  if (py::isinstance<py::bytes>(value)) return value.cast<std::string>();
  const auto encoded = py::reinterpret_steal<py::object>(
      PyUnicode_AsEncodedString(py::str(value).ptr(), "utf-8", "backslashreplace"));
  if (!encoded) throw py::error_already_set();
  return encoded.cast<std::string>();
}

std::vector<std::string> texts_of(py::handle values) {
  std::vector<std::string> texts;
  for (const py::handle value : values) texts.push_back(text_of(value));
  return texts;
}

}  // namespace flowfront::python
