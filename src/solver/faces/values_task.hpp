// The supported points of some faces of two objectives: the values of every block, and then their sums.
#pragma once

#include "model/work_list.hpp"
#include "solver/faces/face_batch.hpp"

namespace flowfront {

struct BlockSearch {
  BlockPlace place{};
  ValueSearch search{};

  [[nodiscard]] Int steps() const { return search.expected_steps(); }
};

/// Finds the values of some blocks, as far as that is cheap or the method's own work.
class BlockTask final : public ListTask<BlockTask, BlockSearch, Shared<FaceList>> {
 public:
  static constexpr std::string_view name = "values of blocks";
  struct Result {
    BlockValues values{};
    Doubts doubts{};
  };

  using ListTask::ListTask;
  auto fields() { return std::tie(inputs_, items_, present_, results); }
  void suspend();

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override;
  void give_away(Turn& turn) override;
  void report_early(Turn& turn) override;

  std::map<BlockPlace, Result> results;

 private:
  void close_log();

  std::optional<ValueLog> log_;  ///< of the present block
};

/// Publishes the points. It also answers with them if the unsupported points are to follow.
class ValuesTask final : public StoredTask<ValuesTask> {
 public:
  static constexpr std::string_view name = "values of faces";

  ValuesTask() = default;
  explicit ValuesTask(FaceList faces) : faces_(std::move(faces)) {}
  auto fields() { return std::tie(stage_, faces_, values_, doubts_, sum_, points); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;
  void report_early(Turn& turn) override;

  std::vector<FacePoints> points;

 private:
  enum class Stage : std::uint8_t { blocks, holes, sums };

  void fork_blocks(Turn& turn);
  void fork_holes(Turn& turn);

  Stage stage_ = Stage::blocks;
  Shared<FaceList> faces_;
  std::vector<std::vector<BlockValues>> values_;
  std::map<BlockPlace, Doubts> doubts_;
  std::optional<BlockSum> sum_;  ///< of the face after those of `points`
};

}  // namespace flowfront
