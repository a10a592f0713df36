// The number of supported efficient flows: per face the product of its blocks' numbers, added up with the
// faces' multiplicities.
#pragma once

#include "model/work_list.hpp"
#include "solver/faces/face_list.hpp"
#include "solver/faces/programme.hpp"
#include "solver/paper/partition_walk.hpp"
#include "solver/workbench/reports.hpp"

namespace flowfront {

/// A wide block can have few flows and a narrow one very many, so short tries of the programme and of a visit
/// to every flow come first. Then the programme gets all the memory that it may have, and the visit is the
/// last resort.
class BlockCountTask final : public StoredTask<BlockCountTask> {
 public:
  static constexpr std::string_view name = "count of blocks";
  struct Work {
    BlockPlace place{};
    Circulation block{};

    [[nodiscard]] Int steps() const { return 200 * Int{block.arcs()}; }
  };

  BlockCountTask() = default;
  explicit BlockCountTask(WorkList<Work> blocks) : blocks_(std::move(blocks)) {}
  auto fields() { return std::tie(blocks_, present_, stage_, programme_, visit_, visit_steps_, counts); }
  void suspend() { visit_.suspend(); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  std::map<BlockPlace, BigInt> counts;

 private:
  enum class Stage : std::uint8_t { short_programme, short_visit, long_programme, long_visit };

  /// Each returns whether the present block is counted.
  bool run_programme(Turn& turn);
  bool visit_flows(Turn& turn);

  WorkList<Work> blocks_;
  std::optional<Work> present_;
  Stage stage_ = Stage::short_programme;
  std::optional<CountProgramme> programme_;
  PartitionWalk visit_;
  Int visit_steps_ = 0;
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

  std::vector<Face> faces_;
  std::vector<std::vector<BigInt>> counts_;  ///< per face and block, once the blocks are forked
};

}  // namespace flowfront
