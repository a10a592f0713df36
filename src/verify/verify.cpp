#include "verify/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "formats/result_reader.hpp"
#include "text/text.hpp"
#include "verify/true_hull.hpp"

namespace flowfront::io {
namespace {

/// Why the flow is not one of the network; empty if it is.
std::string infeasibility(const Network& network, const Flow& flow) {
  if (!flow.empty() && flow.back().arc >= network.arc_count()) {
    return fmt::format("uses arc {}, but the network has {} arcs", flow.back().arc + 1, network.arc_count());
  }
  std::vector<Wide> outflow(network.node_count());
  auto next = flow.begin();
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    const Int amount = next != flow.end() && next->arc == index ? (next++)->amount : 0;
    if (amount < arc.lower || amount > arc.capacity) {
      return fmt::format("puts {} on arc {}, outside its bounds", amount, index + 1);
    }
    outflow[arc.tail] += amount;
    outflow[arc.head] -= amount;
  }
  for (int node = 0; node < network.node_count(); ++node) {
    if (outflow[node] != network.supply(node)) {
      return fmt::format("does not meet the supply of node {}", printable(network.node_name(node)));
    }
  }
  return {};
}

std::string described(const std::vector<Objective>& objectives, bool with_directions) {
  std::string text;
  for (const Objective& objective : objectives) {
    text += (text.empty() ? "" : ", ") + in_quotes(objective.name);
    if (with_directions && objective.maximize) text += " (maximised)";
  }
  return text.empty() ? "none" : text;
}

class Verifier {
 public:
  Verifier(const Network& network, const Stop& stop) : network_(network), stop_(stop) {}

  Verdict run(TextInput& input) {
    try {
      const Result result =
          read_result(input, [this](std::size_t point, const Flow& flow) { take(point, flow); });
      if (match_objectives(result) && take_points(result.front)) check(result.front);
    } catch (const NoOptimum& reason) {
      fault(fmt::format("the network has no front, because {}", reason.what()));
    } catch (const Interrupted&) {
      verdict_.stopped = true;
      verdict_.uncertified.emplace_back("anything else, because the check was stopped");
    }
    return std::move(verdict_);
  }

 private:
  void fault(std::string text) {
    constexpr std::size_t most_shown = 20;
    if (++verdict_.fault_count <= most_shown) verdict_.faults.push_back(std::move(text));
  }

  /// Makes the claim if the check finds no fault.
  void certify(std::string claim, const std::function<void()>& check) {
    const std::size_t before = verdict_.fault_count;
    check();
    if (verdict_.fault_count == before) verdict_.certified.push_back(std::move(claim));
  }

  /// Negates a maximised objective, in either direction.
  [[nodiscard]] Big turned(const Big& value, std::size_t k) const {
    return network_.objectives()[columns_[k]].maximize ? -value : value;
  }

  [[nodiscard]] std::string spelled(const BigPoint& point) const {
    std::string text;
    for (std::size_t k = 0; k < point.size(); ++k) {
      text += k == 0 ? "(" : ", ";
      if (abs(point[k]) > unlimited) {
        text += "a number past 64 bits";
      } else {
        append_decimal(text, static_cast<Int>(turned(point[k], k)),
                       network_.objectives()[columns_[k]].decimals);
      }
    }
    return text + ')';
  }

  void take(std::size_t point, const Flow& flow) {
    BigPoint& totals = flow_costs_.emplace_back();
    if (const std::string reason = infeasibility(network_, flow); !reason.empty()) {
      fault(fmt::format("the flow of point {} {}", point + 1, reason));
      return;
    }
    totals.resize(network_.objective_count());
    for (const ArcFlow& entry : flow) {
      for (int k = 0; k < count_of(totals); ++k) totals[k] += Big(entry.amount) * network_.cost(entry.arc, k);
    }
  }

