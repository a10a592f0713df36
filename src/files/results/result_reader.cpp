#include "files/results/result_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "files/results/result_columns.hpp"
#include "files/results/result_writer.hpp"
#include "files/text/text.hpp"
#include "flowfront/io.hpp"

namespace flowfront {
namespace io {
namespace {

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

CsvRecords result_records(TextInput& input) {
  return {input, heads_result, "objectives and then \"kind\", as solve writes it"};
}

/// Returns false if it says that the result is partial.
bool read_comment(std::span<const std::string> cells, ResultDraft& draft) {
  const std::string_view text = cells[0];
  if (text == selection_marker) {
    draft.selection().read_row(cells);
    return true;
  }
  if (!text.starts_with(partial_marker)) return true;
  if (const std::size_t at = text.find(proven_marker); at != std::string::npos)
    draft.selection().take("proven-within", text.substr(at + proven_marker.size()));
  return false;
}

Front read_csv_result(TextInput& input, ResultDraft& draft, std::span<const Objective> expected) {
  CsvRecords records = result_records(input);
  const std::size_t width = records.cells().size();
  ResultColumns columns(records.cells(), expected);
  std::optional<std::vector<std::size_t>> prices;
  bool complete = true;
  while (records.next()) {
    const Cells& cells = records.cells();
    if (const auto comment = columns.comment_in(cells); !comment.empty()) {
      complete = read_comment(comment, draft) && complete;
      continue;
    }
    if (!prices) {
      columns.drop_notes(cells);
      prices = columns.prices();
    }
    // A kind in its place shows that no number was split, so further cells are notes without a heading.
    if (columns.kind ? cells.size() <= *columns.kind : cells.size() > width)
      input.fail(fmt::format("the row has {} cells, but the header has {}", cells.size(), width));
    const auto cell = [&](std::size_t column) {
      return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
    };
    for (const std::size_t column : columns.costs) draft.add_cost(cell(column));
    if (columns.kind) draft.set_kind(folded(cell(*columns.kind)));
    for (const std::size_t column : *prices) {
      if (!cell(column).empty()) draft.add_weight(cell(column), true);
    }
    if (columns.flow) read_flow_cell(input, cell(*columns.flow), draft);
    draft.end_point();
  }
  const Set set = columns.kind ? draft.selection().set().value_or(draft.smallest_set()) : Set::costs;
  return draft.finish(columns.objectives(), set, complete);
}

Result read_either(TextInput& input, ResultDraft& draft, std::span<const Objective> expected = {}) {
  const bool is_json = input.peek_visible() == '{';
  return {.front = is_json ? read_json_result(input, draft) : read_csv_result(input, draft, expected),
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
    if (name(kind) == spelling) return kinds_.push_back(kind);
  }
  input_.fail(fmt::format("{} is not a kind of point", in_quotes(spelling)));
}

void ResultDraft::add_weight(std::string_view number, bool is_price) {
  if (weights_ == nullptr) return;
  if (weights_->empty() || weights_->back().point != points_) weights_->push_back({points_, {}, is_price});
  weights_->back().numbers.emplace_back(number);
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
    std::ranges::sort(flow_, {}, &ArcFlow::arc);
    const auto twice = std::ranges::adjacent_find(flow_, {}, &ArcFlow::arc);
    if (twice != flow_.end()) input_.fail(fmt::format("the flow names arc {} twice", twice->arc + 1));
    take_flow_(points_, flow_);
  }
  ++points_;
  costs_of_point_ = 0;
  has_flow_ = false;
  flow_.clear();
}

Set ResultDraft::smallest_set() const {
  const Kind last = kinds_.empty() ? Kind::extreme : *std::ranges::max_element(kinds_);
  if (last == Kind::extreme) return Set::extreme;
  if (last == Kind::weakly_supported) return Set::weakly_supported;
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
  front.set_proven_within(selection_.proven_within());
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

Result read_result(TextInput& input, const TakeFlow& take_flow, const ResultContext& context) {
  ResultDraft draft(input, take_flow, take_flow ? std::optional(context.amount_decimals) : std::nullopt,
                    context.weights);
  return read_either(input, draft, context.objectives);
}

std::vector<Limit> read_limits(TextInput& input) {
  const TakeFlow no_flows;
  ResultDraft draft(input, no_flows, std::nullopt);
  if (input.peek_visible() == '{') {
    read_json_question(input, draft);
  } else {
    for (CsvRecords records = result_records(input); records.next();) {
      const auto marker = std::ranges::find(records.cells(), selection_marker);
      if (marker != records.cells().end()) draft.selection().read_row({marker, records.cells().end()});
    }
  }
  return draft.selection().limits();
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
