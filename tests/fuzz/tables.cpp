#include "fuzzing.hpp"
#include "support/statement.hpp"

namespace flowfront::fuzz {

/// A table of arcs, and any of nodes.
void try_parser(std::string_view bytes) { try_statement(bytes, {}, true); }

}  // namespace flowfront::fuzz
