#pragma once

#include "commands/verify/crew.hpp"

namespace flowfront::io {

/// Rounded down. It reads the percentage as its shortest decimal, so that 0.3% of 1000 is 3.
Big percent_of(const Big& range, double percent);

/// For each objective, `percent` of its range over the lexicographic optima, rounded down.
BigPoint steps_for(double percent, Crew& crew);

}  // namespace flowfront::io
