#pragma once

#include "solve/phases/faces.hpp"
#include "solve/phases/phase.hpp"
#include "solver/values/block_count.hpp"

namespace flowfront {

struct CountItem {
  BlockCursor place{};
  CountSearch search{};

  auto fields() { return std::tie(place, search); }
};

struct CountResult {
  BlockCursor place{};
  std::string count{};

  auto fields() { return std::tie(place, count); }
};

struct CountState {
  BlockCursor cursor{};
  std::vector<std::vector<std::string>> counts{};  ///< per face and block, in decimal

  auto fields() { return std::tie(cursor, counts); }
};

/// The number of supported efficient flows: per face the product of its blocks' numbers, added up with
/// the faces' multiplicities.
class CountPhase final : public TypedPhase<CountItem, CountResult, CountState> {
 public:
  CountPhase(const Workbench& bench, std::function<const FaceList&()> faces)
      : TypedPhase(bench), faces_(std::move(faces)) {}

  /// Unless the phase is `complete`, a lower bound: the most that any one face is known to have.
  [[nodiscard]] std::string total(bool complete) const;
  [[nodiscard]] Int backlog() const override { return count_of(faces_().faces) - state_.cursor.face; }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<CountItem> work(CountItem item, CountResult& result, const Slice& slice,
                              Effort& effort) const override;
  std::optional<CountItem> next(const Stop& stop) override;
  void take(CountResult result) override;

  std::function<const FaceList&()> faces_;
};

}  // namespace flowfront
