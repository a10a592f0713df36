// The lower hull of some points, as the decomposition of the weights by the point that is optimal.
//
// It is the cone {(w, z): w in a cell, z <= w * y for each known point y}, kept by the double description
// method (Motzkin and others, 1953). A ray of that cone is a *vertex* of the decomposition, and a plane under
// all known points. A vertex is *confirmed* once no flow undercuts it, and is then a facet of the front.
// When all are, every extreme point of the cell is known. A new point costs time only for the vertices near
// it.
#pragma once

#include <boost/container/small_vector.hpp>

#include "flowfront/front.hpp"
#include "model/circulation.hpp"
#include "solver/points/exact_plane.hpp"

namespace flowfront {

/// Its const members are safe on many threads.
class WeightSpace {
 public:
  using Indices = boost::container::small_vector<int, max_objectives>;
  struct Place {
    int vertex = none;
    double height = 0;  ///< of a point over the vertex's plane, along the diagonal
  };

  /// Objective k counts in units of 2^bits[k]. `cell` lists the vertices of a simplex of weights, and is
  /// all weights if it is empty.
  explicit WeightSpace(const std::vector<int>& bits, std::vector<Point> cell = {});
  WeightSpace() = default;
  /// Vertices and points keep their numbers.
  auto fields() {
    return std::tie(size_, units_, cell_, origin_, rows_, extent_, vertices_, approximate_, free_,
                    unconfirmed_, newest_, column_);
  }

  [[nodiscard]] int objectives() const { return size_; }
  [[nodiscard]] bool empty() const { return vertices_.empty(); }
  /// Adds an extreme point, if it undercuts a vertex. `hint` is any number; best is such a vertex.
  bool add(std::span<const Int> point, int hint = none);
  /// The work of all `add`s since the last call.
  Int take_steps() { return std::exchange(steps_, 0); }

  /// Vertices have numbers below this, which are used again once a vertex is cut off.
  [[nodiscard]] int vertex_limit() const { return count_of(vertices_); }
  [[nodiscard]] bool is_vertex(int vertex) const {
    return vertex > 0 && vertex < vertex_limit() && !vertices_[vertex].tight.empty();
  }
  [[nodiscard]] bool is_confirmed(int vertex) const { return vertices_[vertex].confirmed; }
  void confirm(int vertex) { vertices_[vertex].confirmed = true; }
  /// The newest vertex that is not confirmed, or `none`.
  int next_unconfirmed();
  [[nodiscard]] Hyperplane plane(int vertex) const;
  [[nodiscard]] std::optional<Point> small_weights(int vertex) const {
    return vertices_[vertex].plane.small_weights(size_);
  }
  /// The vertex's weights in floating point. Each times its objective's unit, they add up to one.
  [[nodiscard]] std::span<const double> approximate_weights(int vertex) const {
    return {&approximate_[static_cast<std::size_t>(vertex) * (size_ + 1)], static_cast<std::size_t>(size_)};
  }
  [[nodiscard]] bool weighs(int vertex, int objective) const {
    return vertices_[vertex].plane.weighs(objective);
  }
  /// The sign of the point's height over the vertex's plane.
  [[nodiscard]] int side_of(int vertex, std::span<const Int> point) const;
  /// May hold numbers that are no vertex.
  [[nodiscard]] const Indices& neighbours(int vertex) const { return vertices_[vertex].neighbours; }
  /// The points on the vertex's plane, in rising order of their numbers.
  [[nodiscard]] std::vector<int> points_at(int vertex) const;
  [[nodiscard]] Point point(int number) const;
  /// One of the points on the vertex's plane.
  [[nodiscard]] Point point_at(int vertex) const { return point(vertices_[vertex].tight.back()); }
  [[nodiscard]] int point_limit() const { return count_of(column_); }

  /// The vertex over whose plane the point is least high, as far as floating point tells.
  [[nodiscard]] Place lowest(std::span<const Int> point, int hint) const;
  /// All vertices whose planes hold the point. If it is under some plane, at least one of those instead.
  [[nodiscard]] std::vector<int> touching(std::span<const Int> point, int& hint) const;

 private:
  struct Vertex {
    ExactPlane plane{};  ///< about `origin_`
    Indices tight{};     ///< its constraints, rising; empty once cut off
    Indices neighbours{};
    bool confirmed = false;
    int side = 0;  ///< of the constraint `side_for`
    int side_for = none;

    auto fields() { return std::tie(plane, tight, neighbours, confirmed); }
  };
  using Lowest = boost::container::small_vector<Place, 32>;
  using Shifted = std::array<Int, max_objectives>;

  [[nodiscard]] std::span<const Int> row(int constraint) const {
    return {&rows_[static_cast<std::size_t>(constraint) * size_], static_cast<std::size_t>(size_)};
  }
  [[nodiscard]] bool is_point(int constraint) const { return constraint >= size_; }
  [[nodiscard]] Shifted shifted(std::span<const Int> point) const;
  int add_row(const Int* numbers);
  void start(std::span<const Int> point);
  int add_vertex(ExactPlane plane, const Indices& tight);
  int split_edge(int below, int above, int constraint);
  void impose(int constraint, int violator);
  void connect(const std::vector<int>& facet, int constraint);
  Place descend(std::span<const Int> point, int hint, double& tolerance, Lowest& lowest) const;

  int size_ = 0;
  std::vector<double> units_;
  std::vector<Point> cell_;
  Point origin_;
  Flat<Int> rows_;                ///< the constraints: first the cell's walls, then the points
  double extent_ = 0;             ///< of the points, in units
  std::vector<Vertex> vertices_;  ///< the first is the ray straight down, which has no weights
  Flat<double> approximate_;
  std::vector<int> free_;
  std::vector<int> unconfirmed_;
  int newest_ = 1;
  std::vector<int> column_;  ///< per constraint, within `connect`
  Int steps_ = 0;
};

}  // namespace flowfront
