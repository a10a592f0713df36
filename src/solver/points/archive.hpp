// The points that a search knows at the start of a round.
//
// Objective space is cut into cells as by a k-d tree, and each cell's points are packed as one piece. So new
// points can be dealt to their cells by whoever finds them, and the pieces can be packed again independently.
// A piece that gets no new point stays the same object, which is neither sent nor saved again.
#pragma once

#include <map>

#include "model/circulation.hpp"
#include "model/shared.hpp"
#include "solver/points/packed_points.hpp"

namespace flowfront {

/// New points by the piece that they belong to, each list `compressed`.
using NewPoints = std::map<int, std::vector<Bytes>>;

void append(NewPoints& all, NewPoints more);

class Archive {
 public:
  using Piece = SharedPart<PackedPoints>;

  /// Where the last hit was. Queries that follow each other are alike, so most end there.
  struct Finger {
    int piece = 0;
    int leaf = 0;
  };

  /// One piece without points.
  Archive();
  /// Drops repeats, and cuts cells until none has more than `most_in_piece` points.
  Archive(const PointList& points, const std::vector<int>& bits, int most_in_piece);
  /// The archive in which some pieces have given way to whole archives.
  [[nodiscard]] Archive with(const std::map<int, Archive>& replacements) const;

  void write_to(Encoder& out) const;
  void read_from(Decoder& in);

  [[nodiscard]] Int size() const;
  [[nodiscard]] const Piece& piece(int index) const { return pieces_[index]; }
  [[nodiscard]] PointList points() const;
  /// Sorts the points by the piece that each would join, and leaves the archive unchanged.
  [[nodiscard]] NewPoints deal(const PointList& points) const;

  /// True if some point is nowhere above the query.
  [[nodiscard]] bool covers(const Int* query, Finger& finger) const {
    if (pieces_[finger.piece]->covers(query, finger.leaf)) return true;
    const int tried = finger.piece;
    return pieces_.size() > 1 && ideals_->find_under(query, [&](int index) {
      return index != tried && pieces_[index]->find_under(query, [&](int point) {
        finger = {index, point / PackedPoints::fan_out};
        return true;
      });
    });
  }
  [[nodiscard]] bool dominates(const Int* query) const;
  /// Appends the costs of all points that are nowhere above the query.
  void list_under(const Int* query, std::vector<Int>& costs) const;

 private:
  /// In preorder, so the lower side follows its cut. A cell that is not cut has no axis, and a piece.
  struct Cut {
    int axis = none;
    Int at = 0;    ///< the least cost on the higher side
    int link = 0;  ///< the higher side, or the piece
  };

  void cut(const PointList& points, std::span<int> members, const std::vector<int>& bits, int most_in_piece);
  void copy(const Archive& source, int cell, const std::map<int, Archive>& replacements);
  void add_piece(Piece piece);
  void index_pieces();

  std::vector<Cut> cuts_;
  std::vector<Piece> pieces_;
  std::shared_ptr<const PackedPoints> ideals_;  ///< of the pieces, if there are several
};

}  // namespace flowfront
