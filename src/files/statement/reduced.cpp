#include "files/statement/reduced.hpp"

#include <fmt/format.h>

#include <map>

#include "files/statement/cost_spread.hpp"
#include "files/statement/pricing.hpp"
#include "files/statement/shipments.hpp"
#include "files/statement/stated_flow.hpp"
#include "files/text/text.hpp"
#include "model/messages.hpp"
#include "model/problem.hpp"

namespace flowfront::io {

Reduced::Reduced(Statement statement, const Log& log, const Stop& stop, Costs costs,
                 std::optional<Wide> limited_amount)
    : statement_(std::move(statement)), limited_amount_(limited_amount) {
  normalise(statement_);
  const bool fit = costs == Costs::fitted;
  if (!is_plain(statement_) || (fit && !costs_fit(statement_.network))) {
    layout_ = lay_out(statement_, log, stop, limited_amount);
    network_ = priced(statement_, layout_, fit, stop);
  }
  map_.rows = statement_.network.arc_count();
  for (const WayBack& way : statement_.ways_back) map_.back_rows.push_back(way.arc);
  map_.has_helpers = network().arc_count() > map_.rows;
  map_.lot_units = statement_.lot.units;
  if (network_) name_parts();
  refuse_negative_links();
  if (const std::string reason = why_nothing_is_shipped(statement_); !reason.empty() && log) {
    log("warning: nothing is shipped: " + reason);
  }
  for (const Objective& objective : network().objectives()) {
    if (!objective.rounded || !log) continue;
    const int decimals = objective.decimals - statement_.lot.decimals;
    log(fmt::format(
        "warning: rounded the costs of {} to {} decimal{}; the answer is exact for the rounded costs",
        in_quotes(objective.name), decimals, decimals == 1 ? "" : "s"));
  }
}

void Reduced::name_parts() {
  const Network& stated = statement_.network;
  std::vector<int> numbers(network_->arc_count());
  for (int arc = 0; arc < map_.rows + count_of(map_.back_rows); ++arc) {
    numbers[arc] = stated.arc_number(arc < map_.rows ? arc : row_of(arc));
  }
  network_->set_arc_numbers(std::move(numbers));
  if (!stated.has_node_names()) return;
  std::vector<std::string> names(network_->node_count());
  for (int node = 0; node < stated.node_count(); ++node) {
    names[layout_.exits[node]] = stated.node_name(node) + " (exit)";
    names[node] = stated.node_name(node);
  }
  for (int pool = layout_.first_pool; pool < network_->node_count(); ++pool) {
    names[pool] = statement_.any_amount        ? "(any amount)"
                  : network_->supply(pool) < 0 ? "(surplus)"
                                               : "(shortage)";
  }
  network_->set_node_names(std::move(names));
}

std::vector<int> Reduced::two_way_arcs() const {
  std::vector<int> arcs;
  for (int arc = map_.rows; arc < map_.rows + count_of(map_.back_rows); ++arc) {
    if (network().arc(row_of(arc)).capacity > 0) arcs.push_back(arc);
  }
  return arcs;
}

// Two arcs stand for a link only because no efficient flow gains by using both.
void Reduced::refuse_negative_links() const {
  for (const int back : two_way_arcs()) {
    // A way back that only undoes the costs gains nothing. Under limits, no listing can repeat its flows.
    const auto is_undone = [&](int k) { return network().cost(back, k) == -network().cost(row_of(back), k); };
    if (!statement_.limits.empty() &&
        std::ranges::all_of(indices_below(network().objective_count()), is_undone))
      continue;
    for (int k = 0; k < network().objective_count(); ++k) {
      const Objective& objective = network().objectives()[k];
      const auto gains = [&](int arc) {
        return objective.maximize ? network().cost(arc, k) > 0 : network().cost(arc, k) < 0;
      };
      if (!gains(back) && !gains(row_of(back))) continue;
      refuse_arc(
          statement_, row_of(back),
          fmt::format("goes both ways and has a {} {}, so a flow would gain by going there and back at once; "
                      "give each way an arc of its own if that is meant",
                      objective.maximize ? "negative cost, as it adds to the maximised" : "negative cost in",
                      in_quotes(objective.name)));
    }
  }
}

Limit Reduced::on_network(const Limit& limit) const {
  const auto refuse = [&](std::string_view cause) {
    refuse_input("the limit {} {}", in_quotes(limit.name), cause);
  };
  std::map<int, std::pair<Wide, Wide>> by_row;
  for (const Limit::Term& term : limit.terms) {
    if (term.arc < 0 || term.arc >= map_.rows) refuse("has an arc that is not in the network");
    by_row[term.arc].first += term.number;
    by_row[term.arc].second += term.number_back;
  }
  Limit plain{limit.name,     limit.value,          {},
              limit.at_least, limit.value_decimals, limit.number_decimals + statement_.lot.decimals};
  const auto add = [&](int arc, Wide number) {
    if (magnitude(number) > unlimited / statement_.lot.units)
      refuse("has a number that does not fit 64 bits for a whole lot");
    if (number != 0) plain.terms.push_back({arc, static_cast<Int>(number) * statement_.lot.units});
  };
  for (const auto& [row, numbers] : by_row) {
    add(row, numbers.first);
    const auto way = std::ranges::lower_bound(map_.back_rows, row);
    if (way == map_.back_rows.end() || *way != row) continue;
    add(map_.rows + static_cast<int>(way - map_.back_rows.begin()), numbers.second);
    const Wide round_trip = numbers.first + numbers.second;
    if (network().arc(row).capacity == 0 || (limit.at_least ? round_trip <= 0 : round_trip >= 0)) continue;
    refuse_arc(
        statement_, row,
        fmt::format("goes both ways, so a flow could meet the limit {} by going there and back at once; "
                    "give each way an arc of its own if that is meant",
                    in_quotes(limit.name)));
  }
  return plain;
}

std::vector<Limit> Reduced::limits_on_network() const {
  std::vector<Limit> limits = statement_.limits;
  for (Limit& limit : limits) limit = on_network(limit);
  return limits;
}

void Reduced::refuse_limits(std::string_view what) const {
  if (statement_.limits.empty()) return;
  refuse_input("{} cannot take the limits of --at-most and --at-least, or --limits; solve can", what);
}

std::string Reduced::take_in(Flow& flow) const {
  return network_ ? take_stated_flow(statement_, layout_, flow) : std::string();
}

std::string Reduced::why_infeasible(const std::string& found) const {
  if (std::string reason = imbalance(statement_); !reason.empty()) return reason;
  const std::string cut = network_ ? bottleneck(statement_, layout_, Stop()) : std::string();
  return (cut.empty() ? found : cut) + bottleneck_advice(statement_);
}

Error Reduced::in_stated_terms(const Error& error) const {
  std::string message = error.what();
  if (error.cause() == Error::Cause::infeasible) message = why_infeasible(message);
  if (error.cause() == Error::Cause::unbounded && statement_.any_amount) {
    message += "; with --amount any, a path from a supply to a demand needs a limit unless it only costs";
  }
  if (dynamic_cast<const CostOverflow*>(&error) != nullptr)
    message += fmt::format(", or {}", forbidden_advice);
  return {error.cause(), message};
}

}  // namespace flowfront::io
