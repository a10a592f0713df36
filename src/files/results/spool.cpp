#include "files/results/spool.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cstdio>
#include <sstream>

#include "flowfront/error.hpp"
#include "model/messages.hpp"
#include "system/file_lock.hpp"
#include "system/plain_files.hpp"

namespace flowfront::io {

void Spool::Position::advance(std::string_view bytes) {
  if (bytes.empty()) return;
  size += bytes.size();
  crc = static_cast<std::uint32_t>(crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

Spool::Spool(const std::filesystem::path& path)
    : destination_(path), path_(destination_.target.native() + ".spool") {
  if (!destination_.is_file) {
    refuse_input(
        "flows with --checkpoint needs -o FILE, because {} cannot be taken back to a "
        "checkpoint",
        destination_.name);
  }
}

Spool::~Spool() {
  // No checkpoint can refer to a spool that was never marked.
  if (file_ && !marked_) ::unlink(path_.c_str());
}

void Spool::lock(const Descriptor& file) const {
  if (lock_exclusively(file) == Locking::refused) {
    throw Error(Error::Cause::system, fmt::format("another run is writing {}", destination_.name));
  }
}

void Spool::cut_to(Position position) {
  position_ = position;
  if (::ftruncate(file_.get(), static_cast<off_t>(position.size)) != 0) destination_.fail();
  sync_folder_of(path_);
}

void Spool::start() {
  const auto open_and_lock = [this] {
    Descriptor opened(::open(path_.c_str(), O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, anyone_may_edit));
    if (!opened) destination_.fail();
    lock(opened);
    return opened;
  };
  Descriptor file = open_and_lock();
  // Where no lock holds, an earlier run may still append to its file, so this one takes a new file.
  if (size_of(file) > 0 && ::unlink(path_.c_str()) == 0) file = open_and_lock();
  copy_access(destination_.target, file);
  file_ = std::move(file);
  cut_to({});
}

bool Spool::starts_with(const Descriptor& file, Position wanted, const Stop& stop) const {
  constexpr std::uint64_t piece_size = 1 << 20;
  Position seen;
  for (std::string piece; seen.size < wanted.size; seen.advance(piece)) {
    stop.check();
    destination_.attempt(
        [&] { piece = read_at(file, seen.size, std::min(piece_size, wanted.size - seen.size)); });
    if (piece.empty()) return false;
  }
  return seen.crc == wanted.crc;
}

bool Spool::ends_with(char byte) const { return size() > 0 && read_at(file_, size() - 1, 1)[0] == byte; }

void Spool::require_sole_writer(const Descriptor& file, const std::filesystem::path& name,
                                std::uint64_t size) {
  destination_.attempt([&] {
    if (still_has_name(file, name) && size_of(file) == size) return;
    file_ = Descriptor();  // It is the other run's now, and must not be removed.
    throw SecondWriter();
  });
}

void Spool::resume(std::string_view mark, const Stop& stop) {
  Position wanted;
  if (!(std::istringstream(std::string(mark)) >> wanted.size >> wanted.crc)) {
    refuse_input("the checkpoint does not describe an output file");
  }
  for (const std::filesystem::path& candidate : {path_, destination_.target}) {
    Descriptor file(::open(candidate.c_str(), O_RDWR | O_APPEND | O_CLOEXEC));
    if (!file && errno != ENOENT) destination_.fail();
    if (!file) continue;
    lock(file);
    const std::uint64_t size = size_of(file);
    if (!starts_with(file, wanted, stop)) continue;
    require_sole_writer(file, candidate, size);
    if (::rename(candidate.c_str(), path_.c_str()) != 0) destination_.fail();
    file_ = std::move(file);
    marked_ = true;
    cut_to(wanted);
    return;
  }
  refuse_input(
      "{} does not hold the output that the checkpoint continues; put that output back, "
      "or remove the checkpoint to start again",
      destination_.name);
}

void Spool::write(std::string_view text) {
  require_sole_writer(file_, path_, size());
  destination_.attempt([&] { write_all(file_, text); });
  position_.advance(text);
}

std::string Spool::mark() {
  if (::fsync(file_.get()) != 0) destination_.fail();
  require_sole_writer(file_, path_, size());
  marked_ = true;
  return fmt::format("{} {}", position_.size, position_.crc);
}

void Spool::check(const Stop& stop) {
  require_sole_writer(file_, path_, size());
  // NFS shows what another node wrote only in a file that is opened anew.
  const Descriptor again(::open(path_.c_str(), O_RDONLY | O_CLOEXEC));
  if (!again) destination_.fail();
  if (starts_with(again, position_, stop)) return;
  throw Error(Error::Cause::system,
              fmt::format("{} does not hold what was written: another run wrote to it, or the disk lost "
                          "data; remove it and the checkpoint to start again",
                          path_.string()));
}

void Spool::publish() {
  require_sole_writer(file_, path_, size());
  destination_.attempt([this] { move_into_place(file_, path_, destination_.target); });
  file_ = Descriptor();
}

}  // namespace flowfront::io
