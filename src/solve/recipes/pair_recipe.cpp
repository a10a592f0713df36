#include "solve/recipes/pair_recipe.hpp"

#include <fmt/format.h>

#include <numeric>

#include "solver/faces/count_task.hpp"
#include "solver/faces/epsilon_task.hpp"
#include "solver/faces/face_scheduler.hpp"
#include "solver/faces/flows_task.hpp"
#include "solver/faces/given_units.hpp"
#include "solver/faces/strips_task.hpp"
#include "solver/faces/sweep_task.hpp"
#include "solver/faces/values_task.hpp"
#include "solver/fronts/rounds.hpp"
#include "solver/points/coverage.hpp"

namespace flowfront {
namespace {

/// The epsilon methods find the nondominated set in one sequence, without a look at the faces.
bool is_epsilon_sequence(const Request& request) {
  return request.set == Set::nondominated && uses_cbc(request.method);
}

bool needs_blocks(const Request& request) {
  return request.set != Set::extreme && !request.takes_vertices_as_faces && !is_epsilon_sequence(request);
}

/// Each extreme point is the only optimum of the sum of the weights on its two sides.
FaceKernelsTask work_on_vertices(const std::vector<CostPair>& extreme, const Workbench& bench) {
  const auto weights_before = [&](int right) {
    if (right == 0 || right == count_of(extreme)) return right == 0 ? CostPair{1, 0} : CostPair{0, 1};
    const CostPair edge = extreme[right] - extreme[right - 1];
    const Int divisor = std::gcd(edge.first, edge.second);
    return CostPair{-edge.second / divisor, edge.first / divisor};
  };
  std::vector<Hyperplane> planes;
  std::vector<FaceEntry> entries;
  for (int index = 0; index < count_of(extreme); ++index) {
    const CostPair left = weights_before(index);
    const CostPair right = weights_before(index + 1);
    Hyperplane plane{{BigInt(left.first) + right.first, BigInt(left.second) + right.second}};
    plane.level = plane.height_of(extreme[index].point());
    planes.push_back(in_given_units(plane, bench.request()));
    entries.push_back({.face = index, .expected = 3 * steps_of_solve(bench.problem().graph())});
  }
  return {Shared<std::vector<Hyperplane>>(std::move(planes)), WorkList(std::move(entries)), {}, true};
}

}  // namespace

Progress PairRecipe::advance(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (stage_ == Stage::sweep) {
    turn.fork(SweepTask(bench, needs_blocks(bench.request())));
    stage_ = Stage::faces;
  } else if (stage_ == Stage::faces) {
    work_on_faces(turn);
    stage_ = Stage::unsupported;
  } else if (stage_ == Stage::unsupported) {
    find_unsupported(turn);
    stage_ = Stage::end;
  } else {
    return Progress::done;
  }
  return Progress::waiting;
}

void PairRecipe::work_on_faces(Turn& turn) {
  const Request& request = bench_of(turn).request();
  std::ranges::sort(groups_, {}, [](const FaceList& group) {
    return std::pair(group.faces[0].anchor[0], group.faces.back().far[0]);
  });
  std::vector<CostPair> extreme;
  for (const FaceList& group : groups_) add_ends(group, extreme);
  report(turn, facts_of(extreme, request.budgets));
  report(turn, Status{fmt::format("extreme points: {}", extreme.size()), true, true, count_of(extreme) - 1});
  if (request.takes_vertices_as_faces) turn.fork(work_on_vertices(extreme, bench_of(turn)));
  for (FaceList& group : std::exchange(groups_, {})) {
    if (!needs_blocks(request)) {
      report_ends(turn, group);
    } else if (request.counts_by_blocks()) {
      turn.fork(CountTask(std::move(group)));
    } else if (request.every_flow()) {
      for (ReducedFace& face : group.faces) {
        if (!request.needs_flows()) break;
        restate_in_given_units(face, bench_of(turn));
        for (auto& plane : face.shared) plane = in_given_units(Hyperplane::restore(plane), request).store();
      }
      turn.fork(FlowsTask(FaceQueue(std::move(group))));
    } else {
      turn.fork(ValuesTask(std::move(group)));
    }
  }
  if (!is_epsilon_sequence(request) || extreme.size() == 1) return;
  extreme_ = turn.share(std::move(extreme));
  turn.fork(EpsilonTask(extreme_));
}

void PairRecipe::find_unsupported(Turn& turn) {
  const Workbench& bench = bench_of(turn);
  if (!undecided_.empty()) turn.fork(RoundsTask({.corner = undecided_, .bits = bench.cost_bits()}, {}));
  if (supported_.empty()) return;
  std::ranges::sort(supported_, {},
                    [](const FacePoints& face) { return std::pair(face.left.first, face.right.first); });
  report(turn, Status{"supported points: all are known", true});
  strips_ = turn.share(std::exchange(supported_, {}));
  StripsTask strips(strips_, bench);
  report(turn, strips.all_triangles());
  turn.fork(std::move(strips));
}

void PairRecipe::join(Task& child) {
  if (auto* const sweep = dynamic_cast<SweepTask*>(&child)) {
    std::ranges::move(sweep->groups, std::back_inserter(groups_));
  } else if (auto* const values = dynamic_cast<ValuesTask*>(&child)) {
    std::ranges::move(values->points, std::back_inserter(supported_));
  } else {
    const Point& corner = dynamic_cast<EpsilonTask&>(child).undecided;
    if (undecided_.empty()) undecided_ = corner;
    raise_to(undecided_, corner);
  }
}

void PairRecipe::report_early(Turn& turn) {
  for (const FaceList& group : groups_) report_ends(turn, group);
}

void add_ends(const FaceList& faces, std::vector<CostPair>& extreme) {
  for (const ReducedFace& face : faces.faces) {
    for (const CostPair end :
         {CostPair{face.anchor[0], face.anchor[1]}, CostPair{face.far[0], face.far[1]}}) {
      if (extreme.empty() || extreme.back().first < end.first) extreme.push_back(end);
    }
  }
}

HullFacts facts_of(const std::vector<CostPair>& extreme, const Point& budgets) {
  const CostPair first = extreme.front();
  const CostPair last = extreme.back();
  HullFacts facts{ranges_of({first.point(), last.point()})};
  // A sweep that a budget has cut short ends beyond that budget.
  if (first.second < budgets[1]) facts.supports.push_back({{1, 0}, first.first});
  if (last.first < budgets[0]) facts.supports.push_back({{0, 1}, last.second});
  for (std::size_t right = 1; right < extreme.size();
       right += 1 + extreme.size() / HullFacts::enough_supports) {
    const CostPair edge = extreme[right] - extreme[right - 1];
    const CostPair weights{-edge.second, edge.first};
    facts.supports.push_back({weights.point(), dot(weights, extreme[right])});
  }
  return facts;
}

}  // namespace flowfront
