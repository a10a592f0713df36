// The number of supported efficient flows: per face the product of its blocks' numbers, added up with the
// faces' multiplicities.
#pragma once

#include "model/work_list.hpp"
#include "solver/faces/face_list.hpp"
#include "solver/faces/programme.hpp"
#include "solver/paper/partition_walk.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// The count of one block. A wide block can have few flows and a narrow one very many, so short tries of the
/// programme and of a visit to every flow come first. Then the programme gets all the memory that it may
/// have, and the visit is the last resort.
struct BlockCount {
  enum class Stage : std::uint8_t { short_programme, short_visit, long_programme, long_visit };

  BlockPlace place{};
  Circulation block{};
  Stage stage = Stage::short_programme;
  PartitionWalk visit{};
  Int visit_steps = 0;
  std::optional<CountProgramme> programme{};

  [[nodiscard]] Int steps() const { return 200 * Int{block.arcs()}; }
  /// Each returns whether `count` is now the block's.
  bool run_programme(BigInt& count, Turn& turn);
  bool visit_flows(BigInt& count, Turn& turn);
};

class BlockCountTask final : public ListTask<BlockCountTask, BlockCount> {
 public:
  static constexpr std::string_view name = "count of blocks";

  using ListTask::ListTask;
  auto fields() { return std::tie(items_, present_, counts); }
  void suspend() {
    if (present_) present_->visit.suspend();
  }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  std::map<BlockPlace, BigInt> counts;
};

class CountTask final : public StoredTask<CountTask> {
 public:
  static constexpr std::string_view name = "count of faces";

  CountTask() = default;
  explicit CountTask(FaceList faces) : faces_(std::move(faces.faces)) {}
  auto fields() { return std::tie(faces_, counts_); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;
  void report_early(Turn& turn) override { report(turn, CountedFlows{0, counted().most_on_one_face}); }

 private:
  [[nodiscard]] CountedFlows counted() const;

  std::vector<ReducedFace> faces_;
  std::vector<std::vector<BigInt>> counts_;  ///< per face and block, once the blocks are forked
};

}  // namespace flowfront