  bool match_objectives(const Result& result) {
    const std::vector<Objective>& ours = network_.objectives();
    const std::vector<Objective>& theirs = result.front.objectives();
    const bool costs = result.front.set() == Set::costs;
    if (costs && !result.is_json && ours.size() == 1) {
      columns_ = {0};
      return true;
    }
    for (std::size_t k = 0; k < ours.size(); ++k) {
      const std::size_t at = costs ? 0 : k;
      if (at < theirs.size() && folded(ours[k].name) == folded(theirs[at].name) &&
          (costs || !result.is_json || ours[k].maximize == theirs[at].maximize)) {
        columns_.push_back(k);
      }
    }
    if (columns_.size() == theirs.size() && (costs || theirs.size() == ours.size())) return true;
    if (theirs.empty() && !result.front.complete()) {
      verdict_.uncertified.emplace_back("anything, because the result is partial and empty");
      return false;
    }
    fault(fmt::format(
        "the result's objectives are {}, but the network's are {}; give verify the --objectives and "
        "--maximize that made the result",
        described(theirs, result.is_json), described(ours, true)));
    return false;
  }

  bool take_points(const Front& front) {
    for (std::size_t index = 0; index < front.size(); ++index) {
      BigPoint& point = points_.emplace_back();
      for (std::size_t k = 0; k < columns_.size(); ++k) {
        const Decimal value{.units = front.cost(index)[k], .decimals = front.objectives()[k].decimals};
        const std::optional<Int> units = scaled(value, network_.objectives()[columns_[k]].decimals);
        if (!units) {
          fault(fmt::format("the values of {} are more precise or larger than the network's costs can give",
                            in_quotes(front.objectives()[k].name)));
          return false;
        }
        point.push_back(turned(*units, k));
      }
    }
    return true;
  }

  void check(const Front& front) {
    if (!flow_costs_.empty()) check_flows();
    if (front.set() == Set::costs) {
      certify("no value comes twice", [&] { check_repeats(); });
      if (flow_costs_.empty())
        verdict_.uncertified.emplace_back("that flows have these values; use --with-flows");
      verdict_.uncertified.emplace_back("that no value is missing");
      return;
    }
    certify(fmt::format("none of the {} points dominates or repeats another", points_.size()), [&] {
      check_repeats();
      check_dominance({});
    });
    const TrueHull hull(network_, stop_);
    const std::vector<BigPoint> vertices = hull.vertices();
    certify("every kind is right, by the hull that the verifier computed for itself", [&] {
      check_kinds(front, hull);
      check_dominance(vertices);
    });
    if (front.complete()) {
      certify(fmt::format("all {} extreme points of the network are there", vertices.size()),
              [&] { check_presence(vertices); });
    }
    name_limits(front);
  }

  void check_flows() {
    for (std::size_t index = 0; index < points_.size(); ++index) {
      if (flow_costs_[index].empty()) continue;
      BigPoint cost;
      for (std::size_t k = 0; k < columns_.size(); ++k)
        cost.push_back(turned(flow_costs_[index][columns_[k]], k));
      if (cost != points_[index]) {
        fault(fmt::format("the flow of point {} costs {}, not {}", index + 1, spelled(cost),
                          spelled(points_[index])));
      }
    }
    if (verdict_.fault_count == 0)
      verdict_.certified.emplace_back("every flow is feasible and has its stated cost");
  }

  void check_repeats() {
    std::set<BigPoint> seen;
    for (const BigPoint& point : points_) {
      if (!seen.insert(point).second) fault(fmt::format("{} comes twice", spelled(point)));
    }
  }

