#include "solve/recipes/recipes.hpp"

#include "solve/recipes/best_recipe.hpp"
#include "solve/recipes/hull_recipe.hpp"
#include "solve/recipes/pair_recipe.hpp"
#include "solve/recipes/race_recipe.hpp"
#include "solver/covers/cover.hpp"
#include "solver/faces/costs_task.hpp"
#include "solver/faces/count_task.hpp"
#include "solver/faces/epsilon_task.hpp"
#include "solver/faces/face_points_task.hpp"
#include "solver/faces/flows_task.hpp"
#include "solver/faces/regions_task.hpp"
#include "solver/faces/strips_task.hpp"
#include "solver/faces/sweep_task.hpp"
#include "solver/faces/values_task.hpp"
#include "solver/fronts/pack_task.hpp"
#include "solver/hull/cell_task.hpp"
#include "solver/plans/one_plan.hpp"
#include "solver/plans/short_list.hpp"
#include "solver/plans/spread_task.hpp"

namespace flowfront {
namespace {

/// The parent of the tasks that an earlier run has left of a listing.
class RestOfFlows final : public StoredTask<RestOfFlows> {
 public:
  static constexpr std::string_view name = "rest of the flows";

  RestOfFlows() = default;
  explicit RestOfFlows(std::vector<FaceQueue> queues) : queues_(std::move(queues)) {}
  auto fields() { return std::tie(queues_); }

  Progress advance(Turn& turn) override {
    for (FaceQueue& queue : std::exchange(queues_, {})) turn.fork(FlowsTask(std::move(queue)));
    return turn.has_children ? Progress::waiting : Progress::done;
  }

 private:
  std::vector<FaceQueue> queues_;
};

/// The nondominated points within the budgets, or the best of them.
TaskPointer search_of_front(const Workbench& bench, const KnownPoints& known) {
  const Request& request = bench.request();
  Goal goal{.corner = corner_of(request.budgets),
            .bits = bench.cost_bits(),
            .best = request.best,
            .asks_cbc = uses_cbc(request.method),
            .limits = request.limits_as_objectives()};
  if (!request.kinds) goal.kind = Kind::nondominated;
  // On a larger map, the simplex would often take longer than the labels take for the whole answer.
  constexpr int most_arcs_of_route = 5000;
  if (request.best && request.has_budget() &&
      (!bench.is_route() || bench.problem().real_arcs() <= most_arcs_of_route))
    return std::make_unique<BestRecipe>(std::move(goal));
  const bool is_whole = !request.best && !request.has_budget();
  // A resumed run starts from its proven points. But those lack their totals in the limits, and a route of
  // two objectives is sooner found again.
  const bool takes_seeds = known && bench.problem().objectives() > 2 && request.limits.empty();
  return std::make_unique<RoundsTask>(std::move(goal), takes_seeds ? known() : PointList(), 0,
                                      is_whole ? Rounds::Hull::whole : Rounds::Hull::as_needed);
}

template <class Plans>
TaskPointer search_of_plans(const Request& request) {
  if (ExactRun::exists_for(request)) return std::make_unique<RaceRecipe<Plans>>();
  return std::make_unique<Plans>();
}

template <class... Types>
TaskPointer task_among(std::string_view type) {
  TaskPointer task;
  ((task = type == Types::name ? std::make_unique<Types>() : std::move(task)), ...);
  Decoder::require(task != nullptr);
  return task;
}

}  // namespace

TaskPointer root_task(const Workbench& bench, const KnownPoints& known) {
  const Request& request = bench.request();
  if (request.question == Question::best_costs || request.question == Question::exact_cost)
    return std::make_unique<CostsTask>(request);
  if (request.choice == Choice::best) return search_of_front(bench, known);
  if (request.choice == Choice::cover) return std::make_unique<CoverTask>();
  if (request.choice == Choice::short_list) return std::make_unique<ShortListTask>();
  if (request.choice == Choice::one_plan) return search_of_plans<OnePlanTask>(request);
  if (request.choice == Choice::spread) return search_of_plans<SpreadTask>(request);
  // The whole set is left: two objectives go by the sweep, and more by rounds or by the hull.
  if (bench.problem().objectives() == 2 && !bench.is_route() && request.limits.empty())
    return std::make_unique<PairRecipe>();
  return request.set == Set::nondominated ? search_of_front(bench, known) : std::make_unique<HullRecipe>();
}

TaskPointer rest_of_flows(std::vector<FaceQueue> queues) {
  return std::make_unique<RestOfFlows>(std::move(queues));
}

std::vector<std::string_view> types_that_list_flows() {
  return {FlowsTask::name, FaceKernelsTask::name, RestOfFlows::name, RegionsTask::name};
}

TaskPointer empty_task(std::string_view type) {
  return task_among<PairRecipe, HullRecipe, RestOfFlows, CostsTask, CoverTask, SweepTask, ValuesTask,
                    BlockTask, CountTask, BlockCountTask, FlowsTask, FacePointsTask, FaceKernelsTask,
                    RegionsTask, TieSearch, StripsTask, EpsilonTask, CellTask, CheckTask, KindsTask,
                    RoundsTask, ListingTask, CbcTask, HelperTask, PackTask, SurveyTask, RoundingTask,
                    BestRecipe, OnePlanTask, SpreadTask, SliceTask, ShortListTask, RaceRecipe<OnePlanTask>,
                    RaceRecipe<SpreadTask>>(type);
}

}  // namespace flowfront
