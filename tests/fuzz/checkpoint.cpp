#include "runtime/checkpoint.hpp"

#include <fmt/format.h>

#include "fuzzing.hpp"

namespace flowfront::fuzz {

/// Chance never hits a checksum, so the bytes are also tried as the content of a file that has a right one.
void try_parser(std::string_view bytes) {
  std::string file(bytes.substr(bytes.empty() ? 0 : 1));
  const int framing = bytes.empty() ? 0 : bytes[0] & 3;
  if (framing >= 2) file.insert(0, fmt::format("flowfront-checkpoint {}\n", runtime::Checkpoint::version));
  if (framing >= 1) file += fmt::format("{:016x}", runtime::checksum(file));
  const Bytes again = runtime::encode_checkpoint(runtime::decode_checkpoint(file));
  require(without_error([&] { return runtime::encode_checkpoint(runtime::decode_checkpoint(again)); }) ==
          again);
}

}  // namespace flowfront::fuzz
