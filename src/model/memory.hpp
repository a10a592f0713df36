#pragma once

#include <string_view>

namespace flowfront {

/// Throws `Error` if `count` items cannot fit the machine's memory. `what` names them, in the plural.
void require_memory_for(double count, double bytes_each, std::string_view what);

}  // namespace flowfront
