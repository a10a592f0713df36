#include "runtime/checkpoint.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <fstream>

#include "fuzzing.hpp"

namespace flowfront::fuzz {
namespace {

constexpr std::uint64_t fingerprint = 7;

std::string sealed(const std::string& text) {
  return fmt::format("{}{:016x}", text, runtime::checksum(text));
}

std::string log_of(const std::string& records) {
  const auto header = [](std::size_t length) {
    return sealed(fmt::format("flowfront-checkpoint {}\n{:016x}{:016x}", runtime::Checkpoint::present_version,
                              fingerprint, length));
  };
  return header(header(0).size() + records.size()) + records;
}

struct ScratchFile {
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / fmt::format("flowfront-fuzz-{}", getpid());

  ~ScratchFile() { std::filesystem::remove(path); }
};

}  // namespace

/// Chance never hits a checksum, so the bytes are also tried as the content of a file that has right ones.
void try_parser(std::string_view bytes) {
  std::string content(bytes.substr(bytes.empty() ? 0 : 1));
  const int framing = bytes.empty() ? 0 : bytes[0] & 3;
  if (framing == 1) content = sealed(content);
  if (framing == 3) content = sealed(fmt::format("S{:016x}{}", content.size(), content));
  const ScratchFile scratch;
  std::ofstream(scratch.path, std::ios::binary) << (framing >= 2 ? log_of(content) : content);

  runtime::CheckpointFile file(scratch.path, fingerprint);
  runtime::BatchStore batches;
  const std::optional<runtime::Checkpoint> loaded = file.load(batches);
  require(loaded.has_value());
  runtime::BatchStore again;
  require(without_error([&] {
    file.save(*loaded, batches);
    return encode(file.load(again)) == encode(loaded) && again.size() == batches.size();
  }));
}

}  // namespace flowfront::fuzz
