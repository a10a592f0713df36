#include "solver/points/search_region.hpp"

#include <utility>

namespace flowfront {
namespace {

template <class T>
void put_rows(Encoder& out, const std::vector<T>& numbers, std::size_t width) {
  out.put(numbers.size());
  out.put_numbers([&](auto put) {
    for (std::size_t i = 0; i < numbers.size(); ++i)
      put(static_cast<Int>(static_cast<std::uint64_t>(numbers[i]) - (i < width ? 0 : numbers[i - width])));
  });
}

template <class T>
void get_rows(Decoder& in, std::vector<T>& numbers, std::size_t width) {
  numbers.resize(in.length());
  for (std::size_t i = 0; i < numbers.size(); ++i)
    numbers[i] = static_cast<T>(in.next<std::uint64_t>() + (i < width ? 0 : numbers[i - width]));
}

}  // namespace

void OpenCorners::write_to(Encoder& out) const {
  out.put(prism);
  put_rows(out, points, objectives());
  put_rows(out, corners, objectives());
}

void OpenCorners::read_from(Decoder& in) {
  in.get(prism);
  get_rows(in, points, objectives());
  get_rows(in, corners, objectives());
}

int OpenCorners::add_point(std::span<const Int> point) {
  points.insert(points.end(), point.begin(), point.end());
  return point_count() - 1;
}

void OpenCorners::add_corner(std::span<const Int> corner) {
  for (int k = 0; k < objectives(); ++k)
    corners.push_back(add_point(point_above(objectives(), k, corner[k])));
}

void OpenCorners::drop_unused_points() {
  OpenCorners used{prism};
  std::vector<int> renumbered(point_count(), none);
  const std::size_t size = objectives();
  for (int& point : corners) {
    if (renumbered[point] == none) renumbered[point] = used.add_point({&points[point * size], size});
    point = renumbered[point];
  }
  points = std::move(used.points);
}

Point point_above(int objectives, int objective, Int bound) {
  Point point(objectives, -far_cost);
  point[objective] = bound + 1;
  return point;
}

SearchRegion::SearchRegion(OpenCorners corners)
    : facts_(std::move(corners)),
      size_(facts_.objectives()),
      unclipped_(facts_.prism.is_all() ? 0 : size_),
      index_(size_ + unclipped_, facts_.prism.bits()),
      slots_(facts_.corners.size() / size_, {.is_new = true}) {
  std::vector<Int> rows;
  rows.reserve(slots_.size() * (size_ + unclipped_ + 1));
  for (int index = 0; index < count_of(slots_); ++index) {
    const Row row = row_of(index);
    rows.insert(rows.end(), row.begin(), row.begin() + size_ + unclipped_);
    rows.push_back(index);
    new_.push_back(index);
  }
  index_.assign(rows);
}

OpenCorners SearchRegion::store() const {
  OpenCorners stored{facts_.prism, facts_.points};
  for (const Handle corner : corners()) {
    const std::span<const int> defining = defining_points(corner);
    stored.corners.insert(stored.corners.end(), defining.begin(), defining.end());
  }
  return stored;
}

SearchRegion::Row SearchRegion::row_of(int index) const {
  Row row{};
  const std::span<const int> defining = defining_points({index});
  for (int k = 0; k < size_; ++k) row[unclipped_ + k] = point(defining[k])[k] - 1;
  if (unclipped_ > 0) facts_.prism.clip(&row[unclipped_], row.data());
  return row;
}

Point SearchRegion::corner(Handle corner) const {
  const Row row = row_of(corner.index);
  return {row.begin(), row.begin() + size_};
}

void SearchRegion::open(const int* defining, int hint) {
  if (free_.empty()) {
    free_.push_back(count_of(slots_));
    slots_.push_back({-1});
    facts_.corners.resize(slots_.size() * size_);
  }
  const int index = free_.back();
  free_.pop_back();
  Slot& slot = slots_[index];
  ++slot.version;
  slot.hint = hint;
  if (!std::exchange(slot.is_new, true)) new_.push_back(index);
  std::copy_n(defining, size_, &facts_.corners[static_cast<std::size_t>(index) * size_]);
  index_.insert(row_of(index).data(), index);
}

void SearchRegion::release(int index) {
  ++slots_[index].version;
  free_.push_back(index);
}

// Every corner over the point is split, even where the prism has clipped the point away: the rule that
// drops a part counts on the other corners having met the same points.
int SearchRegion::add_point(std::span<const Int> added) {
  const int index = facts_.add_point(added);
  const auto over = [&](const Int* row) { return is_within(added, {row + unclipped_, added.size()}); };
  split_.clear();
  index_.erase_if([&](const Int*, const Int* high) { return over(high); },
                  [&](const Int* row, int corner) {
                    if (over(row)) split_.push_back(corner);
                    return !split_.empty() && split_.back() == corner;
                  });
  for (const int parent : split_) {
    std::array<int, max_objectives> defining{};
    std::copy_n(defining_points({parent}).begin(), size_, defining.begin());
    const int hint = slots_[parent].hint;
    release(parent);
    for (int k = 0; k < size_; ++k) {
      bool needed = added[k] > -far_cost;
      for (int other = 0; other < size_; ++other)
        needed &= other == k || point(defining[other])[k] <= added[k];
      if (!needed) continue;
      const int replaced = std::exchange(defining[k], index);
      open(defining.data(), hint);
      defining[k] = replaced;
    }
  }
  return index;
}

std::vector<SearchRegion::Handle> SearchRegion::take_new_corners() {
  std::vector<Handle> open;
  for (const int index : new_) {
    slots_[index].is_new = false;
    if (slots_[index].version % 2 == 0) open.push_back({index, slots_[index].version});
  }
  new_.clear();
  return open;
}

std::vector<SearchRegion::Handle> SearchRegion::corners() const {
  std::vector<Handle> open;
  for (int index = 0; index < count_of(slots_); ++index) {
    if (slots_[index].version % 2 == 0) open.push_back({index, slots_[index].version});
  }
  return open;
}

std::vector<SearchRegion::Handle> SearchRegion::corners_below(std::span<const Int> weights,
                                                              Wide level) const {
  const auto below = [&](const Int* row) { return dot(weights, {row, weights.size()}) <= level; };
  std::vector<Handle> found;
  index_.search([&](const Int* low, const Int*) { return below(low); },
                [&](const Int* row, int index) {
                  if (below(row)) found.push_back({index, slots_[index].version});
                });
  return found;
}

int SearchRegion::close_below(std::span<const Int> weights, Wide level) {
  const auto below = [&](const Int* row) { return dot(weights, {row, weights.size()}) <= level; };
  return index_.erase_if([&](const Int* low, const Int*) { return below(low); },
                         [&](const Int* row, int index) {
                           const bool closes = below(row);
                           if (closes) release(index);
                           return closes;
                         });
}

int SearchRegion::close_within(std::span<const Int> bounds) {
  const auto within = [&](const Int* row) { return is_within({row, bounds.size()}, bounds); };
  return index_.erase_if([&](const Int* low, const Int*) { return within(low); },
                         [&](const Int* row, int index) {
                           const bool closes = within(row);
                           if (closes) release(index);
                           return closes;
                         });
}

void SearchRegion::close(Handle corner) {
  const Row row = row_of(corner.index);
  const std::span<const Int> place(row.data(), size_);
  index_.erase_if(
      [&](const Int* low, const Int* high) {
        return is_within({low, place.size()}, place) && is_within(place, {high, place.size()});
      },
      [&](const Int*, int index) { return index == corner.index; });
  release(corner.index);
}

}  // namespace flowfront
