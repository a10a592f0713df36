#include "python/values.hpp"

#include <fmt/format.h>

#include "files/text/text.hpp"

namespace flowfront::python {

py::str str_of(std::string_view text) { return {io::repaired(text)}; }

py::list list_of(std::span<const std::string> texts) {
  py::list list;
  for (const std::string& text : texts) list.append(str_of(text));
  return list;
}

std::string text_of(double value) {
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

std::vector<std::pair<std::string, std::string>> text_pairs_of(py::handle pairs) {
  std::vector<std::pair<std::string, std::string>> texts;
  for (const py::handle pair : pairs) {
    const std::vector<std::string> both = texts_of(pair);
    texts.emplace_back(both.at(0), both.at(1));
  }
  return texts;
}

py::object Keywords::get(const char* name, py::object absent) const {
  return values_.contains(name) ? py::object(values_[name]) : std::move(absent);
}

std::optional<std::string> Keywords::text_if_given(const char* name) const {
  return values_.contains(name) ? std::optional(text(name)) : std::nullopt;
}

}  // namespace flowfront::python
