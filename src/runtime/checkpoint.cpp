#include "runtime/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <boost/crc.hpp>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <fstream>
#include <sstream>

namespace flowfront::runtime {
namespace {

constexpr std::string_view magic = "flowfront-checkpoint ";
constexpr std::size_t checksum_digits = 16;

std::string checksum_text(std::string_view bytes) { return fmt::format("{:016x}", checksum(bytes)); }

[[noreturn]] void refuse(const std::string& reason) { throw Error(Error::Cause::input, reason); }

/// Returns false with `errno` set.
bool write_durably(const std::filesystem::path& path, std::string_view bytes) {
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0) return false;
  while (!bytes.empty()) {
    const ssize_t written = write(file, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) break;
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
  const bool durable = bytes.empty() && fsync(file) == 0;
  const int cause = errno;
  if (close(file) != 0) return false;
  errno = cause;
  return durable;
}

void sync_folder_of(const std::filesystem::path& path) {
  const int folder = open(path.has_parent_path() ? path.parent_path().c_str() : ".", O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  fsync(folder);  // some file systems cannot, and the rename is atomic all the same
  close(folder);
}

}  // namespace

std::uint64_t checksum(std::string_view bytes) {
  boost::crc_optimal<64, 0x42f0e1eba9ea3693, ~0ULL, ~0ULL, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

Bytes encode_checkpoint(const Checkpoint& checkpoint) {
  Bytes bytes = fmt::format("{}{}\n", magic, Checkpoint::version);
  Encoder(bytes).put(checkpoint);
  bytes += checksum_text(bytes);
  return bytes;
}

Checkpoint decode_checkpoint(std::string_view bytes) {
  const std::size_t line_end = bytes.find('\n');
  if (!bytes.starts_with(magic) || line_end == std::string_view::npos)
    refuse("it is not a flowfront checkpoint");
  int version = 0;
  std::from_chars(bytes.data() + magic.size(), bytes.data() + line_end, version);
  if (version > Checkpoint::version) {
    refuse(fmt::format("it has format version {}, and this release reads up to {}", version,
                       Checkpoint::version));
  }
  if (version < 1 || bytes.size() <= line_end + checksum_digits) refuse("it is damaged");
  const std::string_view content = bytes.substr(0, bytes.size() - checksum_digits);
  if (!bytes.ends_with(checksum_text(content))) refuse("it is damaged: its checksum is wrong");
  return decode<Checkpoint>(content.substr(line_end + 1));
}

std::optional<Checkpoint> load_checkpoint(const std::filesystem::path& path, std::uint64_t fingerprint) {
  std::error_code ignored;
  const std::filesystem::file_type type = std::filesystem::status(path, ignored).type();
  if (type == std::filesystem::file_type::not_found) return std::nullopt;
  try {
    if (type != std::filesystem::file_type::regular) refuse("it is not a readable file");
    const std::ifstream file(path, std::ios::binary);
    if (!file) refuse(std::strerror(errno));
    std::ostringstream bytes;
    bytes << file.rdbuf();
    Checkpoint checkpoint = decode_checkpoint(bytes.view());
    if (checkpoint.fingerprint != fingerprint) refuse("it belongs to another instance or request");
    return checkpoint;
  } catch (const Error& error) {
    refuse(fmt::format("{}: cannot resume from this checkpoint: {}; it was left untouched", path.string(),
                       error.what()));
  }
}

void save_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint) {
  std::error_code ignored;
  const std::filesystem::path target = is_symlink(path, ignored) ? weakly_canonical(path, ignored) : path;
  std::filesystem::path draft = target;
  draft += ".saving";
  if (!write_durably(draft, encode_checkpoint(checkpoint)) || rename(draft.c_str(), target.c_str()) != 0) {
    const std::string cause = std::strerror(errno);
    std::filesystem::remove(draft, ignored);
    throw Error(Error::Cause::system,
                fmt::format("{}: cannot save the checkpoint: {}", path.string(), cause));
  }
  sync_folder_of(target);
}

}  // namespace flowfront::runtime
