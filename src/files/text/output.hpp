#pragma once

#include <cstddef>
#include <exception>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "system/replacement.hpp"

namespace flowfront::io {

/// Takes a text piece by piece.
using Write = std::function<void(std::string_view text)>;

/// The reader of a pipe has had enough, as `head` does. It is no failure.
struct ClosedPipe : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "the pipe was closed"; }
};

/// What a path for output leads to.
struct Destination {
  /// An empty path and "-" are standard output. Throws `Error` if the path could not be written.
  explicit Destination(const std::filesystem::path& path);

  /// Throws `Error` with the reason why the last system call failed.
  [[noreturn]] void fail() const;
  /// Runs `work`, and fails likewise if it throws `std::system_error`.
  void attempt(const std::function<void()>& work) const;
  /// On its disk. None for a pipe or a device, and where the system does not tell.
  [[nodiscard]] std::optional<double> free_bytes() const;

  std::string name;
  /// With symbolic links followed. Empty for standard output.
  std::filesystem::path target;
  /// False for standard output, devices and pipes, which are written in place.
  bool is_file = false;
};

/// Buffered output. A file appears whole on `commit`, or not at all.
class Output {
 public:
  explicit Output(const std::filesystem::path& path) : destination_(path) {}
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  [[nodiscard]] const std::string& name() const { return destination_.name; }
  [[nodiscard]] const Destination& destination() const { return destination_; }
  void write(std::string_view text);
  [[nodiscard]] Write writer() {
    return [this](std::string_view text) { write(text); };
  }
  void flush();
  void commit();

 private:
  void open();

  Destination destination_;
  std::optional<Replacement> replacement_;  ///< of a file
  Descriptor stream_;                       ///< anything else
  std::string buffer_;
};

/// Whether two paths lead to one ordinary file, which need not exist yet.
bool same_file(const std::filesystem::path& first, const std::filesystem::path& second);

}  // namespace flowfront::io
