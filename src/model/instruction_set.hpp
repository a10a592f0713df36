// Vector loops are compiled once per instruction set and chosen at run time, since a program that was built
// on a login node runs on other processors.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace flowfront {

enum class InstructionSet : std::uint8_t { baseline, avx2, avx512 };

std::string_view name(InstructionSet set);
/// Those that this processor runs, the widest last.
const std::vector<InstructionSet>& usable_instruction_sets();

}  // namespace flowfront
