// How options name an objective: by its name in any letter case, by its number from 1, or as a header may
// spell it.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "flowfront/network.hpp"

namespace flowfront::io {

/// Both throw `Error` with the names that there are.
std::size_t find_objective(std::span<const std::string> names, std::string_view wanted);
int find_objective(std::span<const Objective> objectives, std::string_view wanted);

}  // namespace flowfront::io
