#include "fuzzing.hpp"
#include "support/statement.hpp"

namespace flowfront::fuzz {

/// DIMACS `p sp` in one file or several.
void try_parser(std::string_view bytes) { try_statement(bytes, {.source = "1", .target = "2"}); }

}  // namespace flowfront::fuzz
