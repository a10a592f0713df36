#pragma once

#include <stdexcept>
#include <string>

namespace flowfront {

#ifdef FLOWFRONT_CHECK_INVARIANTS
inline constexpr bool checks_invariants = true;
#else
inline constexpr bool checks_invariants = false;
#endif

/// In a build for tests, throws unless `holds()`. Other builds never call it, so it may be slow.
template <class Holds>
void check_invariant(const char* statement, Holds holds) {
  if constexpr (checks_invariants) {
    if (!holds()) throw std::logic_error(std::string("it does not hold that ") + statement);
  }
}

}  // namespace flowfront
