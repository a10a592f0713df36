// Linux control groups, by which SLURM and containers limit a process's memory and processor time.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace flowfront {

/// The folders of all groups whose limits bind this process: its own and those above them, in the unified
/// hierarchy and in that of `controller`. Some may not exist.
std::vector<std::filesystem::path> control_group_folders(std::string_view controller);

}  // namespace flowfront
