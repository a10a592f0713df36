#include "solve/requests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/messages.hpp"
#include "solve/limits.hpp"
#include "solver/points/percentages.hpp"

namespace flowfront {
namespace {

constexpr std::string_view negative_weight = "a weight must be a number that is not negative";

Point minimising_weight(const Network& network, int objective) {
  Point weight(network.objective_count());
  weight[objective] = network.objectives()[objective].maximize ? -1 : 1;
  return weight;
}

void use_all_objectives(const Network& network, Request& request) {
  const int objectives = network.objective_count();
  require_input(
      objectives <= max_objectives,
      fmt::format("the network has {} objectives, and the limit is {}", objectives, max_objectives));
  for (int k = 0; k < objectives; ++k) {
    request.minimised.push_back(minimising_weight(network, k));
    request.shown.push_back(k);
  }
  // One objective is solved as two, of which the second is always zero.
  if (objectives == 1) request.minimised.push_back({0});
  request.budgets.assign(request.minimised.size(), unlimited);
}

void take_weights(const Network& network, const std::vector<double>& weights, Request& request) {
  auto [digits, decimals] = per_whole_cost(decimal_weights(weights), network.objectives());
  const auto ends_in_zero = [](const BigInt& weight) { return weight % 10 == 0; };
  for (; decimals > 0 && std::ranges::all_of(digits, ends_in_zero); --decimals) {
    for (BigInt& weight : digits) weight /= 10;
  }
  require_input(std::ranges::max(digits) <= Problem::max_total, "the weights are too far apart");
  for (const BigInt& weight : digits) request.sum_weights.push_back(weight.convert_to<Int>());
  request.sum_decimals = decimals;
}

Choice choice_of(const Request& request) {
  // Covers take their points from the front itself, and know neither limits nor a gap.
  const bool suits_covers = !request.gap && request.limits.empty();
  if (request.plans) return suits_covers ? Choice::short_list : Choice::spread;
  if (request.within) return suits_covers ? Choice::cover : Choice::spread;
  if (request.gap || !request.sum_weights.empty()) return Choice::one_plan;
  return request.best ? Choice::best : Choice::all;
}

void select_plans(const Network& network, const Selection& selection, Request& request) {
  const int questions = int{selection.best.has_value()} + int{selection.within.has_value()} +
                        int{selection.plans.has_value()} + int{!selection.weights.empty()};
  require_input(questions <= 1, "ask for only one of --best, --weights, --plans and --within");
  require_input(!selection.gap || questions == 1, "--gap needs --best, --weights, --plans or --within");
  require_input(std::isfinite(selection.gap.value_or(0)) && selection.gap.value_or(0) >= 0,
                "the gap must be a number that is not negative");
  const int objectives = network.objective_count();
  require_input(selection.plans.value_or(objectives) >= objectives,
                fmt::format("--plans must be at least {}, for the best plan in each objective", objectives));
  const int limits = count_of(selection.limits);
  require_input(limits <= max_limits,
                fmt::format("there are {} limits, and at most {} are taken", limits, max_limits));
  require_input(
      selection.gap || limits + objectives <= max_objectives,
      fmt::format("there are {} limits and objectives, and an exact answer takes at most {} together; "
                  "--gap allows {} limits",
                  limits + objectives, max_objectives, max_limits));
  require_input(limits == 0 || request.set == Set::supported || request.set == Set::nondominated,
                only_set_under_limits);
  if (!selection.weights.empty()) take_weights(network, selection.weights, request);
  for (const Limit& limit : selection.limits) request.limits.push_back(side_limit(network, limit));
  request.plans = selection.plans;
  request.gap = selection.gap;
}

void select(const Network& network, const Selection& selection, Request& request) {
  const auto is_objective = [&](int k) { return k >= 0 && k < network.objective_count(); };
  require_input(selection.whole() || request.method == Method::automatic,
                fmt::format("{} need the method auto, not {}",
                            selection.asks_for_plans() ? "limits, weights, plans and a gap"
                                                       : "budgets, best and within",
                            name(request.method)));
  for (const Budget& budget : selection.budgets) {
    require_input(is_objective(budget.objective), "a budget's objective is not in the network");
    // No flow costs this much, in either sign.
    const Int bound = std::clamp(budget.value, -Problem::max_total - 1, Problem::max_total + 1);
    Int& least = request.budgets[budget.objective];
    least = std::min(least, bound * request.minimised[budget.objective][budget.objective]);
  }
  require_input(is_objective(selection.best.value_or(0)),
                "the objective that is to be best is not in the network");
  require_input(!selection.best || !selection.within,
                "ask for the best point or for points within a percentage, not both");
  const double percent = selection.within.value_or(0);
  require_input(std::isfinite(percent) && percent >= 0,
                "the percentage must be a number that is not negative");
  request.best = selection.best;
  request.within = selection.within;
  select_plans(network, selection, request);
  request.choice = choice_of(request);
  if (request.best || request.choice >= Choice::one_plan || !request.limits.empty())
    request.set = Set::nondominated;
}

/// Each unit around a cycle that only adds cost adds at least 1, so a flow of the asked cost sends at most
/// this many units around such cycles.
Int spare_units_for(const Network& network, const Request& request) {
  const Problem problem(network, request.minimised, {});
  const Circulation& graph = problem.graph();
  Wide lowest = problem.cost_of_lower_bounds()[0];
  for (int arc = 0; arc < problem.real_arcs(); ++arc) {
    lowest += Wide{std::min<Int>(graph.cost(arc, 0), 0)} * graph.room[forward_dart(arc)];
  }
  return static_cast<Int>(std::clamp<Wide>(request.value - lowest, 0, unlimited));
}

}  // namespace

std::string_view name(Method method) {
  constexpr std::array names{"auto", "all-flows", "distinct-cost", "epsilon", "compact-epsilon"};
  return names.at(static_cast<std::size_t>(method));
}

DecimalWeights decimal_weights(std::span<const double> weights) {
  DecimalWeights whole;
  for (const double weight : weights) {
    require_input(std::isfinite(weight) && weight >= 0, negative_weight);
    whole.decimals = std::max(whole.decimals, -shortest_decimal(weight).exponent);
  }
  for (const double weight : weights) {
    const auto [digits, exponent] = shortest_decimal(weight);
    whole.digits.push_back(digits * ten_to(exponent + whole.decimals));
  }
  return whole;
}

DecimalWeights per_whole_cost(DecimalWeights weights, const std::vector<Objective>& objectives) {
  if (weights.digits.size() != objectives.size())
    refuse_input("there must be one weight for each objective, and the network has {}", objectives.size());
  require_input(std::ranges::min(weights.digits) >= 0, negative_weight);
  require_input(std::ranges::max(weights.digits) > 0, "at least one weight must be positive");
  const int decimals = std::ranges::max(objectives, {}, &Objective::decimals).decimals;
  for (int k = 0; k < count_of(objectives); ++k)
    weights.digits[k] *= ten_to(decimals - objectives[k].decimals);
  weights.decimals += decimals;
  return weights;
}

std::vector<double> weights_that_fit(const Network& network, std::vector<double> weights) {
  constexpr int kept_digits = 18;
  const auto is_valid = [](double weight) { return std::isfinite(weight) && weight >= 0; };
  if (count_of(weights) != network.objective_count() || !std::ranges::all_of(weights, is_valid))
    return weights;
  // These are the highest and the lowest decimal place of the weights, per whole unit of the scaled costs.
  double top = -HUGE_VAL;
  int lowest = 0;
  for (int k = 0; k < count_of(weights); ++k) {
    if (weights[k] == 0) continue;
    top = std::max(top, std::log10(weights[k]) - network.objectives()[k].decimals);
    lowest = std::min(lowest, shortest_decimal(weights[k]).exponent - network.objectives()[k].decimals);
  }
  if (top - lowest < std::log10(static_cast<double>(Problem::max_total))) return weights;
  const int last_place = static_cast<int>(std::floor(top)) + 1 - kept_digits;
  for (int k = 0; k < count_of(weights); ++k) {
    auto [digits, exponent] = shortest_decimal(weights[k]);
    for (; digits != 0 && exponent < last_place + network.objectives()[k].decimals; ++exponent)
      digits = std::max<Int>((digits + 5) / 10, 1);
    weights[k] =
        std::strtod(fmt::format("{}e{}", digits, exponent - std::max(last_place, 0)).c_str(), nullptr);
  }
  return weights;
}

Request points_request(const Network& network, const SolveOptions& options) {
  Request request{Question::points, options.set, options.method, options.presolve, options.with_flows};
  use_all_objectives(network, request);
  select(network, options.selection, request);
  request.kinds = options.kinds && request.limits.empty() && !request.gap;
  require_input(options.kinds || request.set == Set::nondominated,
                "only the nondominated set can do without kinds, since they define the other sets");
  const bool partitions = options.method == Method::all_flows || options.method == Method::distinct_cost;
  require_input(options.set != Set::costs,
                "solve takes the sets extreme, supported, weakly-supported and nondominated");
  require_input(
      options.set != Set::nondominated || !partitions,
      fmt::format("the method {} cannot give the nondominated set; auto, epsilon and compact-epsilon can",
                  name(options.method)));
  require_input(
      options.method != Method::distinct_cost || network.objective_count() <= 2,
      "the method distinct-cost is for two objectives only; use auto, all-flows, epsilon or compact-epsilon");
  return request;
}

Request flows_request(const Network& network, Question question, const FlowsOptions& options) {
  require_input(options.method == Method::automatic || options.method == Method::all_flows,
                fmt::format("the method {} cannot list flows; auto and all-flows can", name(options.method)));
  require_input(options.set != Set::costs,
                "flows takes the sets extreme, supported, weakly-supported and nondominated");
  // With so few objectives these sets are the supported one, whose flows fill whole faces.
  const int objectives = network.objective_count();
  const bool is_supported = objectives == 1 || (objectives == 2 && options.set == Set::weakly_supported);
  Request request{question, is_supported ? Set::supported : options.set, options.method, options.presolve};
  use_all_objectives(network, request);
  return request;
}

// The format keeps its checkpoint apart from that of `solve`, which the flows would replace.
Request points_request_for(Request of_flows) {
  of_flows.format = encode(of_flows.question, of_flows.method, of_flows.format);
  of_flows.question = Question::points;
  of_flows.method = Method::automatic;
  return of_flows;
}

Request costs_request(const Network& network, const CostsOptions& options) {
  const int objective = options.objective;
  require_input(objective >= 0 && objective < network.objective_count(),
                "the objective is not in the network");
  require_input(!options.best || !options.exact, "ask for the best costs or for an exact one, not both");
  require_input(options.best.value_or(1) >= 1, "the number of best costs must be at least 1");
  Request request{.set = Set::costs, .with_flows = options.with_flows, .shown = {objective}};
  const Point weight = minimising_weight(network, objective);
  request.minimised = {weight};
  if (options.best) {
    request.question = Question::best_costs;
    request.value = *options.best;
    request.spare_units = *options.best - 1;
  } else if (options.exact) {
    request.question = Question::exact_cost;
    request.value =
        std::clamp(*options.exact, -2 * Problem::max_total, 2 * Problem::max_total) * weight[objective];
    request.spare_units = spare_units_for(network, request);
  } else {
    // The paper's reduction: against its own negative, every cost is a supported point.
    request.minimised.push_back(weight);
    request.minimised[1][objective] *= -1;
  }
  request.budgets.assign(request.minimised.size(), unlimited);
  return request;
}

void check_run_options(const RunOptions& options) {
  require_input(options.threads >= 0 && options.threads <= 4096,
                "the number of threads must be at most 4096, and not negative");
  require_input(options.time_limit.value_or(0) >= 0, "the time limit must not be negative");
  require_input(options.checkpoint_every >= 0, "the time between checkpoints must not be negative");
}

Bytes describe_job(const Network& network, const Request& request) {
  Bytes bytes = encode(request, network.node_count(), network.objective_count(), network.arc_count(),
                       network.has_node_names());
  // Room for usual numbers, since growing would copy them all.
  bytes.reserve(3 * (4 + network.objectives().size()) * network.arc_count());
  Encoder out(bytes);
  for (const Objective& objective : network.objectives())
    out.put(std::tie(objective.name, objective.maximize, objective.decimals));
  for (int node = 0; node < network.node_count(); ++node) {
    out.put(network.supply(node));
    if (network.has_node_names()) out.put(network.node_name(node));
  }
  out.put_numbers([&](auto put) {
    for (int index = 0; index < network.arc_count(); ++index) {
      const Arc& arc = network.arc(index);
      for (const Int number : {Int{arc.tail}, Int{arc.head}, arc.lower, arc.capacity}) put(number);
      for (int k = 0; k < network.objective_count(); ++k) put(network.cost(index, k));
    }
  });
  Request copy = request;
  const bool has_later_fields = encode(copy.later_fields()) != encode(Request().later_fields());
  if (copy.has_budget() || copy.best || copy.within || has_later_fields) out.put(copy.selection_fields());
  if (has_later_fields) out.put(copy.later_fields());
  return bytes;
}

std::pair<Network, Request> read_job(std::string_view description) {
  Decoder in(description);
  auto request = in.next<Request>();
  const int nodes = in.next<int>();
  Network network(nodes, in.next<int>());
  const int arcs = in.next<int>();
  std::vector<std::string> names(in.next<bool>() ? nodes : 0);
  for (int k = 0; k < network.objective_count(); ++k) {
    Objective objective;
    in.get(std::tie(objective.name, objective.maximize, objective.decimals));
    network.set_objective(k, std::move(objective));
  }
  for (int node = 0; node < nodes; ++node) {
    network.set_supply(node, in.next<Int>());
    if (!names.empty()) in.get(names[node]);
  }
  if (!names.empty()) network.set_node_names(std::move(names));
  network.reserve_arcs(arcs);
  Point costs(network.objective_count());
  for (int index = 0; index < arcs; ++index) {
    Arc arc;
    in.get(std::tie(arc.tail, arc.head, arc.lower, arc.capacity));
    for (Int& cost : costs) in.get(cost);
    network.add_arc(arc, costs);
  }
  request.budgets.assign(request.minimised.size(), unlimited);
  if (!in.rest().empty()) in.get(request.selection_fields());
  if (!in.rest().empty()) in.get(request.later_fields());
  request.choice = choice_of(request);
  return {std::move(network), std::move(request)};
}

}  // namespace flowfront
