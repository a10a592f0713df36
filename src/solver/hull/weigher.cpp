#include "solver/hull/weigher.hpp"

#include <cmath>
#include <numeric>

#include "solver/hull/exact_cone.hpp"
#include "solver/hull/hull_faces.hpp"
#include "solver/points/packed_points.hpp"

namespace flowfront {
namespace {

/// One digit could leave the middle of a cell by half its value, and a double holds no more than 15.
constexpr int fewest_price_digits = 2;
constexpr int most_price_digits = 15;

BigInt weighted_sum(const Weigher::Weights& weights, std::span<const Int> point) {
  return std::inner_product(weights.begin(), weights.end(), point.begin(), BigInt(0));
}

std::vector<double> prices_of_game(const std::vector<std::vector<double>>& columns) {
  MixProgramme game(columns);
  game.solve();
  return game.prices();
}

/// Whole weights, each of which is the first times a number of so many significant digits.
Weigher::Weights with_price_digits(const std::vector<double>& weights, int digits) {
  std::vector<int> exponents(weights.size());
  Weigher::Weights whole(weights.size(), 1);
  for (std::size_t k = 1; k < weights.size(); ++k) {
    const double price = weights[k] / weights[0];
    exponents[k] = static_cast<int>(std::floor(std::log10(price))) + 1 - digits;
    whole[k] = std::llround(price / std::pow(10.0, exponents[k]));
  }
  const int least = std::ranges::min(exponents);
  for (std::size_t k = 0; k < weights.size(); ++k) whole[k] *= pow(BigInt(10), exponents[k] - least);
  return whole;
}

/// The shortest such weights under which each difference has a positive sum.
std::optional<Weigher::Weights> short_weights_near(const std::vector<double>& weights,
                                                   const std::vector<Point>& differences) {
  if (!std::ranges::all_of(weights, [](double weight) { return weight > 0; })) return std::nullopt;
  for (int digits = fewest_price_digits; digits <= most_price_digits; ++digits) {
    Weigher::Weights whole = with_price_digits(weights, digits);
    if (std::ranges::all_of(differences, [&](const Point& each) { return weighted_sum(whole, each) > 0; }))
      return whole;
  }
  return std::nullopt;
}

}  // namespace

WeightSpace hull_of_points(const PointList& extreme, const std::vector<int>& bits, const Stop& stop) {
  WeightSpace hull(bits);
  for (const int index : packing_order(extreme, bits)) {
    stop.check();
    hull.add(extreme[index]);
  }
  return hull;
}

Classifier::Oracle oracle_of(const PointList& points, const std::vector<int>& bits) {
  return [cloud = PointCloud(bits, points)](const Weigher::Weights& weights) mutable {
    const Stop never;
    Quota quota{never};
    return cloud.least_optimum(weights, quota);
  };
}

void Weigher::take_all_extreme_points(const PointList& extreme) {
  if (count_of(bits_) > most_objectives_for_hull) return;
  hull_ = hull_of_points(extreme, bits_);
  is_hull_whole_ = true;
}

std::optional<Weigher::Weights> Weigher::weights_of(std::span<const Int> point) {
  return count_of(bits_) <= most_objectives_for_hull ? from_hull(point) : from_cuts(point);
}

std::vector<double> Weigher::per_cost(std::vector<double> shares) const {
  for (std::size_t k = 0; k < shares.size(); ++k) shares[k] = std::ldexp(shares[k], -bits_[k]);
  return shares;
}

std::vector<int> Weigher::facets_at(std::span<const Int> point) {
  if (hull_.empty()) hull_.add(optimum_of_(Weights(point.size(), 1)));
  while (true) {
    std::vector<int> touching = hull_.touching(point, hint_);
    const auto is_undercut = [&](int vertex) {
      if (is_hull_whole_ || hull_.is_confirmed(vertex)) return false;
      const Point optimum = optimum_of_(hull_.plane(vertex).weights);
      if (hull_.side_of(vertex, optimum) < 0) return hull_.add(optimum, vertex);
      hull_.confirm(vertex);
      return false;
    };
    if (std::ranges::none_of(touching, is_undercut)) return touching;
  }
}

std::optional<Weigher::Weights> Weigher::from_hull(std::span<const Int> point) {
  const std::vector<int> facets = facets_at(point);
  if (facets.empty() || hull_.side_of(facets.front(), point) < 0) return std::nullopt;
  const Kind kind = kind_at(hull_, point, facets);
  if (kind == Kind::weakly_supported) return std::nullopt;
  if (kind == Kind::extreme) {
    std::vector<double> middle(point.size());
    std::vector<Point> neighbours;
    for (const int facet : facets) {
      std::ranges::transform(middle, hull_.approximate_weights(facet), middle.begin(), std::plus());
      for (const int other : hull_.points_at(facet)) {
        if (Point neighbour = hull_.point(other); !std::ranges::equal(neighbour, point))
          neighbours.push_back(relative_to(std::move(neighbour), point));
      }
    }
    if (std::optional<Weights> weights = short_weights_near(middle, neighbours)) return weights;
  }
  Hyperplane sum{Weights(point.size())};
  for (const int facet : facets) sum.add(hull_.plane(facet));
  return sum.weights;
}

std::optional<Weigher::Weights> Weigher::from_cuts(std::span<const Int> point) {
  const int objectives = count_of(point);
  std::vector<Point> differences = unit_weights(objectives);  // These keep the weights positive.
  while (std::optional<Weights> weights = separating(differences)) {
    if (!is_beaten_nearby(point, *weights, differences)) return weights;
  }
  while (std::optional<Weights> weights = refute(ConeQuestion::dominates, differences, objectives)) {
    if (!is_beaten(point, *weights, differences)) return weights;
  }
  return std::nullopt;
}

// The game gives the weights whose least angle with a wall of the cell is widest.
std::optional<Weigher::Weights> Weigher::separating(const std::vector<Point>& differences) {
  std::vector<std::vector<double>> columns;
  for (const Point& difference : differences) {
    std::vector<double>& column = columns.emplace_back(per_cost({difference.begin(), difference.end()}));
    const double length = std::sqrt(std::inner_product(column.begin(), column.end(), column.begin(), 0.0));
    for (double& entry : column) entry /= length;
  }
  std::optional<Weights> weights = short_weights_near(per_cost(prices_of_game(columns)), differences);
  return weights ? weights : refute(ConeQuestion::reaches, differences, count_of(bits_));
}

bool Weigher::is_beaten(std::span<const Int> point, const Weights& weights, std::vector<Point>& differences) {
  Point difference = relative_to(optimum_of_(weights), point);
  if (weighted_sum(weights, difference) >= 0) return false;
  differences.push_back(std::move(difference));
  return true;
}

// The probes are the corners of a simplex around the weights, so small that no known difference reaches it.
bool Weigher::is_beaten_nearby(std::span<const Int> point, const Weights& weights,
                               std::vector<Point>& differences) {
  const int objectives = count_of(point);
  Int longest = 0;
  for (const Point& difference : differences) {
    for (const Int entry : difference) longest = std::max(longest, magnitude(entry));
  }
  for (int corner = 0; corner < objectives; ++corner) {
    Weights probe = weights;
    for (BigInt& weight : probe) weight = weight * longest * 2 * objectives - 1;
    probe[corner] += objectives;
    if (is_beaten(point, probe, differences)) return true;
  }
  return false;
}

Weigher::Weights Weigher::nearest_weights(std::span<const Int> point) {
  // This part of the weight is spread evenly, so that every price is finite and positive.
  constexpr double even_part = 0.02;
  constexpr int digits = 6;
  const int objectives = count_of(point);
  std::vector<double> shares(objectives, 1.0 / objectives);
  std::vector<std::vector<double>> columns;
  for (StateTable met(objectives);;) {
    Weights weights = with_price_digits(per_cost(shares), digits);
    const Point difference = relative_to(optimum_of_(weights), point);
    if (!met.insert(difference)) return weights;
    std::vector<double>& column = columns.emplace_back(per_cost({difference.begin(), difference.end()}));
    const double mean = std::accumulate(column.begin(), column.end(), 0.0) / objectives;
    for (double& entry : column) entry = std::lerp(entry, mean, even_part);
    shares = prices_of_game(columns);
    for (double& share : shares) share = std::lerp(share, 1.0 / objectives, even_part);
  }
}

}  // namespace flowfront
