#include "commands/verify/corner_search.hpp"

#include <cmath>

#include "commands/verify/closest_mix.hpp"
#include "commands/verify/plain_simplex.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {
namespace {

/// The greatest cost under the corner that differs from the base's by whole multiples of the divisors.
BigPoint rounded_down(BigPoint corner, const Subnetwork& part) {
  const std::vector<Wide> divisors = cost_divisors(part);
  for (int k = 0; k < part.objectives(); ++k) {
    if (corner[k] == beyond_any_cost || divisors[k] <= 1) continue;
    corner[k] =
        part.base.cost[k] + floor_div<Big>(corner[k] - part.base.cost[k], divisors[k]) * Big(divisors[k]);
  }
  return corner;
}

/// One part in the search.
class SearchStep {
 public:
  SearchStep(const BigPoint& corner, const Subnetwork& part, Meter& meter)
      : part_(part), meter_(meter), corner_(rounded_down(corner, part)), simplex_(part, meter) {
    for (int k = 0; k < part.objectives(); ++k) {
      if (corner_[k] == beyond_any_cost) continue;
      double squares = 1;
      for (std::size_t link = 0; link < part.links.size(); ++link) {
        const auto cost = static_cast<double>(part.cost(link, k));
        squares += cost * cost;
      }
      bounded_.push_back({k, 1 / std::sqrt(squares)});
    }
  }

  /// Returns a flow under the corner, or else adds the halves of the part to `open` unless it has none.
  std::optional<TracedFlow> take(std::vector<Subnetwork>& open) {
    if (lies_under(part_.base.cost, corner_)) return part_.base;
    remember(part_.base.cost);
    int missed = 0;
    while (part_.base.cost[missed] <= corner_[missed]) ++missed;
    // These weights end the step, or give a second flow to branch between.
    BigPoint weights = only_objective(part_.objectives(), missed);
    for (const std::size_t most_known = 10 * bounded_.size();; weights = next_weights()) {
      const BigPoint cost = simplex_.minimize(weights);
      if (lies_under(cost, corner_)) return simplex_.optimum();
      const Big least = weighted(weights, cost);
      if (least > weighted(weights, corner_)) return std::nullopt;
      const auto is_optimal = [&](const Known& known) { return weighted(weights, known.cost) == least; };
      if (known_.size() == most_known || std::any_of(known_.begin(), known_.end(), is_optimal)) {
        split(weights, least, open);
        return std::nullopt;
      }
      remember(cost);
    }
  }

 private:
  struct Bounded {
    int objective = 0;
    double scale = 1;  ///< makes the objectives' costs alike in size
  };
  struct Known {
    BigPoint cost;
    std::vector<Wide> amounts;
  };
  /// From the last optimum towards a known flow, the near half moves the link at most as far as the mix
  /// does, and the far half further.
  struct Branch {
    int link = 0;
    const Known* towards = nullptr;
    double mixed = 0;  ///< how far the mix moves it
  };

  /// Keeps the flow that the simplex holds.
  void remember(const BigPoint& cost) {
    meter_.spend(part_.links.size());
    known_.push_back({cost, simplex_.amounts()});
    std::vector<double>& excess = excesses_.emplace_back();
    for (const auto [k, scale] : bounded_)
      excess.push_back(static_cast<double>(cost[k] - corner_[k]) * scale);
  }

  /// Those under which the known flows miss the corner most.
  BigPoint next_weights() {
    constexpr int weight_bits = 26;
    mix_ = closest_mix(excesses_);
    double least_scale = 1;
    for (const Bounded& each : bounded_) least_scale = std::min(least_scale, each.scale);
    BigPoint weights(part_.objectives());
    for (std::size_t at = 0; at < bounded_.size(); ++at) {
      const double weight =
          std::round(std::ldexp(mix_.weights[at] * bounded_[at].scale / least_scale, weight_bits));
      weights[bounded_[at].objective] = Big(static_cast<Wide>(weight));
    }
    return weights;
  }

