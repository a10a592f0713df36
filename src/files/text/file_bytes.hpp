#pragma once

#include <atomic>
#include <filesystem>
#include <memory>
#include <string>
#include <thread>

#include "model/stop.hpp"
#include "system/descriptor.hpp"

struct gzFile_s;

namespace flowfront::io {

/// The bytes of a file, which zlib unpacks if they are gzip. A failure throws `std::runtime_error`.
class FileBytes {
 public:
  /// "-" is standard input.
  FileBytes(const std::filesystem::path& path, const Stop& stop);

  /// Only the last piece is short, and after it they are empty. Throws `Interrupted` on a stop, even while a
  /// pipe is silent.
  std::string next();

 private:
  Descriptor through_relay(Descriptor pipe);

  const Stop& stop_;
  std::atomic<int> relay_error_ = 0;
  std::jthread relay_;
  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;  ///< is closed first, which frees a waiting relay
};

}  // namespace flowfront::io
