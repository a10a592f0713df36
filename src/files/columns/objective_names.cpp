#include "files/columns/objective_names.hpp"

#include <charconv>
#include <vector>

#include "files/columns/columns.hpp"
#include "files/text/csv_records.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"

namespace flowfront::io {

std::size_t find_objective(std::span<const std::string> names, std::string_view wanted) {
  wanted = trimmed(wanted);
  if (const std::optional<std::size_t> called = column_called(names, wanted)) return *called;
  std::size_t number = 0;
  const char* end = std::from_chars(wanted.begin(), wanted.end(), number).ptr;
  if (end == wanted.end() && number >= 1 && number <= names.size()) return number - 1;
  if (const std::vector<std::size_t> alike = columns_like(names, wanted); alike.size() == 1) return alike[0];
  refuse_input("there is no objective {}; the objectives are {}", in_quotes(wanted),
               listed({names.begin(), names.end()}));
}

int find_objective(std::span<const Objective> objectives, std::string_view wanted) {
  std::vector<std::string> names;
  for (const Objective& objective : objectives) names.push_back(objective.name);
  return static_cast<int>(find_objective(names, wanted));
}

}  // namespace flowfront::io
