#include "solver/fronts/pack_task.hpp"

#include "solver/workbench/workbench.hpp"

namespace flowfront {

Int GrownPiece::steps() const {
  constexpr Int steps_per_point = 15;
  constexpr Int bytes_per_point = 5;
  Int points = old->size();
  for (const Bytes& list : lists) points += std::ssize(list) / bytes_per_point + 1;
  return steps_per_point * points;
}

PackTask::PackTask(const Archive& archive, NewPoints points, std::vector<int> bits)
    : ListTask({std::move(bits), archive.size()}, {}) {
  std::vector<GrownPiece> pieces;
  for (auto& [index, lists] : points) pieces.push_back({index, archive.piece(index), std::move(lists)});
  items_ = WorkList(std::move(pieces));
}

// An early round may bring ten times the points, and one worker packs each piece. So a small archive has
// small pieces. With two objectives, other stretches keep the workers busy.
int PackTask::most_in_piece(const Tuning& tuning) const {
  constexpr int wanted_pieces = 32;
  constexpr int most_shrinking = 16;
  if (inputs_.bits.size() == 2) return tuning.points_in_piece;
  return static_cast<int>(std::clamp<Int>(inputs_.archived / wanted_pieces,
                                          ceil_div(tuning.points_in_piece, most_shrinking),
                                          tuning.points_in_piece));
}

Progress PackTask::advance(Turn& turn) {
  return work_through(turn, [&](const GrownPiece& piece) {
    PointList points;
    piece.old->append_to(points);
    for (const Bytes& list : piece.lists) append_compressed(list, points);
    replacements.try_emplace(piece.index, points, inputs_.bits, most_in_piece(bench_of(turn).tuning()));
    turn.spend(piece.steps());
    return true;
  });
}

}  // namespace flowfront
