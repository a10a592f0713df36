#pragma once

#include <stdexcept>
#include <string>

namespace flowfront {

/// Every failure that the library reports. `what()` is a sentence for the user.
class Error : public std::runtime_error {
 public:
  enum class Cause {
    system,      ///< the program or the machine failed, as in a failed write
    input,       ///< bad options, malformed input, or input past a stated limit
    infeasible,  ///< no flow meets the supplies; the message names a cut
    unbounded,   ///< the answer is infinite; the message names a cycle
  };

  Error(Cause cause, const std::string& message) : std::runtime_error(message), cause_(cause) {}

  [[nodiscard]] Cause cause() const noexcept { return cause_; }

 private:
  Cause cause_;
};

}  // namespace flowfront
