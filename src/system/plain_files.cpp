#include "system/plain_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>

#include "system/replacement.hpp"

namespace flowfront {

Descriptor nameless_file_in(const std::filesystem::path& folder) {
  std::string name = folder / ".flowfront-points-XXXXXX";
  Descriptor file(::mkostemp(name.data(), O_CLOEXEC));
  require_success(static_cast<bool>(file));
  ::unlink(name.c_str());
  return file;
}

std::size_t size_of(const Descriptor& file) {
  struct stat status {};
  require_success(::fstat(file.get(), &status) == 0);
  return status.st_size;
}

std::string read_at(const Descriptor& file, std::size_t offset, std::size_t size) {
  std::string bytes(size, '\0');
  std::size_t filled = 0;
  while (filled < size) {
    const ssize_t count =
        ::pread(file.get(), &bytes[filled], size - filled, static_cast<off_t>(offset + filled));
    if (count == 0) break;
    require_success(count > 0 || errno == EINTR);
    if (count > 0) filled += count;
  }
  bytes.resize(filled);
  return bytes;
}

void write_at(const Descriptor& file, std::size_t offset, std::string_view bytes) {
  require_success(::lseek(file.get(), static_cast<off_t>(offset), SEEK_SET) >= 0);
  write_all(file, bytes);
}

void make_durable(const Descriptor& file) { require_success(::fsync(file.get()) == 0); }

}  // namespace flowfront
