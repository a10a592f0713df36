// A row is its kind and whether it is a run, its first point less the point before it, and for a run its
// length and its step.
#include "solver/workbench/batch.hpp"

namespace flowfront {

void BatchWriter::add_run(std::span<const Int> first, std::span<const Int> step, Int count, Kind kind) {
  if (empty()) head_ = {0, to_point(first), Point(first.size())};
  Encoder out(rows_);
  out.put(2 * static_cast<int>(kind) + (count > 1 ? 1 : 0));
  for (std::size_t k = 0; k < first.size(); ++k) out.put(first[k] - std::exchange(head_.last[k], first[k]));
  head_.points += count;
  if (count == 1) return;
  out.put(count);
  for (std::size_t k = 0; k < first.size(); ++k) {
    out.put(step[k]);
    head_.last[k] += (count - 1) * step[k];
  }
}

Bytes BatchWriter::finish(BatchFlows flows, std::string_view flow_bytes) {
  head_.flows = flows;
  return encode(head_, rows_, flow_bytes);
}

Bytes batch_of(const ProvenPoints& points, const Request& request) {
  const PointList& costs = points.found.points;
  Point signs(request.budgets.size(), 1);
  for (int k = 0; k < request.own_objectives(); ++k)
    signs[k] = request.scales[request.first_shown(k)].unit < 0 ? -1 : 1;
  std::vector<int> order = sorted_order(costs, signs);
  const bool has_budget = request.has_budget();
  std::erase_if(order, [&](int index) {
    return !request.admits(points.kinds[index]) || (has_budget && !is_within(costs[index], request.budgets));
  });
  if (order.empty()) return {};
  BatchWriter batch;
  Point shown;
  for (const int index : order) {
    request.show(costs[index], shown);
    batch.add(shown, request.shown_kind(points.kinds[index]));
  }
  if (!request.with_flows) return batch.finish(BatchFlows::absent, {});
  return batch.finish(BatchFlows::listed, encode(points.found.flows, order));
}

BatchReader::BatchReader(std::string_view batch) : rows_(batch) {
  Decoder in(batch);
  in.get(head_);
  rows_ = Decoder(in.next<std::string_view>());
  in.get(flow_bytes_);
  cost_.resize(head_.first.size());
}

bool BatchReader::read_row() {
  if (rows_.rest().empty()) return false;
  const int tag = rows_.next<int>();
  kind_ = static_cast<Kind>(tag / 2);
  for (Int& cost : cost_) cost += rows_.next<Int>();
  if (tag % 2 == 0) return true;
  left_in_run_ = rows_.next<Int>() - 1;
  step_.resize(cost_.size());
  for (Int& step : step_) rows_.get(step);
  return true;
}

void BatchReader::skip(Int points) {
  points = std::min(points, left_in_run_);
  left_in_run_ -= points;
  position_ += points;
  for (std::size_t k = 0; points > 0 && k < cost_.size(); ++k) cost_[k] += points * step_[k];
}

}  // namespace flowfront
