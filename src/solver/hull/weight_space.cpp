#include "solver/hull/weight_space.hpp"

#include <bit>
#include <cmath>
#include <numeric>
#include <set>

namespace flowfront {

WeightSpace::WeightSpace(const std::vector<int>& bits, std::vector<Point> cell)
    : size_(count_of(bits)), cell_(std::move(cell)) {
  for (const int each : bits) units_.push_back(std::ldexp(1, each));
  for (int k = count_of(cell_); k < size_; ++k) cell_.push_back(unit_weight(size_, k));
}

WeightSpace::Shifted WeightSpace::shifted(std::span<const Int> point) const {
  Shifted numbers{};
  for (int k = 0; k < size_; ++k) numbers[k] = point[k] - origin_[k];
  return numbers;
}

int WeightSpace::add_row(const Int* numbers) {
  rows_.insert(rows_.end(), numbers, numbers + size_);
  column_.push_back(none);
  for (int k = 0; k < size_; ++k) {
    extent_ = std::max(extent_, std::abs(static_cast<double>(numbers[k])) / units_[k]);
  }
  return point_limit() - 1;
}

int WeightSpace::add_vertex(ExactPlane plane, const Indices& tight) {
  if (free_.empty()) {
    free_.push_back(vertex_limit());
    vertices_.emplace_back();
    approximate_.resize(vertices_.size() * (size_ + 1));
  }
  newest_ = free_.back();
  free_.pop_back();
  plane.approximate(units_, &approximate_[static_cast<std::size_t>(newest_) * (size_ + 1)]);
  Vertex& vertex = vertices_[newest_];
  vertex.plane = std::move(plane);
  vertex.tight.assign(tight.begin(), tight.end());
  vertex.neighbours.clear();
  vertex.confirmed = false;
  vertex.side_for = none;
  unconfirmed_.push_back(newest_);
  return newest_;
}

// The first constraints are the cell's walls, each opposite one of its vertices. Only their numbers matter.
void WeightSpace::start(std::span<const Int> point) {
  origin_ = to_point(point);
  const Shifted zero{};
  for (int k = 0; k <= size_; ++k) add_row(zero.data());
  const auto without = [&](int item) {
    Indices rest(size_ + 1);
    std::iota(rest.begin(), rest.end(), 0);
    rest.erase(rest.begin() + item);
    return rest;
  };
  add_vertex(ExactPlane({std::vector<BigInt>(size_), -1}), without(size_));
  for (int k = 0; k < size_; ++k) {
    const Int unit = std::accumulate(cell_[k].begin(), cell_[k].end(), Int{0}, std::gcd<Int, Int>);
    Hyperplane plane;
    for (const Int weight : cell_[k]) plane.weights.emplace_back(weight / unit);
    add_vertex(ExactPlane(plane), without(k));
  }
  for (int vertex = 0; vertex <= size_; ++vertex) vertices_[vertex].neighbours = without(vertex);
}

int WeightSpace::split_edge(int below, int above, int constraint) {
  Indices tight;
  std::set_intersection(vertices_[below].tight.begin(), vertices_[below].tight.end(),
                        vertices_[above].tight.begin(), vertices_[above].tight.end(),
                        std::back_inserter(tight));
  const int vertex =
      add_vertex(ExactPlane::between(vertices_[below].plane, vertices_[above].plane, row(constraint)), tight);
  vertices_[vertex].neighbours = {above};
  Indices& neighbours = vertices_[above].neighbours;
  std::ranges::replace(neighbours, below, vertex);
  return vertex;
}

// Two rays are neighbours if no third is tight wherever both are. Each constraint has a set of bits for the
// rays at which it is tight, so one ray is tested against 64 others at a time.
void WeightSpace::connect(const std::vector<int>& facet, int constraint) {
  using Word = std::uint64_t;
  const int words = ceil_div(count_of(facet), 64);
  std::vector<int> used;
  std::vector<Word> tight_at;
  for (int i = 0; i < count_of(facet); ++i) {
    for (const int each : vertices_[facet[i]].tight) {
      if (column_[each] == none) {
        column_[each] = count_of(tight_at);
        used.push_back(each);
        tight_at.resize(tight_at.size() + words);
      }
      tight_at[column_[each] + i / 64] |= Word{1} << i % 64;
    }
  }
  std::vector<int> columns;
  std::vector<int> shared;
  const auto has_third = [&](int i, int j) {
    for (int word = 0; word < words; ++word) {
      Word all = word + 1 < words ? ~Word{0} : ~Word{0} >> (64 * words - count_of(facet));
      for (auto column = shared.begin(); column != shared.end() && all != 0; ++column)
        all &= tight_at[*column + word];
      if (word == i / 64) all &= ~(Word{1} << i % 64);
      if (word == j / 64) all &= ~(Word{1} << j % 64);
      if (all != 0) return true;
    }
    return false;
  };
  const int needed = size_ - 2;
  for (int i = 0; i < count_of(facet); ++i) {
    Vertex& one = vertices_[facet[i]];
    columns.clear();
    for (const int each : one.tight) columns.push_back(column_[each]);
    for (int word = 0; word <= i / 64; ++word) {
      std::array<Word, max_objectives> sharing{word < i / 64 ? ~Word{0}
                                                             : (Word{1} << i % 64) - 1};  // at least so many
      for (const int column : columns) {
        const Word bits = tight_at[column + word];
        for (int count = needed; count > 0 && bits != 0; --count) sharing[count] |= sharing[count - 1] & bits;
      }
      for (Word rest = sharing[needed]; rest != 0; rest &= rest - 1) {
        const int j = 64 * word + std::countr_zero(rest);
        shared.clear();
        for (const int column : columns) {
          if ((tight_at[column + word] >> j % 64 & 1) != 0) shared.push_back(column);
        }
        if (has_third(i, j) || std::ranges::count(one.neighbours, facet[j]) > 0) continue;
        one.neighbours.push_back(facet[j]);
        vertices_[facet[j]].neighbours.push_back(facet[i]);
      }
    }
  }
  for (const int each : used) column_[each] = none;
  for (const int vertex : facet) vertices_[vertex].tight.push_back(constraint);
}

// The vertices that a constraint cuts off are connected, and those on its facet border on them.
void WeightSpace::impose(int constraint, int violator) {
  std::vector<int> cut{violator};
  std::vector<int> facet;
  vertices_[violator].side = -1;
  vertices_[violator].side_for = constraint;
  for (std::size_t next = 0; next < cut.size(); ++next) {
    const int below = cut[next];
    for (const int neighbour : Indices(vertices_[below].neighbours)) {
      Vertex& other = vertices_[neighbour];
      if (std::exchange(other.side_for, constraint) != constraint) {
        other.side = other.plane.side_of(row(constraint));
        if (other.side <= 0) (other.side < 0 ? cut : facet).push_back(neighbour);
      }
      if (other.side == 0) other.neighbours.erase(std::ranges::find(other.neighbours, below));
      if (other.side > 0) facet.push_back(split_edge(below, neighbour, constraint));
    }
  }
  for (const int vertex : cut) {
    vertices_[vertex] = {};
    free_.push_back(vertex);
  }
  steps_ += count_of(facet) * (10 * Int{size_} + count_of(facet) / 16);
  connect(facet, constraint);
  for (const int vertex : facet) newest_ = vertex != 0 ? vertex : newest_;
}

bool WeightSpace::add(std::span<const Int> point, int hint) {
  if (empty()) {
    start(point);
    return true;
  }
  if (!is_vertex(hint) || side_of(hint, point) >= 0) {
    const std::vector<int> near = touching(point, hint);
    if (near.empty() || side_of(near.front(), point) >= 0) return false;
    hint = near.front();
  }
  impose(add_row(shifted(point).data()), hint);
  return true;
}

int WeightSpace::next_unconfirmed() {
  while (!unconfirmed_.empty() && (!is_vertex(unconfirmed_.back()) || is_confirmed(unconfirmed_.back()))) {
    unconfirmed_.pop_back();
  }
  return unconfirmed_.empty() ? none : unconfirmed_.back();
}

Hyperplane WeightSpace::plane(int vertex) const {
  Hyperplane plane = vertices_[vertex].plane.full(size_);
  for (int k = 0; k < size_; ++k) plane.level += plane.weights[k] * origin_[k];
  return plane;
}

int WeightSpace::side_of(int vertex, std::span<const Int> point) const {
  return vertices_[vertex].plane.side_of({shifted(point).data(), point.size()});
}

std::vector<int> WeightSpace::points_at(int vertex) const {
  std::vector<int> points;
  for (const int constraint : vertices_[vertex].tight) {
    if (is_point(constraint)) points.push_back(constraint);
  }
  return points;
}

Point WeightSpace::point(int number) const { return plus(origin_, row(number)); }

// The height is linear in the vertices, so those up to any height are connected. Searching all that are
// within the rounding error of the lowest so far therefore meets the true lowest.
WeightSpace::Place WeightSpace::descend(std::span<const Int> point, int hint, double& tolerance,
                                        Lowest& lowest) const {
  std::array<double, max_objectives> offset{};
  tolerance = extent_;
  for (int k = 0; k < size_; ++k) {
    offset[k] = static_cast<double>(point[k] - origin_[k]);
    // A corner that is open in one objective is lowest where that has no weight, and adds no error there.
    if (!is_unbounded(point[k])) tolerance = std::max(tolerance, std::abs(offset[k]) / units_[k]);
  }
  tolerance *= 1e-13;
  const auto height_at = [&](int vertex) {
    const double* numbers = &approximate_[static_cast<std::size_t>(vertex) * (size_ + 1)];
    return std::inner_product(numbers, numbers + size_, offset.begin(), -numbers[size_]);
  };
  Place best{is_vertex(hint) ? hint : newest_};
  best.height = height_at(best.vertex);
  lowest.assign(1, best);
  std::set<int> many;
  const auto is_new = [&](int vertex) {
    constexpr std::size_t few = 32;
    if (lowest.size() < few) {
      return std::ranges::none_of(lowest, [&](const auto& met) { return met.vertex == vertex; });
    }
    for (std::size_t i = many.size(); i < lowest.size(); ++i) many.insert(lowest[i].vertex);
    return !many.contains(vertex);
  };
  for (std::size_t next = 0; next < lowest.size();) {
    const double before = best.height;
    for (const int neighbour : vertices_[lowest[next++].vertex].neighbours) {
      if (neighbour == 0) continue;
      const double height = height_at(neighbour);
      if (height < best.height) best = {neighbour, height};
      if (height <= best.height + tolerance && is_new(neighbour)) lowest.push_back({neighbour, height});
    }
    if (best.height < before - tolerance) {
      lowest.assign(1, best);
      many.clear();
      next = 0;
    }
  }
  return best;
}

WeightSpace::Place WeightSpace::lowest(std::span<const Int> point, int hint) const {
  double tolerance = 0;
  Lowest near;
  return descend(point, hint, tolerance, near);
}

std::vector<int> WeightSpace::touching(std::span<const Int> point, int& hint) const {
  double tolerance = 0;
  Lowest near;
  const Place best = descend(point, hint, tolerance, near);
  hint = best.vertex;
  std::vector<int> vertices;
  if (best.height > tolerance) return vertices;
  for (const auto& [vertex, height] : near) {
    const int side = side_of(vertex, point);
    if (side < 0) return {vertex};
    if (side == 0) vertices.push_back(vertex);
  }
  return vertices;
}

}  // namespace flowfront
