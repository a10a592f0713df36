#include "files/results/result_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <ostream>
#include <utility>

#include "files/results/selection_text.hpp"
#include "files/results/weights_text.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"

namespace flowfront {
namespace io {
namespace {

std::string json_opening(std::string_view format, int version = result_version) {
  return fmt::format(R"({{"format": "{}", "version": {})", format, version);
}

std::string json_status(bool complete) {
  return fmt::format(R"("status": "{}")", complete ? "complete" : "partial");
}

std::string csv_ending(bool complete, std::string_view consequence) {
  return complete ? "" : fmt::format("{}: the run was stopped early and {}\n", partial_marker, consequence);
}

/// Writes into spare room, since a listing spends its time here.
template <Format format>
void append_pairs(const Flow& flow, int decimals, std::string& out) {
  constexpr bool json = format == Format::json;
  constexpr std::size_t longest_pair = 40;
  const std::size_t start = out.size();
  out.resize(start + flow.size() * longest_pair);
  char* at = out.data() + start;
  char* const end = out.data() + out.size();
  const auto put = [&at](std::string_view text) { at = std::copy(text.begin(), text.end(), at); };
  for (const ArcFlow& entry : flow) {
    if (&entry != flow.data()) put(json ? ", " : " ");
    put(json ? "[" : "");
    at = std::to_chars(at, end, entry.arc + 1).ptr;
    put(json ? ", " : ":");
    if (decimals == 0) {
      at = std::to_chars(at, end, entry.amount).ptr;
    } else {
      put(decimal_text(entry.amount, decimals));
    }
    put(json ? "]" : "");
  }
  out.resize(at - out.data());
}

int version_of(const Front& front) {
  if (front.selection().asks_for_plans()) return plans_version;
  for (std::size_t point = 0; point < front.size(); ++point) {
    if (front.kind(point) > Kind::unsupported) return plans_version;
  }
  return front.selection().whole() ? result_version : selection_version;
}

std::string json_front_status(const Front& front) {
  const std::optional<double> percent = front.proven_within();
  return json_status(front.complete()) + (percent ? ", \"proven_within\": " + percent_text(*percent) : "");
}

std::string json_front_header(const Front& front, int version, bool with_status, const RowWriter& rows) {
  const bool whole = front.selection().whole();
  std::string text =
      fmt::format(R"({}, "set": "{}")", json_opening(result_format, version), name(front.set()));
  if (with_status) text += ", " + json_front_status(front);
  text += proof_json(front);
  if (!whole) text += ",\n \"selection\": " + selection_json(front);
  return fmt::format("{},\n {},\n \"points\": [", text, rows.legend());
}

std::string csv_front_ending(const Front& front, std::size_t most_limits) {
  std::string consequence = "points may be missing";
  if (front.proven_within()) {
    consequence += fmt::format("{}{}%", proven_marker, percent_text(*front.proven_within()));
  }
  return csv_ending(front.complete(), consequence) +
         (front.selection().whole() ? "" : selection_row(front, most_limits));
}

std::string csv_front_header(const Front& front, const RowWriter& rows) {
  std::string header = rows.cost_header();
  header = front.set() == Set::costs ? "cost" : header + (header.empty() ? "kind" : ",kind");
  for (std::size_t k = 1; front.has_weights() && k < front.objectives().size(); ++k)
    header += ',' + csv_cell(front.objectives()[k].name + std::string(price_suffix));
  return header + (front.has_flows() ? ',' + rows.flow_header() : "") + '\n';
}

}  // namespace

FlowLabels labels_of(const Network& network, int amount_decimals) {
  FlowLabels labels{.amount_decimals = amount_decimals};
  for (int arc = 0; network.has_node_names() && arc < network.arc_count(); ++arc) {
    labels.ends.push_back(network.node_name(network.arc(arc).tail));
    labels.ends.push_back(network.node_name(network.arc(arc).head));
  }
  return labels;
}

RowWriter::RowWriter(std::vector<Objective> objectives, const FlowLabels& labels, Format format)
    : objectives_(std::move(objectives)), format_(format), amount_decimals_(labels.amount_decimals) {
  for (std::size_t at = 0; at + 1 < labels.ends.size(); at += 2) {
    const std::string& tail = labels.ends[at];
    const std::string& head = labels.ends[at + 1];
    routes_.push_back(format == Format::json ? fmt::format("[{}, {}]", json_string(tail), json_string(head))
                                             : printable(fmt::format("{} -> {}: ", tail, head)));
  }
}

void RowWriter::append_cost(std::span<const Int> cost, std::string& out) const {
  if (format_ == Format::json) out += "\"cost\": [";
  for (std::size_t k = 0; k < cost.size(); ++k) {
    if (k > 0) out += format_ == Format::json ? ", " : ",";
    append_decimal(out, cost[k], objectives_[k].decimals);
  }
  if (format_ == Format::json) out += ']';
}

void RowWriter::append_weights(const WholeWeights& weights, std::string& out) const {
  if (format_ == Format::json) {
    if (!weights.empty()) out += fmt::format(", \"weights\": [{}]", joined(weights, ", ", std::identity()));
    return;
  }
  std::vector<std::string> prices = prices_of(weights);
  prices.resize(objectives_.size() - 1);
  for (const std::string& price : prices) out.append(",").append(price);
}

void RowWriter::append_flow(const Flow& flow, std::string& out) const {
  if (format_ == Format::json) {
    out += ", \"flow\": [";
    append_pairs<Format::json>(flow, amount_decimals_, out);
    out += ']';
    return;
  }
  out += ',';
  append_pairs<Format::csv>(flow, amount_decimals_, out);
  if (routes_.empty()) return;
  const auto route = [this](const ArcFlow& entry) {
    return routes_[entry.arc] + decimal_text(entry.amount, amount_decimals_);
  };
  out.append(",").append(csv_cell(joined(flow, "; ", route)));
}

std::string RowWriter::cost_header() const {
  return joined(objectives_, ",", [](const Objective& objective) { return csv_cell(objective.name); });
}

std::string RowWriter::flow_header() const { return routes_.empty() ? "flow" : "flow,routes"; }

std::string RowWriter::legend() const {
  std::string text =
      fmt::format(R"("objectives": [{}])",
                  joined(objectives_, ", ", [](const Objective& o) { return json_string(o.name); }));
  for (const auto& [key, flag] :
       {std::pair{"maximize", &Objective::maximize}, {"rounded", &Objective::rounded}}) {
    std::vector<bool> flags;
    flags.reserve(objectives_.size());
    for (const Objective& objective : objectives_) flags.push_back(objective.*flag);
    if (std::find(flags.begin(), flags.end(), true) == flags.end()) continue;
    text += fmt::format(R"(, "{}": [{}])", key,
                        joined(flags, ", ", [](bool set) { return set ? "true" : "false"; }));
  }
  if (!routes_.empty()) {
    text += fmt::format(",\n \"arcs\": [{}]",
                        joined(routes_, ", ", [](const std::string& ends) { return ends; }));
  }
  return text;
}

void FrontWriter::start(const Front& piece) {
  FlowLabels labels = piece.has_flows() && network_ != nullptr ? labels_of(*network_) : FlowLabels();
  labels.amount_decimals = piece.amount_decimals();
  rows_.emplace(piece.objectives(), labels, format_);
  version_ = version_of(piece);
  frame_.emplace(piece.objectives(), piece.set());
  frame_->set_complete(piece.complete());
  frame_->set_selection(piece.selection());
  frame_->set_proven_within(piece.proven_within());
  frame_->set_proof(piece.proof());
  if (format_ == Format::csv) return write_(csv_front_header(piece, *rows_));
  if (!must_end_) return write_(json_front_header(piece, version_, true, *rows_));
  held_.emplace();
}

void FrontWriter::put(std::string_view rows) {
  // A longer answer has its status below its points.
  constexpr std::size_t most_held_bytes = 16 << 20;
  if (!held_) return write_(rows);
  if (held_->append(rows).size() <= most_held_bytes) return;
  write_(json_front_header(*frame_, version_, false, *rows_));
  write_(*std::exchange(held_, std::nullopt));
}

std::size_t FrontWriter::add(const Front& piece) {
  const bool json = format_ == Format::json;
  if (!rows_) start(piece);
  // A look at the clock takes nearly as long as a plain row.
  constexpr std::size_t plain_rows_between_looks = 1024;
  const bool has_plain_rows = !piece.has_flows() && !piece.has_weights();
  std::string row;
  for (std::size_t point = 0; point < piece.size(); ++point, ++points_) {
    if ((!has_plain_rows || point % plain_rows_between_looks == 0) && must_end_ && must_end_()) {
      frame_->set_complete(false);
      frame_->set_proven_within(std::nullopt);
      return point;
    }
    row.clear();
    if (json) row += points_ == 0 ? "\n  {" : ",\n  {";
    rows_->append_cost(piece.cost(point), row);
    if (piece.set() != Set::costs) {
      row.append(json ? R"(, "kind": ")" : ",").append(name(piece.kind(point))).append(json ? "\"" : "");
    }
    if (piece.has_weights()) rows_->append_weights(piece.weights(point), row);
    if (piece.has_flows()) rows_->append_flow(piece.flow(point), row);
    row += json ? '}' : '\n';
    put(row);
  }
  return piece.size();
}

void FrontWriter::finish() {
  if (format_ == Format::csv) return write_(csv_front_ending(*frame_, most_limits_));
  if (held_) write_(json_front_header(*frame_, version_, true, *rows_) + *held_);
  write_(held_ || !must_end_ ? "\n ]}\n" : fmt::format("\n ],\n {}}}\n", json_front_status(*frame_)));
}

void write_front(const Write& write, const Front& front, Format format, const Network* network) {
  FrontWriter writer(write, format, network);
  writer.add(front);
  writer.finish();
}

std::string FlowListing::header() const {
  if (format_ == Format::json) {
    return fmt::format("{},\n {},\n \"flows\": [", json_opening("flowfront-flows"), rows_.legend());
  }
  const std::string costs = rows_.cost_header();
  return fmt::format("{}{}{}\n", costs, costs.empty() ? "" : ",", rows_.flow_header());
}

void FlowListing::append_row(std::span<const Int> cost, const Flow& flow, std::string& out) const {
  if (format_ == Format::json) out += ",\n  {";
  rows_.append_cost(cost, out);
  rows_.append_flow(flow, out);
  out += format_ == Format::json ? '}' : '\n';
}

std::string_view FlowListing::as_first(std::string_view rows) const {
  return format_ == Format::json && !rows.empty() ? rows.substr(1) : rows;
}

std::string FlowListing::trailer(bool complete) const {
  return format_ == Format::json ? fmt::format("\n ],\n {}}}\n", json_status(complete))
                                 : csv_ending(complete, "flows may be missing");
}

std::string count_text(std::string_view digits, bool complete, Format format) {
  if (format == Format::csv)
    return fmt::format("{}\n{}", digits, csv_ending(complete, "this is a lower bound"));
  // A string, because most readers of JSON would round a long number.
  return fmt::format("{}, {}, \"count\": \"{}\"}}\n", json_opening("flowfront-count"), json_status(complete),
                     digits);
}

}  // namespace io

void write_front(std::ostream& out, const Front& front, Format format) {
  io::write_front([&out](std::string_view text) { out << text; }, front, format);
  if (!out.flush()) throw Error(Error::Cause::system, "cannot write the front");
}

}  // namespace flowfront
