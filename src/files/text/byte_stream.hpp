// Streams of bytes that stack: a file, then gzip, then a character encoding.
#pragma once

#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "model/stop.hpp"

namespace flowfront::io {

/// What is wrong with a stream. Its reader adds the file and the line.
struct StreamFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class ByteStream {
 public:
  virtual ~ByteStream() = default;
  /// The next piece, valid until the next call. Empty at the end.
  virtual std::string_view next() = 0;
};

/// "-" is standard input. Throws `Interrupted` on a stop, even while a pipe is silent.
std::unique_ptr<ByteStream> file_stream(const std::filesystem::path& path, const Stop& stop);
/// These bytes, and then another stream if there is one.
std::unique_ptr<ByteStream> memory_stream(std::string bytes, std::unique_ptr<ByteStream> rest = nullptr);

/// Undoes gzip, and turns UTF-16, UTF-32 or the given encoding into UTF-8 without a byte-order mark.
std::unique_ptr<ByteStream> decoded(std::unique_ptr<ByteStream> bytes, const std::string& encoding);

}  // namespace flowfront::io
