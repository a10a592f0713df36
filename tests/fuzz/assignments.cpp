#include "fuzzing.hpp"
#include "support/statement.hpp"

namespace flowfront::fuzz {

/// DIMACS `p asn`.
void try_parser(std::string_view bytes) { try_statement(bytes, {}); }

}  // namespace flowfront::fuzz
