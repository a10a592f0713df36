#include "system/file_lock.hpp"

#include <fcntl.h>
#include <sys/stat.h>

namespace flowfront {

bool still_has_name(const Descriptor& file, const std::filesystem::path& path) {
  struct stat opened {};
  struct stat named {};
  if (::fstat(file.get(), &opened) != 0) return errno != ESTALE;
  return ::stat(path.c_str(), &named) == 0 ? opened.st_ino == named.st_ino : errno != ENOENT;
}

// This kind belongs to the open file and not to the process, so it also keeps two threads apart.
Locking try_to_lock(const Descriptor& file) {
  struct flock whole {};
  // A file that may only be read takes only a reader's lock, which still keeps out its owner.
  whole.l_type = (::fcntl(file.get(), F_GETFL) & O_ACCMODE) == O_RDONLY ? F_RDLCK : F_WRLCK;
  if (::fcntl(file.get(), F_OFD_SETLK, &whole) == 0) return Locking::held;
  return errno == EAGAIN || errno == EACCES ? Locking::refused : Locking::unavailable;
}

Locking lock_exclusively(const Descriptor& file) {
  // A run that was just killed may still be closing its files.
  constexpr int tries = 25;
  constexpr useconds_t pause = 20'000;
  for (int tried = 0; tried < tries; ++tried) {
    if (const Locking state = try_to_lock(file); state != Locking::refused) return state;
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
    if (state_ != Locking::held || still_has_name(file_, path_)) return;
  }
}

FileLock::~FileLock() {
  if (file_ && state_ != Locking::refused && still_has_name(file_, path_)) ::unlink(path_.c_str());
}

}  // namespace flowfront
