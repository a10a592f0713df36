// The one store of results: batches of bytes that are only ever added. Past a limit they go to a file, so an
// answer may be larger than the memory. The runtime does not look inside them.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "model/bytes.hpp"
#include "system/descriptor.hpp"

namespace flowfront::runtime {

struct Spilling {
  std::filesystem::path folder{};  ///< gets a file that has no name, and so is gone when the run ends
  /// Far less than any node's memory, and more than most answers need.
  std::size_t most_bytes_in_memory = 64 << 20;
};

/// The file did not give back what it was given, so the run can have no answer.
struct LostBatch : Error {
  using Error::Error;
};

class BatchStore {
 public:
  /// Without `spilling`, all batches stay in memory.
  explicit BatchStore(std::optional<Spilling> spilling = {}) : spilling_(std::move(spilling)) {}

  [[nodiscard]] std::size_t size() const { return held_.size() + spilled_.size(); }
  /// These two throw `Error` if the file fails, or `LostBatch`.
  void add(Bytes batch);
  [[nodiscard]] Bytes at(std::size_t index) const;

 private:
  struct Spilled {
    std::size_t end = 0;
    std::uint32_t checksum = 0;
  };

  std::optional<Spilling> spilling_;
  std::vector<Bytes> held_;  ///< the first batches
  std::size_t held_bytes_ = 0;
  Descriptor file_;
  std::vector<Spilled> spilled_;
};

}  // namespace flowfront::runtime
