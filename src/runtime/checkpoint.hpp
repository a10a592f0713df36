// A checkpoint is the ledger on disk: the line "flowfront-checkpoint VERSION", the encoded `Checkpoint`,
// and a CRC-64 of all that in 16 hexadecimal digits.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "model/bytes.hpp"
#include "system/file_lock.hpp"

namespace flowfront::runtime {

struct Checkpoint {
  /// Covers the layout of every task and state inside. Readers of older versions must be kept.
  static constexpr int version = 3;

  std::uint64_t fingerprint = 0;  ///< of the instance and the request
  Bytes state{};
  std::vector<Bytes> tasks{};
  int read_version = version;

  auto fields() { return std::tie(fingerprint, state, tasks); }
};

std::uint64_t checksum(std::string_view bytes);

Bytes encode_checkpoint(const Checkpoint& checkpoint);
/// Throws `Error` unless the bytes are a whole checkpoint of a known version.
Checkpoint decode_checkpoint(std::string_view bytes);

/// The file that holds one run's checkpoints.
class CheckpointFile {
 public:
  /// Throws `Error` if another run is using it.
  explicit CheckpointFile(std::filesystem::path path);

  /// Nothing if there is no such file. Throws `Error` if it is damaged or belongs to another job.
  [[nodiscard]] std::optional<Checkpoint> load(std::uint64_t fingerprint) const;
  /// Replaces the file in one step, or throws `Error` and leaves it as it was.
  void save(const Checkpoint& checkpoint) const;
  void remove() const;

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;  ///< with symbolic links followed
  FileLock lock_;
};

}  // namespace flowfront::runtime
