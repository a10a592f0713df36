#include "fuzzing.hpp"
#include "support/statement.hpp"

namespace flowfront::fuzz {

/// TNTP, and perhaps a table of nodes.
void try_parser(std::string_view bytes) { try_statement(bytes, {.source = "1", .target = "2"}, true); }

}  // namespace flowfront::fuzz
