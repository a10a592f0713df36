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
#include "solver/hull/exact_plane.hpp"

namespace flowfront {

/// A `WeightSpace` on its way to another rank or run.
struct StoredWeightSpace {
  std::vector<Int> rows{};  ///< each constraint, and whether it is a point
  Point origin{};
  std::vector<Int> planes{};
  std::vector<std::string> big_planes{};
  std::vector<int> links{};  ///< per vertex: whether it is confirmed, its constraints, and its neighbours

  auto fields() { return std::tie(rows, origin, planes, big_planes, links); }
};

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
  WeightSpace(const std::vector<int>& bits, const StoredWeightSpace& stored);
  [[nodiscard]] StoredWeightSpace store() const;

  [[nodiscard]] int objectives() const { return size_; }
  [[nodiscard]] bool empty() const { return vertices_.empty(); }
  /// Adds an extreme point, if it undercuts a vertex. `hint` is any number; best is such a vertex.
  bool add(std::span<const Int> point, int hint = none);
  /// Keeps the weights w with normal * w >= 0. Some must lie on each side.
  void cut(std::span<const Int> normal);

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
  [[nodiscard]] int point_limit() const { return count_of(is_point_); }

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
  };
  using Shifted = std::array<Int, max_objectives>;

  [[nodiscard]] std::span<const Int> row(int constraint) const {
    return {&rows_[static_cast<std::size_t>(constraint) * size_], static_cast<std::size_t>(size_)};
  }
  [[nodiscard]] Shifted shifted(std::span<const Int> point) const;
  int add_row(const Int* numbers, bool is_point);
  void start(std::span<const Int> point);
  int add_vertex(ExactPlane plane, const Indices& tight);
  int split_edge(int below, int above, int constraint);
  void impose(int constraint, int violator);
  void connect(const std::vector<int>& facet, int constraint);
  Place descend(std::span<const Int> point, int hint, double& tolerance) const;

  int size_;
  std::vector<double> units_;
  std::vector<Point> cell_;
  Point origin_;
  std::vector<Int> rows_;
  std::vector<char> is_point_;
  double extent_ = 0;             ///< of the points, in units
  std::vector<Vertex> vertices_;  ///< the first is the ray straight down, which has no weights
  std::vector<double> approximate_;
  std::vector<int> free_;
  std::vector<int> unconfirmed_;
  int newest_ = 1;
  std::vector<int> column_;                            ///< per constraint, within `connect`
  mutable std::vector<std::pair<int, double>> level_;  ///< what the last `descend` found near the lowest
};

}  // namespace flowfront
