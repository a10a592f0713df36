#include "runtime/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <boost/crc.hpp>
#include <charconv>

#include "model/messages.hpp"
#include "system/plain_files.hpp"
#include "system/replacement.hpp"

namespace flowfront::runtime {
namespace {

constexpr std::string_view magic = "flowfront-checkpoint ";
/// Lengths and checksums are written in so many hexadecimal digits.
constexpr std::size_t digits = 16;
/// The first line, the fingerprint, the length, and a checksum of those.
constexpr std::size_t header_size = magic.size() + 2 + 3 * digits;
/// A record is one of these letters, its length, its bytes, and a checksum of all three.
constexpr char batch_record = 'B';
constexpr char state_record = 'S';
constexpr char value_record = 'V';
constexpr std::size_t record_head_size = 1 + digits;
/// Records are gathered into writes of about this size.
constexpr std::size_t write_size = 1 << 20;

std::string hexadecimal(std::uint64_t number) { return fmt::format("{:016x}", number); }

std::uint64_t number_at(std::string_view bytes, std::size_t offset) {
  std::uint64_t number = 0;
  std::from_chars(bytes.data() + offset, bytes.data() + offset + digits, number, 16);
  return number;
}

/// Checks the checksum with which the bytes end, and returns the rest.
std::string_view checked(std::string_view bytes) {
  if (bytes.size() < digits) refuse_input("it is damaged");
  const std::string_view content = bytes.substr(0, bytes.size() - digits);
  if (!bytes.ends_with(hexadecimal(checksum(content)))) refuse_input("it is damaged: its checksum is wrong");
  return content;
}

void add_record(char letter, std::string_view bytes, Bytes& out) {
  const std::size_t start = out.size();
  out.append(1, letter).append(hexadecimal(bytes.size())).append(bytes);
  out += hexadecimal(checksum(std::string_view(out).substr(start)));
}

int version_of(std::string_view start) {
  const std::size_t line_end = start.find('\n');
  if (!start.starts_with(magic) || line_end == std::string_view::npos)
    refuse_input("it is not a flowfront checkpoint");
  int version = 0;
  std::from_chars(start.data() + magic.size(), start.data() + line_end, version);
  if (version > Checkpoint::present_version) {
    refuse_input("it has format version {}, and this release reads up to {}", version,
                 Checkpoint::present_version);
  }
  if (version < 1) refuse_input("it is damaged");
  return version;
}

}  // namespace

std::uint64_t checksum(std::string_view bytes) {
  boost::crc_optimal<64, 0x42f0e1eba9ea3693, ~0ULL, ~0ULL, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

bool is_checkpoint_of(const std::filesystem::path& path, std::uint64_t fingerprint) {
  try {
    const Descriptor file(std::filesystem::is_regular_file(path) ? ::open(path.c_str(), O_RDONLY | O_CLOEXEC)
                                                                 : -1);
    return file && read_at(file, header_size - 3 * digits, digits) == hexadecimal(fingerprint);
  } catch (const std::system_error&) {
    return false;
  }
}

CheckpointFile::CheckpointFile(std::filesystem::path path, std::uint64_t fingerprint)
    : path_(std::move(path)), target_(link_target(path_)), fingerprint_(fingerprint), lock_(target_) {
  if (lock_.state() == Locking::refused) {
    refuse_input("{}: another run is using this checkpoint; wait for it, or name another file",
                 path_.string());
  }
  stamp_ = stamp();
}

std::optional<Checkpoint> CheckpointFile::load(BatchStore& batches) {
  std::error_code ignored;
  const std::filesystem::file_type type = std::filesystem::status(path_, ignored).type();
  if (type == std::filesystem::file_type::not_found) return std::nullopt;
  std::string reason;
  try {
    if (type != std::filesystem::file_type::regular) refuse_input("it is not a readable file");
    const Descriptor file(::open(path_.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file) refuse_input("{}", system_reason());
    const std::size_t size = std::filesystem::file_size(path_);
    const int version = version_of(read_at(file, 0, header_size));
    if (version < Checkpoint::first_log_version) return read_whole(read_at(file, 0, size), version);
    return read_log(file, size, batches);
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::input) throw;
    reason = error.what();
  } catch (const std::system_error& error) {
    reason = error.code().message();
  }
  refuse_input("{}: cannot resume from this checkpoint: {}; it was left untouched", path_.string(), reason);
}

void CheckpointFile::require_fingerprint(std::uint64_t stored) const {
  if (stored != fingerprint_) refuse_input("it belongs to another instance or request");
}

Checkpoint CheckpointFile::read_whole(std::string_view bytes, int version) const {
  const std::string_view content = checked(bytes);
  Decoder in(content.substr(content.find('\n') + 1));
  require_fingerprint(in.next<std::uint64_t>());
  Checkpoint checkpoint{.version = version};
  in.get(std::tie(checkpoint.books, checkpoint.old_tasks));
  return checkpoint;
}

Checkpoint CheckpointFile::read_log(const Descriptor& file, std::size_t file_size, BatchStore& batches) {
  const Bytes head = read_at(file, 0, header_size);
  if (checked(head).size() + digits != header_size) refuse_input("it is damaged");
  require_fingerprint(number_at(head, header_size - 3 * digits));
  Contents contents{number_at(head, header_size - 2 * digits)};
  // A save that was cut off leaves the start of a record, or zeros after a power cut.
  const Bytes excess = contents.length <= file_size ? read_at(file, contents.length, 1) : "?";
  if (!excess.empty() && excess[0] != batch_record && excess[0] != state_record &&
      excess[0] != value_record && excess[0] != '\0')
    refuse_input("it is damaged: its length is wrong");
  Bytes state;
  Checkpoint::Values values;
  for (std::size_t offset = header_size; offset < contents.length;) {
    const std::size_t left = contents.length - offset;
    if (left < record_head_size + digits) refuse_input("it is damaged");
    const std::size_t size = number_at(read_at(file, offset, record_head_size), 1);
    if (size > left - record_head_size - digits) refuse_input("it is damaged");
    const Bytes record = read_at(file, offset, record_head_size + size + digits);
    const std::string_view bytes = checked(record).substr(record_head_size);
    if (record[0] == batch_record) {
      batches.add(Bytes(bytes));
    } else if (record[0] == value_record) {
      Decoder in(bytes);
      const auto name = in.next<std::uint64_t>();
      values[name] = std::make_shared<const Bytes>(in.rest());
    } else {
      state = bytes;
    }
    contents.replaceable_bytes += record[0] == batch_record ? 0 : size;
    offset += record.size();
  }
  contents.batches = batches.size();
  Decoder in(state);
  auto checkpoint = in.next<Checkpoint>();
  std::vector<std::uint64_t> names;
  if (!in.rest().empty()) in.get(std::tie(checkpoint.steps, names));
  for (const std::uint64_t name : names) {
    Decoder::require(values.contains(name));
    checkpoint.values[name] = values[name];
  }
  contents.values = checkpoint.values;
  if (excess.empty()) contents_ = contents;
  return checkpoint;
}

std::string CheckpointFile::header(std::size_t length) const {
  const std::string text = fmt::format("{}{}\n{}{}", magic, Checkpoint::present_version,
                                       hexadecimal(fingerprint_), hexadecimal(length));
  return text + hexadecimal(checksum(text));
}

// A resumed run gives the same names to other values, so the name alone does not tell.
bool CheckpointFile::Contents::has(std::uint64_t name, const std::shared_ptr<const Bytes>& bytes) const {
  const auto stored = values.find(name);
  return stored != values.end() && (stored->second == bytes || *stored->second == *bytes);
}

CheckpointFile::Contents CheckpointFile::append(const Descriptor& file, Contents contents,
                                                const Checkpoint& checkpoint, const BatchStore& batches) {
  Bytes records;
  const auto write = [&] {
    write_at(file, contents.length, records);
    contents.length += records.size();
    bytes_written_ += records.size();
    records.clear();
  };
  for (; contents.batches < batches.size(); ++contents.batches) {
    add_record(batch_record, batches.at(contents.batches), records);
    if (records.size() >= write_size) write();
  }
  std::vector<std::uint64_t> names;
  for (const auto& [name, bytes] : checkpoint.values) {
    names.push_back(name);
    if (contents.has(name, bytes)) continue;
    add_record(value_record, encode(name) + *bytes, records);
    contents.replaceable_bytes += bytes->size();
    if (records.size() >= write_size) write();
  }
  contents.values = checkpoint.values;
  const Bytes state = encode(checkpoint, checkpoint.steps, names);
  add_record(state_record, state, records);
  write();
  contents.replaceable_bytes += state.size();
  return contents;
}

std::string CheckpointFile::stamp() const {
  try {
    const Descriptor file(::open(target_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    const std::size_t size = size_of(file);
    return hexadecimal(size) + read_at(file, size - std::min(size, digits), digits);
  } catch (const std::system_error&) {
    return {};
  }
}

void CheckpointFile::save(const Checkpoint& checkpoint, const BatchStore& batches) {
  const auto fail = [this](std::string_view reason) {
    throw Error(Error::Cause::system,
                fmt::format("{}: cannot save the checkpoint: {}", path_.string(), reason));
  };
  try {
    if (const std::string found = stamp(); !found.empty() && found != stamp_) throw SecondWriter();
    write(checkpoint, batches);
    stamp_ = stamp();
  } catch (const SecondWriter& error) {
    fail(error.what());
  } catch (const std::system_error& error) {
    stamp_ = stamp();
    fail(error.code().message());
  }
}

void CheckpointFile::write(const Checkpoint& checkpoint, const BatchStore& batches) {
  const std::optional<Contents> old = std::exchange(contents_, std::nullopt);
  std::size_t dead_bytes = old ? old->replaceable_bytes : 0;
  for (const auto& [name, bytes] : checkpoint.values)
    dead_bytes -= old && old->has(name, bytes) ? bytes->size() : 0;
  // Without a lock, another run could be appending too.
  const bool appends = old && lock_.state() == Locking::held && 2 * dead_bytes < old->length;
  const Descriptor file(appends ? ::open(target_.c_str(), O_WRONLY | O_CLOEXEC) : -1);
  bool must_undo = file && ::lseek(file.get(), 0, SEEK_END) == static_cast<off_t>(old->length);
  try {
    if (must_undo) {
      const Contents contents = append(file, *old, checkpoint, batches);
      make_durable(file);
      must_undo = false;
      write_at(file, 0, header(contents.length));
      make_durable(file);
      contents_ = contents;
      return;
    }
    Replacement next(target_, target_.native() + ".saving");
    const Contents contents = append(next.file(), {header_size}, checkpoint, batches);
    write_at(next.file(), 0, header(contents.length));
    next.commit();
    contents_ = contents;
  } catch (...) {
    if (must_undo && ::ftruncate(file.get(), static_cast<off_t>(old->length)) == 0) contents_ = old;
    throw;
  }
}

void CheckpointFile::remove() const {
  std::error_code ignored;
  std::filesystem::remove(target_, ignored);
}

}  // namespace flowfront::runtime
