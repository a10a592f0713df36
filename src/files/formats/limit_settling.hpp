// Finishes the limits of a statement once its arcs, its ways back and its amounts are known.
#pragma once

#include "files/formats/network_draft.hpp"

namespace flowfront::io {

/// Lets the limits count what goes backwards on an arc with a negative lower bound.
void split_backward_rows(NetworkDraft& draft);
/// Moves the draft's limits into the statement, with their values. Throws `Error` if a value is no number.
void settle_limits(NetworkDraft& draft, Statement& statement);

}  // namespace flowfront::io
