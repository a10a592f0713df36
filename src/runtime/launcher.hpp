// Whether a process is one of several ranks. The environment alone cannot tell, since a launcher's
// variables reach every command of a script or a shell that it starts, and only one of them may start MPI.
#pragma once

#include <cstdint>

namespace flowfront::runtime {

enum class Launch : std::uint8_t {
  alone,
  in_script,  ///< one of several ranks is a script, and this is one of its commands
  as_rank,    ///< this process itself is one of several ranks
};

/// Obeys FLOWFRONT_MPI, and throws `Error` if that is neither on, off nor auto.
Launch detect_launch();

/// The rank that the launcher's variables give, or else 0.
int launched_rank();

}  // namespace flowfront::runtime
