// Output that survives a kill. It grows in FILE.spool, and becomes FILE when a run stops or ends.
// A mark holds a length and the CRC-32 of that many bytes. A checkpoint keeps the mark, and a resumed
// run cuts the output back to it, so that the output and the checkpoint always agree.
// Where locks do not hold, a run that finds another length than it wrote gives up.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "files/text/output.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

class Spool {
 public:
  /// Throws `Error` unless the path is an ordinary file that could be written.
  explicit Spool(const std::filesystem::path& path);
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  /// The spool's own file, beside the output.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::uint64_t size() const { return position_.size; }
  [[nodiscard]] bool ends_with(char byte) const;

  void start();
  /// Takes back the spool or the published file. Touches nothing if it throws: `Error` when neither
  /// starts with the marked bytes, and `Interrupted` on a stop.
  void resume(std::string_view mark, const Stop& stop);
  void write(std::string_view text);
  /// Makes all that was written durable.
  std::string mark();
  /// No checkpoint holds a mark any more, so the spool may go unless it is published.
  void forget_marks() { marked_ = false; }
  /// Reads it all again. Throws `Error` if it is not what was written, and `Interrupted` on a stop.
  void check(const Stop& stop);
  void publish();

 private:
  struct Position {
    std::uint64_t size = 0;
    std::uint32_t crc = 0;

    void advance(std::string_view bytes);
  };

  [[nodiscard]] bool starts_with(const Descriptor& file, Position wanted, const Stop& stop) const;
  /// Throws `Error` unless the file has this name and this size.
  void require_sole_writer(const Descriptor& file, const std::filesystem::path& name, std::uint64_t size);
  void lock(const Descriptor& file) const;
  void cut_to(Position position);

  Destination destination_;
  std::filesystem::path path_;
  Descriptor file_;
  Position position_;
  bool marked_ = false;
};

}  // namespace flowfront::io
