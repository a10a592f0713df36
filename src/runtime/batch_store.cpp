#include "runtime/batch_store.hpp"

#include <fmt/format.h>

#include "system/plain_files.hpp"
#include "system/replacement.hpp"

namespace flowfront::runtime {
namespace {

[[noreturn]] void fail_to_spill(const Spilling& spilling, const std::system_error& error) {
  throw Error(Error::Cause::system,
              fmt::format("{}: cannot keep the points that do not fit into memory there: {}",
                          spilling.folder.string(), error.code().message()));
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
  spilled_ends_.push_back((spilled_ends_.empty() ? 0 : spilled_ends_.back()) + batch.size());
}

Bytes BatchStore::at(std::size_t index) const {
  if (index < held_.size()) return held_[index];
  index -= held_.size();
  const std::size_t start = index > 0 ? spilled_ends_[index - 1] : 0;
  try {
    return read_at(file_, start, spilled_ends_[index] - start);
  } catch (const std::system_error& error) {
    fail_to_spill(*spilling_, error);
  }
}

}  // namespace flowfront::runtime
