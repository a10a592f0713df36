// Keeps two runs from one file. The system drops a lock when its process ends, however that comes.
// These are locks of fcntl, since those of flock hold only within a node on several cluster file systems.
// Where even these do not, they still seem to be held, so a writer must also watch its file.
#pragma once

#include <cstdint>
#include <filesystem>

#include "system/descriptor.hpp"

namespace flowfront {

enum class Locking : std::uint8_t {
  held,
  refused,      ///< another run holds the lock
  unavailable,  ///< some cluster file systems have no locks
};

/// Locks an open file until it is closed.
Locking try_to_lock(const Descriptor& file);
/// The same, but it waits a moment for a run that is ending.
Locking lock_exclusively(const Descriptor& file);
/// False once the open file has been removed or replaced.
bool still_has_name(const Descriptor& file, const std::filesystem::path& path);

/// Locks a file that is replaced again and again, through an empty hidden file beside it.
class FileLock {
 public:
  explicit FileLock(const std::filesystem::path& target);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  [[nodiscard]] Locking state() const { return state_; }

 private:
  std::filesystem::path path_;
  Descriptor file_;
  Locking state_ = Locking::unavailable;
};

}  // namespace flowfront
