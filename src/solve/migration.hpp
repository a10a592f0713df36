// Checkpoints of versions 1 and 2, which have one layout. Their proven points all stay. Phases that still
// exist keep their open tasks, and the others' open work is recast as regions.
#pragma once

#include "solve/plan.hpp"

namespace flowfront {

/// Loads the state into the phases, and returns the tasks that stay open.
std::vector<Bytes> migrate_checkpoint(Pipeline& pipeline, const PlannedPhases& phases, const Workbench& bench,
                                      std::string_view state, const std::vector<Bytes>& tasks);

}  // namespace flowfront
