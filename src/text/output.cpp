#include "text/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>

#include <cstdio>
#include <random>

#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

namespace fs = std::filesystem;

bool is_standard_stream(const fs::path& path) { return path.empty() || path == "-"; }

/// /dev/stdout and its like lead to /proc/PID/fd, and stand for a file that the shell has opened.
bool names_open_file(const fs::path& path) { return path.native().starts_with("/proc/"); }

/// Follows links even where the last one leads to a file that does not exist yet.
fs::path resolved(fs::path path) {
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

Descriptor create_beside(const Destination& destination, fs::path& created) {
  std::random_device random;
  const fs::path path =
      destination.target.parent_path() / fmt::format(".flowfront-{:x}{:x}.tmp", random(), random());
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, anyone_may_edit));
  if (!file) destination.fail();
  created = path;
  return file;
}

}  // namespace

Destination::Destination(const fs::path& path)
    : name(is_standard_stream(path) ? "standard output" : path.string()) {
  if (is_standard_stream(path)) return;
  target = resolved(path);
  struct stat status {};
  const bool exists = ::stat(target.c_str(), &status) == 0;
  if (exists ? ::access(target.c_str(), W_OK) != 0 : errno != ENOENT) fail();
  if (exists && S_ISDIR(status.st_mode)) {
    errno = EISDIR;
    fail();
  }
  is_file = !names_open_file(target) && (!exists || S_ISREG(status.st_mode));
  if (!is_file) return;
  // Tried now and made again later, so that a run that is killed while it solves leaves nothing behind.
  fs::path trial;
  create_beside(*this, trial);
  ::unlink(trial.c_str());
}

void Destination::fail() const {
  if (errno == EPIPE) throw ClosedPipe();
  const std::string reason = system_reason();
  throw Error(Error::Cause::system, fmt::format("cannot write {}: {}", name, reason));
}

void Destination::write_all(const Descriptor& file, std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.get(), bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd waiting{.fd = file.get(), .events = POLLOUT, .revents = 0};
      ::poll(&waiting, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
}

void Destination::replace_with(const Descriptor& file, const fs::path& finished) const {
  struct stat old {};
  if (::stat(target.c_str(), &old) == 0) ::fchmod(file.get(), old.st_mode & ACCESSPERMS);
  if (::fsync(file.get()) != 0 || ::rename(finished.c_str(), target.c_str()) != 0) fail();
  sync_folder();
}

void Destination::sync_folder() const {
  // Some file systems cannot sync a folder, and the data is safe without it.
  const Descriptor folder(::open(target.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (folder) ::fsync(folder.get());
}

Output::~Output() {
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void Output::open() {
  if (destination_.is_file) {
    file_ = create_beside(destination_, temporary_);
  } else if (destination_.target.empty()) {
    file_ = Descriptor(::dup(STDOUT_FILENO));
  } else {
    file_ = Descriptor(::open(destination_.target.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  }
  if (!file_) destination_.fail();
}

void Output::write(std::string_view text) {
  constexpr std::size_t buffer_size = 1 << 16;
  buffer_ += text;
  if (buffer_.size() >= buffer_size) flush();
}

void Output::flush() {
  if (!file_) open();
  destination_.write_all(file_, buffer_);
  buffer_.clear();
}

void Output::commit() {
  flush();
  if (destination_.is_file) destination_.replace_with(file_, temporary_);
  temporary_.clear();
  file_ = Descriptor();
}

bool same_file(const fs::path& first, const fs::path& second) {
  if (is_standard_stream(first) || is_standard_stream(second)) return false;
  std::error_code error;
  if (!fs::exists(first, error)) return resolved(first) == resolved(second);
  return fs::is_regular_file(first, error) && fs::equivalent(first, second, error);
}

}  // namespace flowfront::io
