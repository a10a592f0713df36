#include "system/replacement.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <algorithm>
#include <cstdio>
#include <random>

#include "system/file_lock.hpp"

namespace flowfront {
namespace {

namespace fs = std::filesystem;

void copy_access_list(const fs::path& target, const Descriptor& file) {
  constexpr const char* name = "system.posix_acl_access";
  std::string list(std::max<ssize_t>(::getxattr(target.c_str(), name, nullptr, 0), 0), '\0');
  if (!list.empty() && ::getxattr(target.c_str(), name, list.data(), list.size()) > 0) {
    ::fsetxattr(file.get(), name, list.data(), list.size(), 0);
  } else {
    ::fremovexattr(file.get(), name);  // a new file inherits its folder's list
  }
}

fs::path unique_name_beside(const fs::path& target) {
  std::random_device random;
  return target.parent_path() / fmt::format(".flowfront-{:x}{:x}.tmp", random(), random());
}

Descriptor new_file(const fs::path& path) {
  return Descriptor(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, anyone_may_edit));
}

/// Only a run that has the lock of a draft removes it. No file if another run has the name.
Descriptor claimed_draft(const fs::path& path) {
  const auto is_mine = [&](const Descriptor& file) {
    return file && try_to_lock(file) != Locking::refused && still_has_name(file, path);
  };
  if (const Descriptor left(::open(path.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
      is_mine(left))
    ::unlink(path.c_str());
  Descriptor file = new_file(path);
  return is_mine(file) ? std::move(file) : Descriptor();
}

}  // namespace

bool names_open_file(const fs::path& target) { return target.native().starts_with("/proc/"); }

fs::path link_target(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int link = 0; link < most_links; ++link) {
    const fs::path folder = fs::canonical(path.has_parent_path() ? path.parent_path() : ".", error);
    if (error) break;
    path = folder / path.filename();
    if (names_open_file(path) || !fs::is_symlink(path, error)) break;
    path = folder / fs::read_symlink(path, error);
  }
  return path;
}

void write_all(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.get(), bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd waiting{.fd = file.get(), .events = POLLOUT, .revents = 0};
      ::poll(&waiting, 1, -1);
    } else {
      require_success(errno == EINTR);
    }
  }
}

void copy_access(const fs::path& target, const Descriptor& file) {
  struct stat old {};
  if (::stat(target.c_str(), &old) != 0) return;
  // Only root may give a file away, and only a member may give it to a group.
  const bool group_kept = ::fchown(file.get(), old.st_uid, old.st_gid) == 0 ||
                          ::fchown(file.get(), static_cast<uid_t>(-1), old.st_gid) == 0;
  copy_access_list(target, file);
  // Another group gets no more than everybody had.
  const mode_t withheld = group_kept ? 0 : S_IRWXG & ~((old.st_mode & S_IRWXO) << 3);
  ::fchmod(file.get(), old.st_mode & ACCESSPERMS & ~withheld);
}

void move_into_place(const Descriptor& file, const fs::path& finished, const fs::path& target) {
  copy_access(target, file);
  require_success(::fsync(file.get()) == 0);
  if (!still_has_name(file, finished)) throw SecondWriter();
  require_success(::rename(finished.c_str(), target.c_str()) == 0);
  sync_folder_of(target);
}

void sync_folder_of(const fs::path& target) {
  // Some file systems cannot sync a folder, and the data is safe without it.
  const Descriptor folder(::open(target.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (folder) ::fsync(folder.get());
}

Replacement::Replacement(fs::path target, fs::path draft)
    : target_(std::move(target)), draft_(std::move(draft)) {
  if (draft_.empty())
    draft_ = target_.parent_path() / ("." + target_.filename().native() + ".flowfront-draft");
  file_ = claimed_draft(draft_);
  if (!file_) file_ = new_file(draft_ = unique_name_beside(target_));
  require_success(static_cast<bool>(file_));
  copy_access(target_, file_);  // a private file's next content is private from its first byte
}

Replacement::~Replacement() {
  if (file_ && still_has_name(file_, draft_)) ::unlink(draft_.c_str());
}

void Replacement::commit() {
  move_into_place(file_, draft_, target_);
  file_ = Descriptor();
}

}  // namespace flowfront
