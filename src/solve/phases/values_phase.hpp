#pragma once

#include "solve/phases/sweep_phase.hpp"
#include "solver/points/block_sum.hpp"
#include "solver/values/block_values.hpp"

namespace flowfront {

struct ValuesItem {
  BlockCursor place{};
  Int unit = 0;  ///< of the first cost, once the search has started
  ValueSearch search{};

  auto fields() { return std::tie(place, unit, search); }
};

struct ValuesResult {
  BlockCursor place{};
  Int unit = 0;
  FoundValues found{};
  Doubts doubts{};

  auto fields() { return std::tie(place, unit, found, doubts); }
};

struct BlockDoubts {
  BlockCursor place{};
  Doubts doubts{};

  auto fields() { return std::tie(place, doubts); }
};

/// What is known of one block.
struct BlockValues {
  Int unit = 0;
  FoundValues found{{{0, 0}}};

  auto fields() { return std::tie(unit, found); }
};

struct ValuesState {
  BlockCursor cursor{};
  std::vector<std::vector<BlockValues>> faces{};

  auto fields() { return std::tie(cursor, faces); }
};

/// A face's points are its anchor plus these first costs. Faces without an entry have only their ends.
BlockSum sum_of_blocks(const std::vector<BlockValues>& blocks, bool splittable, const Stop& stop);

/// The values other than 0, in all blocks of all faces. Each gives at least one more point.
Int count_block_values(const std::vector<std::vector<BlockValues>>& faces);

/// The supported points of two objectives: the values of every block of every face.
class ValuesPhase final : public TypedPhase<ValuesItem, ValuesResult, ValuesState> {
 public:
  ValuesPhase(const Workbench& bench, SweepPhase& sweep) : TypedPhase(bench), sweep_(sweep) {}

  /// Per face of the sweep; empty before the phase has started.
  std::vector<std::vector<BlockValues>>& faces() { return state_.faces; }
  [[nodiscard]] const std::vector<BlockDoubts>& doubts() const { return doubts_; }
  void add_values(BlockCursor place, const FoundValues& found);
  void save(Encoder& out) override;
  void load(Decoder& in) override;
  [[nodiscard]] Int backlog() const override;
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<ValuesItem> work(ValuesItem item, ValuesResult& result, const Slice& slice,
                               Effort& effort) const override;
  std::optional<ValuesItem> next(const Stop& stop) override;
  void take(ValuesResult result) override;

  SweepPhase& sweep_;
  std::vector<BlockDoubts> doubts_;
};

}  // namespace flowfront
