#pragma once

#include "model/work_list.hpp"
#include "solver/points/archive.hpp"
#include "solver/workbench/tuning.hpp"

namespace flowfront {

struct GrownPiece {
  int index = 0;
  Archive::Piece old{};
  std::vector<Bytes> lists{};  ///< of its new points

  [[nodiscard]] Int steps() const;
};

struct PackInputs {
  std::vector<int> bits{};  ///< as for `Archive`
  Int archived = 0;         ///< the size of the whole archive without the new points
};

/// Packs some pieces of an archive again, with their new points.
class PackTask final : public ListTask<PackTask, GrownPiece, PackInputs> {
 public:
  static constexpr std::string_view name = "packing";

  using ListTask::ListTask;
  PackTask(const Archive& archive, NewPoints points, std::vector<int> bits);
  auto fields() { return std::tie(inputs_, items_, present_, replacements); }

  Progress advance(Turn& turn) override;
  /// Copying a piece a few times takes a good part of the time to pack it.
  [[nodiscard]] double share_of_sending() const override { return 0.25; }

  std::map<int, Archive> replacements;

 private:
  [[nodiscard]] int most_in_piece(const Tuning& tuning) const;
};

}  // namespace flowfront
