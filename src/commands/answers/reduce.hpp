// Makes a statement ready for questions. Where limits bound the amount, that takes a solve of its own.
#pragma once

#include "files/formats/network_draft.hpp"
#include "files/statement/reduced.hpp"
#include "flowfront/solve.hpp"

namespace flowfront::io {

/// Of `run`, only the log, the stop and the time limit count. Throws `Error`, and `Interrupted` on a stop.
Reduced reduce(Statement statement, const RunOptions& run, Reduced::Costs costs = Reduced::Costs::fitted);
/// It also keeps the draft's dialect.
Reduced reduce(NetworkDraft draft, const RunOptions& run, Reduced::Costs costs = Reduced::Costs::fitted);

}  // namespace flowfront::io
