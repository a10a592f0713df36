#include "system/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

namespace flowfront {
namespace {

bool was_removed(const Descriptor& file, const std::filesystem::path& path) {
  struct stat opened {};
  struct stat named {};
  if (::fstat(file.get(), &opened) != 0) return false;
  return ::stat(path.c_str(), &named) == 0 ? opened.st_ino != named.st_ino : errno == ENOENT;
}

}  // namespace

Locking lock_exclusively(const Descriptor& file) {
  // A run that was just killed may still be closing its files.
  constexpr int tries = 25;
  constexpr useconds_t pause = 20'000;
  for (int tried = 0; tried < tries; ++tried) {
    if (::flock(file.get(), LOCK_EX | LOCK_NB) == 0) return Locking::held;
    if (errno != EWOULDBLOCK) return Locking::unavailable;
    ::usleep(pause);
  }
  return Locking::refused;
}

FileLock::FileLock(const std::filesystem::path& target)
    : path_(target.parent_path() / ("." + target.filename().native() + ".flowfront-lock")) {
  // A run that ends removes the file, and a lock on a removed file keeps nobody out.
  constexpr int most_tries = 10;
  for (int tried = 0; tried < most_tries; ++tried) {
    file_ = Descriptor(::open(path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, anyone_may_edit));
    if (!file_) file_ = Descriptor(::open(path_.c_str(), O_RDONLY | O_CLOEXEC));  // another user's
    state_ = file_ ? lock_exclusively(file_) : Locking::unavailable;
    if (state_ != Locking::held || !was_removed(file_, path_)) return;
  }
}

FileLock::~FileLock() {
  if (file_ && state_ != Locking::refused) ::unlink(path_.c_str());
}

}  // namespace flowfront
