#include "runtime/checkpoint.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <fstream>
#include <sstream>

#include "system/replacement.hpp"

namespace flowfront::runtime {
namespace {

constexpr std::string_view magic = "flowfront-checkpoint ";
constexpr std::size_t checksum_digits = 16;

std::string checksum_text(std::string_view bytes) { return fmt::format("{:016x}", checksum(bytes)); }

[[noreturn]] void refuse(const std::string& reason) { throw Error(Error::Cause::input, reason); }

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
  auto checkpoint = decode<Checkpoint>(content.substr(line_end + 1));
  checkpoint.read_version = version;
  return checkpoint;
}

CheckpointFile::CheckpointFile(std::filesystem::path path)
    : path_(std::move(path)), target_(link_target(path_)), lock_(target_) {
  if (lock_.state() == Locking::refused) {
    refuse(fmt::format("{}: another run is using this checkpoint; wait for it, or name another file",
                       path_.string()));
  }
}

std::optional<Checkpoint> CheckpointFile::load(std::uint64_t fingerprint) const {
  std::error_code ignored;
  const std::filesystem::file_type type = std::filesystem::status(path_, ignored).type();
  if (type == std::filesystem::file_type::not_found) return std::nullopt;
  try {
    if (type != std::filesystem::file_type::regular) refuse("it is not a readable file");
    const std::ifstream file(path_, std::ios::binary);
    if (!file) refuse(std::strerror(errno));
    std::ostringstream bytes;
    bytes << file.rdbuf();
    Checkpoint checkpoint = decode_checkpoint(bytes.view());
    if (checkpoint.fingerprint != fingerprint) refuse("it belongs to another instance or request");
    return checkpoint;
  } catch (const Error& error) {
    refuse(fmt::format("{}: cannot resume from this checkpoint: {}; it was left untouched", path_.string(),
                       error.what()));
  }
}

void CheckpointFile::save(const Checkpoint& checkpoint) const {
  try {
    // Under one name, the drafts of killed runs do not pile up. Without a lock, two runs could share it.
    Replacement next(target_, lock_.state() == Locking::held ? target_.native() + ".saving" : "");
    write_all(next.file(), encode_checkpoint(checkpoint));
    next.commit();
  } catch (const std::system_error& error) {
    throw Error(Error::Cause::system,
                fmt::format("{}: cannot save the checkpoint: {}", path_.string(), error.code().message()));
  }
}

void CheckpointFile::remove() const {
  std::error_code ignored;
  std::filesystem::remove(target_, ignored);
}

}  // namespace flowfront::runtime
