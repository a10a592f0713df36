#include "commands/verify/inner_hull.hpp"

#include <bit>
#include <iterator>
#include <set>

namespace flowfront::io {
namespace {

constexpr std::size_t work_per_slack = 100;

}  // namespace

std::vector<int> intersection(const std::vector<int>& first, const std::vector<int>& second) {
  std::vector<int> common;
  std::set_intersection(first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(common));
  return common;
}

InnerHull::InnerHull(std::vector<BigPoint> points, Meter& meter) : meter_(meter) {
  std::sort(points.begin(), points.end());
  points_.push_back(points.front());
  const int count = objectives();
  for (int k = 0; k <= count; ++k) {
    Facet& facet = facets_.emplace_back(k < count ? Facet{only_objective(count, k), points[0][k], 1}
                                                  : Facet{BigPoint(count), -1, 0});
    for (int other = 0; other <= count; ++other) {
      if (other != k) facet.tight.push_back(other);
    }
    facet.neighbours = facet.tight;
  }
  // From coarse to fine, each point cuts off few facets and lies near the one before.
  for (std::size_t stride = std::bit_floor(points.size()); stride > 0; stride /= 2) {
    for (std::size_t index = stride; index < points.size(); index += 2 * stride) add(points[index], last_);
  }
}

void InnerHull::add(const BigPoint& point, int near) {
  last_ = near;
  const int facet = nearest(point);
  if (facets_[facet].slack(point) < 0) cut(point, facet);
}

/// The facets are the vertices of a polyhedron on which this is linear, so no descent ends early.
int InnerHull::nearest(const BigPoint& point) {
  Big least = facets_[last_].slack(point);
  for (int before = -1; before != last_;) {
    const int from = std::exchange(before, last_);
    meter_.spend(work_per_slack * facets_[before].neighbours.size());
    for (const int other : facets_[before].neighbours) {
      if (other == from) continue;
      Big slack = facets_[other].slack(point);
      if (slack * facets_[last_].weight_sum >= least * facets_[other].weight_sum) continue;
      least = std::move(slack);
      last_ = other;
    }
  }
  return last_;
}

std::vector<int> InnerHull::through(const BigPoint& point, int facet) const {
  std::vector<int> found{facet};
  std::set<int> seen{facet};
  for (std::size_t next = 0; next < found.size(); ++next) {
    meter_.spend(work_per_slack * facets_[found[next]].neighbours.size());
    for (const int other : facets_[found[next]].neighbours) {
      if (seen.insert(other).second && facets_[other].slack(point) == 0) found.push_back(other);
    }
  }
  return found;
}

std::vector<int> InnerHull::shared_by(const std::vector<int>& facets) const {
  std::vector<int> common = facets_[facets.front()].tight;
  for (const int facet : facets) common = intersection(common, facets_[facet].tight);
  return common;
}

std::vector<int> InnerHull::tour() const {
  std::vector<int> order;
  std::vector<bool> seen(facets_.size());
  // The ray without weights is beside the facets of single objectives, where the plane's chain of facets
  // ends.
  for (std::vector<int> pending = facets_[objectives()].neighbours; !pending.empty();) {
    const int facet = pending.back();
    pending.pop_back();
    if (seen[facet] || !facets_[facet].is_real()) continue;
    seen[facet] = true;
    order.push_back(facet);
    pending.insert(pending.end(), facets_[facet].neighbours.begin(), facets_[facet].neighbours.end());
  }
  return order;
}

/// The facets that the point lies outside are connected, and all that hold it are beside them.
void InnerHull::cut(const BigPoint& point, int first_outside) {
  std::vector<int> outside{first_outside};
  std::vector<int> on_cut;
  std::set<int> seen{first_outside};
  for (std::size_t next = 0; next < outside.size(); ++next) {
    const int out = outside[next];
    for (const int other : std::exchange(facets_[out].neighbours, {})) {
      std::erase(facets_[other].neighbours, out);
      const int side = facets_[other].slack(point).sign();
      if (side > 0) {
        on_cut.push_back(add_between(other, out, point));
      } else if (seen.insert(other).second) {
        (side < 0 ? outside : on_cut).push_back(other);
      }
    }
  }
  for (const int out : outside) facets_[out] = {};
  for (const int facet : on_cut) facets_[facet].tight.push_back(objectives() + count_of(points_));
  points_.push_back(point);
  last_ = on_cut.front();
  join_neighbours(on_cut);
}

int InnerHull::add_between(int inside, int outside, const BigPoint& point) {
  const Facet& in = facets_[inside];
  const Facet& out = facets_[outside];
  Facet facet{BigPoint(objectives()), 0, 0, intersection(in.tight, out.tight), {inside}};
  const Big in_slack = in.slack(point);
  const Big out_slack = out.slack(point);
  Big divisor = 0;
  for (int k = 0; k < objectives(); ++k) {
    facet.weights[k] = in_slack * out.weights[k] - out_slack * in.weights[k];
    divisor = gcd(divisor, facet.weights[k]);
  }
  for (Big& weight : facet.weights) {
    weight /= divisor;
    facet.weight_sum += weight;
  }
  facet.level = weighted(facet.weights, point);
  facets_[inside].neighbours.push_back(count_of(facets_));
  facets_.push_back(std::move(facet));
  return count_of(facets_) - 1;
}

/// Two are neighbours if no third has all the constraints that they share.
void InnerHull::join_neighbours(const std::vector<int>& on_cut) {
  std::vector<int> common;
  for (auto first = on_cut.begin(); first != on_cut.end(); ++first) {
    meter_.spend(work_per_slack * on_cut.size());
    Facet& one = facets_[*first];
    for (auto second = on_cut.begin(); second != first; ++second) {
      Facet& other = facets_[*second];
      common.clear();
      std::set_intersection(one.tight.begin(), one.tight.end(), other.tight.begin(), other.tight.end(),
                            std::back_inserter(common));
      const auto has_them = [&](int third) {
        const std::vector<int>& tight = facets_[third].tight;
        return third != *first && third != *second &&
               std::includes(tight.begin(), tight.end(), common.begin(), common.end());
      };
      if (count_of(common) < objectives() - 1 || std::any_of(on_cut.begin(), on_cut.end(), has_them) ||
          std::count(one.neighbours.begin(), one.neighbours.end(), *second) > 0) {
        continue;
      }
      one.neighbours.push_back(*second);
      other.neighbours.push_back(*first);
    }
  }
}

}  // namespace flowfront::io
