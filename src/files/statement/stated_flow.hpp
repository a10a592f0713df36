#pragma once

#include <string>

#include "files/statement/layout.hpp"

namespace flowfront::io {

/// Holds a flow to the statement's own rules, and turns it into one of the layout. If it breaks a rule,
/// returns the rest of a sentence that starts with "the flow".
std::string take_stated_flow(const Statement& statement, const Layout& layout, Flow& flow);

}  // namespace flowfront::io
