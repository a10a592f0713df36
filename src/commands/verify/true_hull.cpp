#include "commands/verify/true_hull.hpp"

#include <set>

namespace flowfront::io {
namespace {

int first_zero(const BigPoint& weights) {
  return static_cast<int>(std::find(weights.begin(), weights.end(), 0) - weights.begin());
}

bool is_positive(const BigPoint& weights) { return first_zero(weights) == count_of(weights); }

}  // namespace

TrueHull::TrueHull(Crew& crew, const std::vector<BigPoint>& expected)
    : crew_(crew), inner_(first_optima(expected), crew.meter()) {}

std::vector<BigPoint> TrueHull::first_optima(const std::vector<BigPoint>& expected) {
  const Subnetwork& whole = crew_.whole();
  if (!expected.empty()) {
    crew_.begin("facets of the hull");
    const InnerHull guess(expected, crew_.meter());
    const std::vector<int> tour = guess.tour();
    std::vector<BigPoint> found(tour.size());
    crew_.begin("facets of the hull", tour.size());
    // Each thread has to reach its first weights, so it takes one long stretch.
    constexpr std::size_t shortest_stretch = 32;
    const std::size_t stretch = std::max(shortest_stretch, tour.size() / crew_.threads() + 1);
    crew_.run((tour.size() + stretch - 1) / stretch, [&](std::size_t task, Meter&, PlainSimplex& simplex) {
      for (std::size_t at = task * stretch; at < std::min(tour.size(), (task + 1) * stretch); ++at) {
        found[at] = simplex.minimize(guess.facets()[tour[at]].weights);
        crew_.count_step();
      }
    });
    for (std::size_t at = 0; at < tour.size(); ++at)
      optima_[guess.facets()[tour[at]].weights] = std::move(found[at]);
  }
  crew_.begin("further optima for the hull");
  if (optima_.empty()) optimum(BigPoint(whole.objectives(), 1));
  // A network that is unbounded in any objective has no front at all.
  const auto is_endless = [](const Subnetwork::Link& link) { return link.upper == Subnetwork::endless; };
  if (std::any_of(whole.links.begin(), whole.links.end(), is_endless)) {
    for (int k = 0; k < whole.objectives(); ++k) optimum(only_objective(whole.objectives(), k));
  }
  std::set<BigPoint> points;
  for (const auto& entry : optima_) points.insert(entry.second);
  return {points.begin(), points.end()};
}

const BigPoint& TrueHull::optimum(const BigPoint& weights) {
  const auto known = optima_.find(weights);
  if (known != optima_.end()) return known->second;
  crew_.count_step();
  return optima_.emplace(weights, crew_.simplex().minimize(weights)).first->second;
}

bool TrueHull::confirm(int facet) {
  confirmed_.resize(inner_.facets().size());
  if (confirmed_[facet]) return true;
  const BigPoint& best = optimum(inner_.facets()[facet].weights);
  confirmed_[facet] = inner_.facets()[facet].slack(best) == 0;
  if (!confirmed_[facet]) inner_.add(best, facet);
  return confirmed_[facet];
}

void TrueHull::confirm_all() {
  // The newest facet is close to the last one, so the simplex has little to do.
  std::vector<int> open;
  for (int seen = 0;;) {
    for (; seen < count_of(inner_.facets()); ++seen) open.push_back(seen);
    if (open.empty()) return;
    const int facet = open.back();
    if (!inner_.facets()[facet].is_real() || confirm(facet)) open.pop_back();
  }
}

const TrueHull::Facet& TrueHull::nearest_facet(const BigPoint& corner) {
  while (true) {
    const int facet = inner_.nearest(corner);
    if (confirm(facet)) return inner_.facets()[facet];
  }
}

/// Once all facets at the point are confirmed, the two hulls agree around it.
TrueHull::Place TrueHull::locate(const BigPoint& point) {
  while (true) {
    const int nearest = inner_.nearest(point);
    const int side = inner_.facets()[nearest].slack(point).sign();
    if (side > 0) return {Kind::unsupported, {}};
    if (!confirm(nearest)) continue;
    if (side < 0) return {};
    const std::vector<int> facets = inner_.through(point, nearest);
    if (!std::all_of(facets.begin(), facets.end(), [this](int facet) { return confirm(facet); })) continue;
    if (!is_positive(sum_of_weights(facets))) return {Kind::weakly_supported, facets};
    return {inner_.shared_by(facets).size() == 1 ? Kind::extreme : Kind::supported, facets};
  }
}

BigPoint TrueHull::sum_of_weights(const std::vector<int>& facets) const {
  BigPoint sum(inner_.objectives());
  for (const int facet : facets) {
    for (int k = 0; k < count_of(sum); ++k) sum[k] += inner_.facets()[facet].weights[k];
  }
  return sum;
}

std::map<int, std::vector<int>> TrueHull::facets_at_points() const {
  std::map<int, std::vector<int>> facets_at;
  for (const int facet : inner_.tour()) {
    for (const int constraint : inner_.facets()[facet].tight) {
      if (constraint >= inner_.objectives()) facets_at[constraint].push_back(facet);
    }
  }
  return facets_at;
}

/// A point is a vertex if no other constraint is tight on all of its facets.
std::map<BigPoint, BigPoint> TrueHull::vertices() {
  confirm_all();
  std::map<BigPoint, BigPoint> found;
  for (const auto& [constraint, facets] : facets_at_points()) {
    if (inner_.shared_by(facets).size() == 1)
      found.emplace(inner_.point_of(constraint), sum_of_weights(facets));
  }
  return found;
}

/// A facet with a zero weight holds supported points only where it meets others that make up for the zero.
std::vector<TrueHull::Face> TrueHull::supported_faces() {
  confirm_all();
  const std::map<int, std::vector<int>> facets_at = facets_at_points();
  std::vector<Face> faces;
  std::set<std::pair<std::vector<int>, int>> seen;
  const std::function<void(std::vector<int>)> extend = [&](std::vector<int> facets) {
    crew_.meter().check();
    std::vector<int> points = inner_.shared_by(facets);
    std::erase_if(points, [this](int constraint) { return constraint < inner_.objectives(); });
    const BigPoint weights = sum_of_weights(facets);
    const int zero = first_zero(weights);
    if (points.size() < 2 || !seen.emplace(points, zero).second) return;
    if (is_positive(weights)) {
      Face& face = faces.emplace_back(Face{weights, facets.front(), {}});
      for (const int constraint : points) face.points.push_back(inner_.point_of(constraint));
      return;
    }
    std::set<int> partners;
    for (const int constraint : points)
      partners.insert(facets_at.at(constraint).begin(), facets_at.at(constraint).end());
    facets.emplace_back();
    for (const int partner : partners) {
      // A facet with positive weights is a face of its own.
      const BigPoint& added = inner_.facets()[partner].weights;
      facets.back() = partner;
      if (added[zero] > 0 && !is_positive(added)) extend(facets);
    }
  };
  for (const int facet : inner_.tour()) extend({facet});
  return faces;
}

std::map<int, TrueHull::Facet> TrueHull::weak_facets() {
  confirm_all();
  std::map<int, Facet> facets;
  for (const int facet : inner_.tour()) {
    if (!is_positive(inner_.facets()[facet].weights)) facets.emplace(facet, inner_.facets()[facet]);
  }
  return facets;
}

}  // namespace flowfront::io
