#include "solver/points/archive.hpp"

#include "model/invariant.hpp"

namespace flowfront {

void append(NewPoints& all, NewPoints more) {
  for (auto& [piece, lists] : more) std::ranges::move(lists, std::back_inserter(all[piece]));
}

Archive::Archive() { add_piece(Piece(PackedPoints())); }

Archive::Archive(const PointList& points, const std::vector<int>& bits, int most_in_piece) {
  std::vector<int> members = distinct_among(points);
  cut(points, members, bits, most_in_piece);
  index_pieces();
}

void Archive::add_piece(Piece piece) {
  cuts_.push_back({.link = count_of(pieces_)});
  pieces_.push_back(std::move(piece));
}

void Archive::cut(const PointList& points, std::span<int> members, const std::vector<int>& bits,
                  int most_in_piece) {
  if (count_of(members) <= most_in_piece) {
    PointList own;
    for (const int member : members) own.push_back(points[member]);
    return add_piece(Piece(PackedPoints(own, bits)));
  }
  const int axis = widest_axis(bits, members.size(), [&](std::size_t i) { return points[members[i]]; });
  const auto cost = [&](int member) { return points[member][axis]; };
  const auto middle = members.begin() + std::ssize(members) / 2;
  std::ranges::nth_element(members, middle, {}, cost);
  // The points differ along the axis, so this leaves some on each side.
  const Int at = std::max(cost(*middle), cost(std::ranges::min(members, {}, cost)) + 1);
  const std::size_t lower =
      std::partition(members.begin(), members.end(), [&](int member) { return cost(member) < at; }) -
      members.begin();
  const int place = count_of(cuts_);
  cuts_.push_back({axis, at});
  cut(points, members.first(lower), bits, most_in_piece);
  cuts_[place].link = count_of(cuts_);
  cut(points, members.subspan(lower), bits, most_in_piece);
}

Archive Archive::with(const std::map<int, Archive>& replacements) const {
  Archive next;
  next.cuts_.clear();
  next.pieces_.clear();
  next.copy(*this, 0, replacements);
  next.index_pieces();
  check_invariant("each point lies in the cell of its piece", [&] {
    return std::ranges::all_of(indices_below(count_of(next.pieces_)), [&](int index) {
      PointList own;
      next.pieces_[index]->append_to(own);
      return std::ranges::all_of(next.deal(own), [&](const auto& dealt) { return dealt.first == index; });
    });
  });
  return next;
}

void Archive::copy(const Archive& source, int cell, const std::map<int, Archive>& replacements) {
  const Cut& original = source.cuts_[cell];
  if (original.axis == none) {
    const auto replacement = replacements.find(original.link);
    return replacement != replacements.end() ? copy(replacement->second, 0, {})
                                             : add_piece(source.pieces_[original.link]);
  }
  const int place = count_of(cuts_);
  cuts_.push_back(original);
  copy(source, cell + 1, replacements);
  cuts_[place].link = count_of(cuts_);
  copy(source, original.link, replacements);
}

void Archive::index_pieces() {
  if (pieces_.size() == 1) return;
  PointList ideals;
  for (const auto& piece : pieces_) ideals.push_back(piece->ideal());
  ideals_ = std::make_shared<const PackedPoints>(ideals, indices_below(count_of(pieces_)),
                                                 usable_instruction_sets().back());
}

void Archive::write_to(Encoder& out) const { out.put(std::tie(cuts_, pieces_)); }

void Archive::read_from(Decoder& in) {
  in.get(std::tie(cuts_, pieces_));
  index_pieces();
}

Int Archive::size() const {
  Int count = 0;
  for (const auto& piece : pieces_) count += piece->size();
  return count;
}

PointList Archive::points() const {
  PointList all;
  for (const auto& piece : pieces_) piece->append_to(all);
  return all;
}

NewPoints Archive::deal(const PointList& points) const {
  std::map<int, PointList> lists;
  for (std::size_t index = 0; index < points.size(); ++index) {
    const Cut* cell = cuts_.data();
    while (cell->axis != none) cell = points[index][cell->axis] < cell->at ? cell + 1 : &cuts_[cell->link];
    lists[cell->link].push_back(points[index]);
  }
  NewPoints dealt;
  for (const auto& [piece, list] : lists) dealt[piece].push_back(compressed(list));
  return dealt;
}

bool Archive::dominates(const Int* query) const {
  const auto in_piece = [&](int index) { return pieces_[index]->dominates(query); };
  return ideals_ ? ideals_->find_under(query, in_piece) : in_piece(0);
}

void Archive::list_under(const Int* query, std::vector<Int>& costs) const {
  const auto in_piece = [&](int index) {
    const PackedPoints& piece = *pieces_[index];
    return piece.find_under(query, [&](int point) {
      costs.resize(costs.size() + piece.width());
      piece.copy_point(point, &costs[costs.size() - piece.width()]);
      return false;
    });
  };
  ideals_ ? ideals_->find_under(query, in_piece) : in_piece(0);
}

}  // namespace flowfront
