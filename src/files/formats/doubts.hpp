// Warnings where the answer will be right, but probably not to the problem that was meant.
#pragma once

#include "files/formats/network_draft.hpp"

namespace flowfront::io {

/// A misspelt name makes a node that no flow can pass, and quietly takes its arc out of the network.
void report_dead_ends(const NetworkDraft& draft);
/// An objective that is named like a fixed charge is still paid for each unit.
void report_fixed_costs(const NetworkDraft& draft, const Statement& statement);
/// A route may come with cycles that it never touches.
void report_detached_cycles(const NetworkDraft& draft, const Statement& statement, const Stop& stop);

}  // namespace flowfront::io
