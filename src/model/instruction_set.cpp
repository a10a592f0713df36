#include "model/instruction_set.hpp"

namespace flowfront {

std::string_view name(InstructionSet set) {
  if (set == InstructionSet::avx512) return "AVX-512";
  return set == InstructionSet::avx2 ? "AVX2" : "baseline";
}

const std::vector<InstructionSet>& usable_instruction_sets() {
  static const auto usable = [] {
    std::vector sets{InstructionSet::baseline};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) sets.push_back(InstructionSet::avx2);
    if (__builtin_cpu_supports("avx512bw")) sets.push_back(InstructionSet::avx512);
#endif
    return sets;
  }();
  return usable;
}

}  // namespace flowfront
