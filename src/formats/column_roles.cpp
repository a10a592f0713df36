#include "formats/column_roles.hpp"

#include <array>
#include <string>

#include "text/text.hpp"

namespace flowfront::io {

bool has_role(std::string_view column_name, Role role) {
  // In the order of `Role`.
  constexpr std::array<std::string_view, 8> spellings{
      " from tail source origin fromnode ",
      " to head target destination tonode ",
      " capacity cap upper upperbound ",
      " lower low lowerbound minimum ",
      " id index no nr number arc arcid route routeid name label note notes comment comments description ",
      " node name location site ",
      " supply balance netsupply ",
      " demand ",
  };
  std::string word = " ";
  for (const char c : folded(column_name.substr(0, column_name.find_first_of("([")))) {
    if (std::string_view(" \t\n_-.:#").find(c) == std::string_view::npos) word += c;
  }
  return spellings.at(static_cast<std::size_t>(role)).find(word + ' ') != std::string_view::npos;
}

bool describes_arc(std::string_view column_name) {
  return has_role(column_name, Role::from) || has_role(column_name, Role::to) ||
         has_role(column_name, Role::capacity) || has_role(column_name, Role::lower);
}

}  // namespace flowfront::io
