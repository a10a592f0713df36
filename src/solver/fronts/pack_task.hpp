#pragma once

#include "model/work_list.hpp"
#include "solver/points/archive.hpp"
#include "solver/workbench/tuning.hpp"

namespace flowfront {

/// Packs some pieces of an archive again, with their new points.
class PackTask final : public StoredTask<PackTask> {
 public:
  static constexpr std::string_view name = "packing";

  PackTask() = default;
  /// `bits` are as for `Archive`.
  PackTask(const Archive& archive, NewPoints points, std::vector<int> bits);
  auto fields() { return std::tie(bits_, archived_, pieces_, replacements); }

  Progress advance(Turn& turn) override;
  [[nodiscard]] Offer offer() const override { return {pieces_.spare_steps(false)}; }
  void give_away(Turn& turn) override;
  /// Copying a piece a few times takes a good part of the time to pack it.
  [[nodiscard]] double share_of_sending() const override { return 0.25; }

  std::map<int, Archive> replacements;

 private:
  struct Piece {
    int index = 0;
    Archive::Piece old{};
    std::vector<Bytes> lists{};

    [[nodiscard]] Int steps() const;
  };

  [[nodiscard]] int most_in_piece(const Tuning& tuning) const;

  std::vector<int> bits_;
  Int archived_ = 0;  ///< the points of the whole archive, before these
  WorkList<Piece> pieces_;
};

}  // namespace flowfront
