#pragma once

#include "solve/books.hpp"
#include "solver/faces/face_queue.hpp"

namespace flowfront {

/// Reads a checkpoint of version 1, 2 or 3 into `facts`, with its proven points as early batches, and fills
/// in its effort and whether it is finished. A search will start again. But a flow must never be listed
/// twice, so if a listing had begun, this returns the flows that it had left.
std::optional<std::vector<FaceQueue>> migrate(runtime::Checkpoint& checkpoint, const Workbench& bench,
                                              Facts& facts);

}  // namespace flowfront
