#include "runtime/batch_store.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include "system/plain_files.hpp"
#include "system/replacement.hpp"

namespace flowfront::runtime {
namespace {

[[noreturn]] void fail_to_spill(const Spilling& spilling, const std::system_error& error) {
  throw Error(Error::Cause::system,
              fmt::format("{}: cannot keep the points that do not fit into memory there: {}",
                          spilling.folder.string(), error.code().message()));
}

std::uint32_t crc_of(std::string_view bytes) {
  return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace

void BatchStore::add(Bytes batch) {
  if (!file_ && (!spilling_ || held_bytes_ + batch.size() <= spilling_->most_bytes_in_memory)) {
    held_bytes_ += batch.size();
    held_.push_back(std::move(batch));
    return;
  }
  try {
    if (!file_) file_ = nameless_file_in(spilling_->folder);
    write_all(file_, batch);
  } catch (const std::system_error& error) {
    fail_to_spill(*spilling_, error);
  }
  spilled_.push_back({(spilled_.empty() ? 0 : spilled_.back().end) + batch.size(), crc_of(batch)});
}

Bytes BatchStore::at(std::size_t index) const {
  if (index < held_.size()) return held_[index];
  index -= held_.size();
  const std::size_t start = index > 0 ? spilled_[index - 1].end : 0;
  Bytes batch;
  try {
    batch = read_at(file_, start, spilled_[index].end - start);
  } catch (const std::system_error& error) {
    fail_to_spill(*spilling_, error);
  }
  if (crc_of(batch) == spilled_[index].checksum) return batch;
  throw LostBatch(Error::Cause::system, fmt::format("{}: the points that did not fit into memory came back "
                                                    "damaged from there; the disk may be full or faulty",
                                                    spilling_->folder.string()));
}

}  // namespace flowfront::runtime
