// Checks a result against its network, with none of the solver's code.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "flowfront/network.hpp"
#include "text/text_input.hpp"

namespace flowfront::io {

struct Verdict {
  std::vector<std::string> certified{};
  std::vector<std::string> uncertified{};
  std::vector<std::string> faults{};  ///< the first few
  std::size_t fault_count = 0;
  bool stopped = false;  ///< before all checks were made

  /// One line per finding, and a last one that sums them up.
  [[nodiscard]] std::string report() const;
};

Verdict verify(const Network& network, TextInput& result);

}  // namespace flowfront::io
