#include "solve/assemble.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "solver/points/pair_merge.hpp"
#include "system/memory.hpp"

namespace flowfront {
namespace {

constexpr double bytes_per_point = 64;

Front empty_front(const Workbench& bench) {
  std::vector<Objective> objectives;
  for (const int k : bench.request().shown) objectives.push_back(bench.problem().network().objectives()[k]);
  return {std::move(objectives), bench.request().set};
}

/// A point of two objectives is known by its first cost.
class PairPoints {
 public:
  PairPoints(PairFindings findings, bool with_flows)
      : findings_(std::move(findings)), with_flows_(with_flows) {}

  /// Calls `add(cost, kind)` from left to right. Returns false if a stop left points out.
  template <class Add>
  bool list(Add add, const Stop& stop) {
    PairMerge others(findings_.others);
    std::optional<Int> previous;
    const auto add_new = [&](CostPair cost, Kind kind) {
      if (previous != cost.first) add(cost, kind);
      previous = cost.first;
    };
    bool complete = true;
    double count = 0;
    for (int index = 0; index < count_of(faces()); ++index) {
      const Face& face = faces()[index];
      const CostPair left{face.anchor[0], face.anchor[1]};
      const CostPair span = CostPair{face.far[0], face.far[1]} - left;
      const auto add_on_face = [&](CostPair cost) {
        for (; others.peek() != nullptr && others.peek()->first < cost.first; others.pop()) {
          const CostPair point{others.peek()->first, others.peek()->second};
          if (with_flows_) others_.push_back(*others.peek());
          add_new(point, compare_ratios(point - left, span) == 0 ? Kind::supported : Kind::unsupported);
        }
        add_new(cost, cost == left || cost == left + span ? Kind::extreme : Kind::supported);
      };
      add_on_face(left);
      if (index < count_of(findings_.values) && span.first > 0) {
        const BlockSum sum = sum_of_blocks(findings_.values[index], false, stop);
        const CostPair step{sum.unit(), static_cast<Int>(Wide{sum.unit()} * span.second / span.first)};
        require_memory_for(count += static_cast<double>(count_values(sum.runs())), bytes_per_point, "points");
        const bool whole =
            for_each_value(sum.runs(), stop, [&](Int value) { add_on_face(left + step * value); });
        complete = complete && sum.complete() && whole;
      }
      add_on_face(left + span);
    }
    return complete;
  }

  SparseFlow flow(Int first_cost) {
    const auto among =
        std::partition_point(others_.begin(), others_.end(),
                             [&](const PairMerge::Entry& other) { return other.first < first_cost; });
    if (among != others_.end() && among->first == first_cost)
      return findings_.others[among->batch].flows.at(among->index);
    const auto face = std::partition_point(faces().begin(), faces().end(),
                                           [&](const Face& f) { return f.far[0] < first_cost; });
    if (face->far[0] == first_cost) return findings_.list.flows.at(face->flow + 1);
    if (face->anchor[0] == first_cost) return findings_.list.flows.at(face->flow);
    return inner_flow(static_cast<int>(face - faces().begin()), first_cost);
  }

 private:
  /// What lifting needs of one face. Flows are mostly asked for in order, so only the last is kept.
  struct OpenFace {
    int index;
    BlockSum sum;
    SparseFlow base;
    std::vector<std::map<Int, int>> witnesses;  ///< per block, by value
  };

  template <class Visit>
  static bool for_each_value(const Runs& runs, const Stop& stop, Visit visit) {
    Int visited = 0;
    for (const Run& run : runs) {
      for (Int value = run.first; value <= run.last; ++value) {
        if (++visited % 65536 == 0 && stop.requested()) return false;
        visit(value);
      }
    }
    return true;
  }

  [[nodiscard]] const std::vector<Face>& faces() const { return findings_.list.faces; }

