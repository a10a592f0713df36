#pragma once

#include "commands/verify/crew.hpp"

namespace flowfront::io {

/// For each objective, `percent` of its range over the lexicographic optima, rounded down.
BigPoint steps_for(double percent, Crew& crew);

}  // namespace flowfront::io