  /// Holds the points against each other, or else against `rivals`.
  void check_dominance(const std::vector<BigPoint>& rivals) {
    enum : std::uint8_t { listed = 1, rival = 2 };
    std::map<BigPoint, int> roles;
    for (const BigPoint& point : points_) roles[point] = rivals.empty() ? listed | rival : listed;
    for (const BigPoint& point : rivals) roles[point] |= rival;
    // In this order only an earlier point can dominate, and in the plane only the lowest one matters.
    std::vector<const BigPoint*> earlier;
    for (const auto& entry : roles) {
      stop_.check();
      const BigPoint& point = entry.first;
      const auto better = std::find_if(earlier.begin(), earlier.end(), [&](const BigPoint* other) {
        return std::equal(other->begin() + 1, other->end(), point.begin() + 1, std::less_equal<>());
      });
      if (better != earlier.end()) {
        if ((entry.second & listed) != 0)
          fault(fmt::format("{} is dominated by {}", spelled(point), spelled(**better)));
      } else if ((entry.second & rival) != 0) {
        if (point.size() == 2) earlier.clear();
        earlier.push_back(&point);
      }
    }
  }

  void check_kinds(const Front& front, const TrueHull& hull) {
    for (std::size_t index = 0; index < points_.size(); ++index) {
      stop_.check();
      const std::optional<Kind> kind = hull.kind_of(points_[index]);
      if (!kind) {
        fault(fmt::format("{} is better than any flow can be", spelled(points_[index])));
      } else if (*kind != front.kind(index)) {
        fault(fmt::format("{} is called {}, but is {}", spelled(points_[index]), name(front.kind(index)),
                          name(*kind)));
      } else if (front.set() != Set::nondominated &&
                 *kind > (front.set() == Set::extreme ? Kind::extreme : Kind::supported)) {
        fault(fmt::format("{} is {}, and does not belong in the {} set", spelled(points_[index]), name(*kind),
                          name(front.set())));
      }
    }
  }

  void check_presence(const std::vector<BigPoint>& vertices) {
    const std::set<BigPoint> listed(points_.begin(), points_.end());
    for (const BigPoint& vertex : vertices) {
      if (!listed.contains(vertex)) fault(fmt::format("the extreme point {} is missing", spelled(vertex)));
    }
  }

  void name_limits(const Front& front) {
    std::size_t not_extreme = 0;
    std::size_t not_supported = 0;
    for (std::size_t index = 0; index < front.size(); ++index) {
      not_extreme += front.kind(index) > Kind::extreme ? 1 : 0;
      not_supported += front.kind(index) > Kind::supported ? 1 : 0;
    }
    std::vector<std::string>& limits = verdict_.uncertified;
    if (flow_costs_.empty() && not_extreme > 0) {
      limits.push_back(fmt::format(
          "that some flow has each of the {} points that are not extreme; solve with --with-flows",
          not_extreme));
    }
    if (not_supported > 0) {
      limits.push_back(
          fmt::format("that no flow outside the result dominates one of the {} points that are not supported",
                      not_supported));
    }
    if (!front.complete()) {
      limits.emplace_back("that no point is missing: the result says that it is partial");
    } else if (front.set() != Set::extreme && columns_.size() > 1) {
      limits.emplace_back("that no point is missing among those that are not extreme");
    }
  }

  const Network& network_;
  const Stop& stop_;
  Verdict verdict_;
  std::vector<std::size_t> columns_;  ///< the network's objective for each of the result's
  std::vector<BigPoint> points_;
  std::vector<BigPoint> flow_costs_;  ///< in all objectives with the user's signs; empty if infeasible
};

}  // namespace

std::string Verdict::report() const {
  std::string text;
  for (const std::string& line : certified) text += fmt::format("certified: {}\n", line);
  for (const std::string& line : uncertified) text += fmt::format("not certified: {}\n", line);
  for (const std::string& line : faults) text += fmt::format("fault: {}\n", line);
  if (fault_count > 0)
    return text + fmt::format("{} {} found\n", fault_count, fault_count == 1 ? "fault" : "faults");
  return text + (stopped ? "partial: no fault found before the stop\n" : "no fault found\n");
}

Verdict verify(const Network& network, TextInput& result) {
  return Verifier(network, result.stop()).run(result);
}

}  // namespace flowfront::io