  /// The link on which the mix is furthest from a whole amount. Two known flows differ, so there is one.
  [[nodiscard]] Branch choose_branch() const {
    Branch best;
    double best_score = -1;
    for (int link = 0; link < count_of(part_.links); ++link) {
      const auto move = [&](std::size_t flow) {
        return known_[flow].amounts[link] - simplex_.amounts()[link];
      };
      double mixed = 0;
      for (std::size_t flow = 0; flow < known_.size(); ++flow) {
        if (mix_.shares[flow] > 0 && move(flow) != 0)
          mixed += mix_.shares[flow] * static_cast<double>(move(flow));
      }
      const double score = mixed == 0 ? 0 : std::abs(mixed - std::round(mixed)) + 1e-6;
      if (score <= best_score) continue;
      std::optional<std::size_t> towards;
      for (std::size_t flow = 0; flow < known_.size(); ++flow) {
        if (move(flow) == 0 || (mixed != 0 && (move(flow) > 0) != (mixed > 0))) continue;
        if (!towards || mix_.shares[flow] > mix_.shares[*towards]) towards = flow;
      }
      if (!towards) continue;
      best = {link, &known_[*towards], std::abs(mixed)};
      best_score = score;
    }
    return best;
  }

  void split(const BigPoint& weights, const Big& least, std::vector<Subnetwork>& open) {
    meter_.spend(known_.size() * part_.links.size());
    const Branch branch = choose_branch();
    const auto move = [&](int link) { return branch.towards->amounts[link] - simplex_.amounts()[link]; };
    // The gap also admits the other flow, which is the base of the far half.
    const Big gap = std::max(weighted(weights, corner_), weighted(weights, branch.towards->cost)) - least;
    Subnetwork near = narrowed(simplex_.surroundings(gap), gap, meter_);
    Subnetwork far = near;
    const Wide distance = magnitude(move(branch.link));
    const Wide kept = std::min(static_cast<Wide>(branch.mixed), distance - 1);
    AuditedFlow moved(near);
    for (int index = 0; index < count_of(near.links); ++index)
      moved.add(index, move(near.links[index].source));
    if (!moved.meets_supplies() || moved.cost() != branch.towards->cost) {
      throw Error(Error::Cause::system, "the verifier's own search lost a flow");
    }
    far.base = near.flow_with(moved.amounts(), moved.cost());
    for (std::size_t index = 0; index < near.links.size(); ++index) {
      Subnetwork::Link& near_link = near.links[index];
      Subnetwork::Link& far_link = far.links[index];
      const Wide amount = moved.amounts()[index];
      if (near_link.source == branch.link && amount > 0) {
        near_link.upper = kept;
        far_link.lower = kept + 1;
      } else if (near_link.source == branch.link) {
        near_link.lower = -kept;
        far_link.upper = -kept - 1;
      }
      far_link.lower -= amount;
      far_link.upper -= amount;
    }
    if (branch.mixed - static_cast<double>(kept) > 0.5) std::swap(near, far);
    open.push_back(std::move(far));
    open.push_back(std::move(near));
  }

  const Subnetwork& part_;
  Meter& meter_;
  BigPoint corner_;
  PlainSimplex simplex_;
  std::vector<Bounded> bounded_;
  std::vector<Known> known_;
  std::vector<std::vector<double>> excesses_;  ///< of the known flows over the corner, scaled
  Mix mix_;
};

}  // namespace

std::optional<TracedFlow> find_flow_under(const BigPoint& corner, const Subnetwork& part, Meter& meter) {
  for (std::vector<Subnetwork> open{part}; !open.empty();) {
    const Subnetwork next = std::move(open.back());
    open.pop_back();
    meter.spend(20 * next.links.size());
    if (std::optional<TracedFlow> flow = SearchStep(corner, next, meter).take(open)) return flow;
  }
  return std::nullopt;
}

void make_nondominated(TracedFlow& flow, const Subnetwork& part, Meter& meter) {
  for (int k = 0; k < part.objectives();) {
    BigPoint better = flow.cost;
    --better[k];
    if (std::optional<TracedFlow> found = find_flow_under(better, part, meter)) {
      flow = std::move(*found);
    } else {
      ++k;
    }
  }
}

}  // namespace flowfront::io