  SparseFlow inner_flow(int index, Int first_cost) {
    const Face& face = faces()[index];
    const std::vector<BlockValues>& blocks = findings_.values[index];
    const std::lock_guard lock(mutex_);
    if (!open_ || open_->index != index) {
      open_ = {index, sum_of_blocks(blocks, true, Stop()), findings_.list.flows.at(face.flow), {}};
      for (const BlockValues& block : blocks) {
        std::map<Int, int>& witnesses = open_->witnesses.emplace_back();
        for (int i = 0; i < count_of(block.found.witnessed); ++i) witnesses[block.found.witnessed[i]] = i;
      }
    }
    const std::vector<Int> values = open_->sum.split((first_cost - face.anchor[0]) / open_->sum.unit());
    SparseFlow change;
    for (std::size_t block = 0; block < blocks.size(); ++block) {
      if (values[block] == 0) continue;
      const Block& kernel = face.blocks[block];
      const SparseFlow amounts =
          is_one_cycle(kernel.graph)
              ? cycle_flow(kernel.graph, values[block])
              : blocks[block].found.witnesses.at(open_->witnesses[block].at(values[block]));
      for (const ArcAmount& entry : amounts) kernel.lift.expand(entry.arc, entry.amount, change);
    }
    return sum(open_->base, tidy(std::move(change)));
  }

  PairFindings findings_;
  bool with_flows_;
  std::vector<PairMerge::Entry> others_;  ///< from left to right, once listed with flows
  std::mutex mutex_;
  std::optional<OpenFace> open_;
};

Front reversed(const Front& front) {
  Front result(front.objectives(), front.set());
  for (std::size_t point = front.size(); point-- > 0;) result.add(front.cost(point), front.kind(point));
  return result;
}

}  // namespace

Front assemble_pairs(const Workbench& bench, PairFindings findings, const Stop& stop) {
  const Request& request = bench.request();
  const Int least = 1 + count_block_values(findings.values);
  require_memory_for(static_cast<double>(least), bytes_per_point, "points");
  const std::size_t others = count_points(findings.others);
  const auto points = std::make_shared<PairPoints>(std::move(findings), request.with_flows);
  Front front = empty_front(bench);
  // Unused room costs no memory, and growing costs a copy.
  front.reserve(2 * static_cast<std::size_t>(least) + others);
  std::vector<Int> first_costs;
  Point shown;
  const auto add = [&](CostPair cost, Kind kind) {
    const Int minimised[] = {cost.first, cost.second};
    if (!is_within(minimised, request.budgets)) return;
    request.show(minimised, shown);
    front.add(shown, kind);
    if (request.with_flows) first_costs.push_back(cost.first);
  };
  const bool complete = points->list(add, stop);
  if (front.objectives().front().maximize) {
    front = reversed(front);
    std::reverse(first_costs.begin(), first_costs.end());
  }
  front.set_complete(complete);
  if (request.with_flows) {
    front.set_flows([points, costs = std::move(first_costs), exporter = bench.problem().exporter()](
                        std::size_t point) { return exporter(points->flow(costs[point])); });
  }
  return front;
}

Front assemble_points(const Workbench& bench, ProvenPoints points) {
  const Request& request = bench.request();
  const PointList& costs = points.found.points;
  Point signs;
  request.show(Point(request.shown.size(), 1), signs);
  std::vector<int> order = sorted_order(costs, signs);
  if (request.has_budget())
    std::erase_if(order, [&](int index) { return !is_within(costs[index], request.budgets); });
  Front front = empty_front(bench);
  front.reserve(order.size());
  Point shown;
  for (const int index : order) {
    request.show(costs[index], shown);
    front.add(shown, points.kinds[index]);
  }
  if (request.with_flows) {
    front.set_flows([flows = std::make_shared<const FlowList>(std::move(points.found.flows)),
                     indices = std::move(order), exporter = bench.problem().exporter()](std::size_t point) {
      return exporter(flows->at(indices[point]));
    });
  }
  return front;
}

}  // namespace flowfront
