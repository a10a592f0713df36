// A checkpoint is one file, which starts with the line "flowfront-checkpoint VERSION".
//
// Versions 4 and 5 are a log, so that a save costs time only for what is new. A header gives the fingerprint
// and the length of the valid records. Each record is a batch of results, a named value that tasks share, or
// a state. The last state counts, and the last value of each name. A save appends records, makes them
// durable, and only then rewrites the header, which lies within one sector. Once old states and values fill
// half of the file, it is written anew. Version 4 has other batches, and keeps the values among the tasks.
//
// Versions 1 to 3 are the encoded fingerprint, state and tasks, and a checksum of the whole file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "model/quota.hpp"
#include "runtime/batch_store.hpp"
#include "system/file_lock.hpp"

namespace flowfront::runtime {

/// All of a checkpoint but its batches.
struct Checkpoint {
  /// Covers the file, the batches and the books. Readers of older versions must be kept.
  static constexpr int present_version = 5;
  static constexpr int first_log_version = 4;
  using Values = std::map<std::uint64_t, std::shared_ptr<const Bytes>>;

  Bytes books{};
  Effort effort{};
  bool is_finished = false;
  /// The tasks are a cache with a version of its own. A release may drop those of another.
  int task_version = 0;
  Bytes tasks{};
  std::uint64_t steps = 0;  ///< follows the fields, from version 5 on
  Values values{};          ///< that the tasks share; their names follow the steps

  int version = present_version;
  std::vector<Bytes> old_tasks{};  ///< before version 4, `books` and these are all that there is

  auto fields() { return std::tie(books, effort, is_finished, task_version, tasks); }
};

/// A CRC-64.
std::uint64_t checksum(std::string_view bytes);

/// Whether the file is a log that was begun with this fingerprint. It may be damaged all the same.
bool is_checkpoint_of(const std::filesystem::path& path, std::uint64_t fingerprint);

/// The file that holds one run's checkpoints.
class CheckpointFile {
 public:
  /// `fingerprint` is that of the instance and the request. Throws `Error` if another run is using the file.
  CheckpointFile(std::filesystem::path path, std::uint64_t fingerprint);

  /// Adds the stored batches to `batches`, which is empty. Nothing if there is no such file. Throws `Error`
  /// if it is damaged or belongs to another job.
  std::optional<Checkpoint> load(BatchStore& batches);
  /// Takes effect in one step, or throws `Error` and leaves the last checkpoint as it was. It also does so if
  /// another run has saved since, which no lock has prevented.
  void save(const Checkpoint& checkpoint, const BatchStore& batches);
  void remove() const;
  /// By all saves of this object.
  [[nodiscard]] std::size_t bytes_written() const { return bytes_written_; }

 private:
  /// What the file is known to hold.
  struct Contents {
    std::size_t length = 0;
    std::size_t batches = 0;
    std::size_t replaceable_bytes = 0;  ///< of all its states and values
    Checkpoint::Values values{};        ///< of its last state

    [[nodiscard]] bool has(std::uint64_t name, const std::shared_ptr<const Bytes>& bytes) const;
  };

  Checkpoint read_log(const Descriptor& file, std::size_t file_size, BatchStore& batches);
  [[nodiscard]] Checkpoint read_whole(std::string_view bytes, int version) const;
  void require_fingerprint(std::uint64_t stored) const;
  /// Writes the records that `contents` lacks.
  Contents append(const Descriptor& file, Contents contents, const Checkpoint& checkpoint,
                  const BatchStore& batches);
  void write(const Checkpoint& checkpoint, const BatchStore& batches);
  /// The file's length and its last checksum, which tell one save from another. Empty if there is no file.
  [[nodiscard]] std::string stamp() const;
  [[nodiscard]] std::string header(std::size_t length) const;

  std::filesystem::path path_;
  std::filesystem::path target_;  ///< with symbolic links followed
  std::uint64_t fingerprint_;
  FileLock lock_;
  std::string stamp_;  ///< as this run last saw or left the file
  std::optional<Contents> contents_;
  std::size_t bytes_written_ = 0;
};

}  // namespace flowfront::runtime
