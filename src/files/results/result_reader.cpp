#include "files/results/result_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "files/results/result_writer.hpp"
#include "files/results/weights_text.hpp"
#include "files/text/csv_records.hpp"
#include "files/text/text.hpp"
#include "flowfront/io.hpp"

namespace flowfront {
namespace io {
namespace {

/// How many of a header's columns come before those of the flow.
std::size_t columns_before_flow(const Cells& header) {
  std::size_t size = header.size();
  if (size >= 3 && folded(header[size - 1]) == "routes" && folded(header[size - 2]) == "flow") --size;
  return size >= 2 && folded(header[size - 1]) == "flow" ? size - 1 : size;
}

/// How many come before those of the prices, or else of the flow.
std::size_t columns_of_point(const Cells& header) {
  std::size_t size = columns_before_flow(header);
  while (size > 0 && folded(header[size - 1]).ends_with(price_suffix)) --size;
  return size;
}

void read_flow_cell(const TextInput& input, std::string_view cell, ResultDraft& draft) {
  draft.start_flow();
  while (!cell.empty()) {
    const std::string_view pair = cell.substr(0, cell.find(' '));
    const std::size_t colon = pair.find(':');
    if (colon == std::string_view::npos) input.fail(fmt::format("{} is not ARC:AMOUNT", in_quotes(pair)));
    draft.add_arc_flow(pair.substr(0, colon), pair.substr(colon + 1));
    cell = trimmed(cell.substr(pair.size()));
  }
}

Front read_csv_result(TextInput& input, ResultDraft& draft) {
  CsvRecords records(input, heads_result, "objectives and then \"kind\", as solve writes it");
  const Cells header = records.cells();
  const std::size_t flow_column = columns_before_flow(header);
  const std::size_t point_columns = columns_of_point(header);
  const bool has_kinds = folded(header[point_columns - 1]) == "kind";
  std::vector<Objective> objectives;
  for (std::size_t k = 0; k < point_columns - (has_kinds ? 1 : 0); ++k)
    objectives.push_back({.name = header[k]});

  bool complete = true;
  while (records.next()) {
    const Cells& cells = records.cells();
    if (cells[0] == selection_marker) {
      draft.selection().read_row(cells);
      continue;
    }
    if (cells[0].starts_with('#')) {
      complete = complete && !cells[0].starts_with(partial_marker);
      if (const std::size_t at = cells[0].find(proven_marker); !complete && at != std::string::npos) {
        draft.set_proven_within(std::string_view(cells[0]).substr(at + proven_marker.size()));
      }
      continue;
    }
    if (cells.size() < point_columns || cells.size() > header.size()) {
      input.fail(fmt::format("the row has {} cells, but the header has {}", cells.size(), header.size()));
    }
    for (std::size_t k = 0; k < objectives.size(); ++k) draft.add_cost(cells[k]);
    if (has_kinds) draft.set_kind(folded(cells[point_columns - 1]));
    if (flow_column < header.size()) {
      read_flow_cell(input, flow_column < cells.size() ? cells[flow_column] : std::string_view(), draft);
    }
    draft.end_point();
  }
  const Set set = has_kinds ? draft.selection().set().value_or(draft.smallest_set()) : Set::costs;
  return draft.finish(std::move(objectives), set, complete);
}

Result read_either(TextInput& input, ResultDraft& draft) {
  const bool is_json = input.peek_visible() == '{';
  return {.front = is_json ? read_json_result(input, draft) : read_csv_result(input, draft),
          .is_json = is_json};
}

/// Throws `NumberFault`.
void add_decimals(Flow& flow, int more) {
  for (ArcFlow& entry : flow) {
    const std::optional<Int> units = scaled({.units = entry.amount}, more);
    if (!units) throw TooLarge();
    entry.amount = *units;
  }
}

}  // namespace

bool heads_result(const Cells& header) {
  const std::size_t size = columns_of_point(header);
  return size > 0 && (folded(header[size - 1]) == "kind" ||
                      (columns_before_flow(header) == 1 && folded(header[0]) == "cost"));
}

void ResultDraft::add_cost(std::string_view number) {
  if (costs_of_point_ == columns_.size()) {
    if (points_ > 0) input_.fail("the point has more costs than the first one");
    columns_.emplace_back();
  }
  try {
    columns_[costs_of_point_++].add(parse_decimal(number));
  } catch (const NumberFault& fault) {
    input_.fail(fmt::format("the cost {} {}", in_quotes(number), fault.what()));
  }
}

void ResultDraft::set_kind(std::string_view spelling) {
  if (kinds_.size() > points_) input_.fail("the point has two kinds");
  for (const Kind kind : all_kinds) {
    if (name(kind) == spelling) {
      kinds_.push_back(kind);
      return;
    }
  }
  input_.fail(fmt::format("{} is not a kind of point", in_quotes(spelling)));
}

void ResultDraft::add_arc_flow(std::string_view arc, std::string_view amount) {
  try {
    const Int number = parse_whole(arc);
    if (number < 1 || number > Network::max_arcs) throw NumberFault("is not the number of an arc");
    const Decimal value = parse_decimal(amount);
    if (value.decimals > amount_decimals_) {
      if (fixed_decimals_)
        throw NumberFault("is not a whole number of lots; give the --lot that made the result");
      add_decimals(flow_, value.decimals - amount_decimals_);
      amount_decimals_ = value.decimals;
    }
    const std::optional<Int> units = scaled(value, amount_decimals_);
    if (!units) throw TooLarge();
    flow_.push_back({.arc = static_cast<int>(number - 1), .amount = *units});
  } catch (const NumberFault& fault) {
    input_.fail(fmt::format("in the flow of {} on arc {}, a value {}", in_quotes(amount), in_quotes(arc),
                            fault.what()));
  }
}

void ResultDraft::end_point() {
  if (costs_of_point_ == 0) input_.fail("the point has no cost");
  if (costs_of_point_ < columns_.size()) input_.fail("the point has fewer costs than the first one");
  flows_ += has_flow_ ? 1 : 0;
  if (flows_ != 0 && flows_ != points_ + 1) input_.fail("some points have a flow and others have none");
  if (!kinds_.empty() && kinds_.size() != points_ + 1)
    input_.fail("some points have a kind and others have none");
  if (has_flow_ && take_flow_) {
    std::sort(flow_.begin(), flow_.end(), [](const ArcFlow& a, const ArcFlow& b) { return a.arc < b.arc; });
    const auto twice = std::adjacent_find(flow_.begin(), flow_.end(),
                                          [](const ArcFlow& a, const ArcFlow& b) { return a.arc == b.arc; });
    if (twice != flow_.end()) input_.fail(fmt::format("the flow names arc {} twice", twice->arc + 1));
    take_flow_(points_, flow_);
  }
  ++points_;
  costs_of_point_ = 0;
  has_flow_ = false;
  flow_.clear();
}

void ResultDraft::set_proven_within(std::string_view percent) {
  proven_within_ = read_percent(input_, percent);
}

Set ResultDraft::smallest_set() const {
  const Kind last = kinds_.empty() ? Kind::extreme : *std::max_element(kinds_.begin(), kinds_.end());
  if (last == Kind::extreme) return Set::extreme;
  return last == Kind::supported ? Set::supported : Set::nondominated;
}

Front ResultDraft::finish(std::vector<Objective> objectives, Set set, bool complete) const {
  if (points_ > 0 && columns_.size() != objectives.size()) {
    input_.fail_at(
        0, fmt::format("the points have {} costs for {} objectives", columns_.size(), objectives.size()));
  }
  if (set != Set::costs && kinds_.size() != points_) input_.fail_at(0, "the points have no kinds");
  for (std::size_t k = 0; k < columns_.size(); ++k) objectives[k].decimals = columns_[k].decimals();
  // A budget may have more decimals than any point.
  Selection selection = selection_.finish(objectives);
  Front front(objectives, set);
  front.set_complete(complete);
  front.set_selection(std::move(selection));
  front.set_proven_within(proven_within_ ? proven_within_ : selection_.proven_within());
  front.set_proof(selection_.proof(objectives));
  front.set_amount_decimals(amount_decimals_);
  std::vector<Int> cost(columns_.size());
  for (std::size_t point = 0; point < points_; ++point) {
    for (std::size_t k = 0; k < cost.size(); ++k) {
      const auto units = scaled({columns_[k].units()[point], columns_[k].decimals()}, objectives[k].decimals);
      if (!units) input_.fail_at(0, "a budget has more decimals than its objective can have");
      cost[k] = *units;
    }
    front.add(cost, set == Set::costs ? Kind::unsupported : kinds_[point]);
  }
  return front;
}

Result read_result(TextInput& input, const TakeFlow& take_flow, int amount_decimals) {
  ResultDraft draft(input, take_flow, take_flow ? std::optional(amount_decimals) : std::nullopt);
  return read_either(input, draft);
}

}  // namespace io

Front read_front(const std::filesystem::path& path) {
  const Stop never;
  io::TextInput input(path, {}, never);
  const auto flows = std::make_shared<std::vector<Flow>>();
  std::vector<int> decimals;
  io::TakeFlow keep;
  io::ResultDraft draft(input, keep, std::nullopt);
  keep = [&](std::size_t, const Flow& flow) {
    flows->push_back(flow);
    decimals.push_back(draft.amount_decimals());
  };
  Front front = io::read_either(input, draft).front;
  try {
    for (std::size_t point = 0; point < flows->size(); ++point) {
      io::add_decimals((*flows)[point], front.amount_decimals() - decimals[point]);
    }
  } catch (const io::NumberFault& fault) {
    input.fail_at(0, fmt::format("an amount {}", fault.what()));
  }
  if (!flows->empty()) front.set_flows([flows](std::size_t point) { return flows->at(point); });
  return front;
}

}  // namespace flowfront
