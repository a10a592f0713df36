#include "fuzzing.hpp"
#include "support/statement.hpp"

namespace flowfront::fuzz {

/// Matrices, and a table of nodes if the bytes end with an empty line.
void try_parser(std::string_view bytes) { try_statement(bytes, {.matrix = true}, bytes.ends_with("\n\n")); }

}  // namespace flowfront::fuzz
