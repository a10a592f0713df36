#include "solver/searches/label_list.hpp"

#include "solver/points/packed_points.hpp"

namespace flowfront {

LabelRow Labels::row(const LabelList& list, Int index) const {
  LabelRow numbers{};
  std::copy_n(&list[index * width()], width(), numbers.begin());
  return numbers;
}

Int Labels::join(Int first, Int second) {
  if (first == 0 || second == 0) return first + second;
  traces_.push_back({first, second});
  return count_of(traces_) - 1;
}

LabelRow Labels::row_of(const Circulation& graph, int arc, Int amount, Int slack) {
  LabelRow numbers{};
  for (int k = 0; k < objectives(); ++k) numbers[k] = amount * graph.cost(arc, k);
  numbers[objectives()] = magnitude(amount) * slack;
  if (with_flows_) numbers[objectives() + 1] = amount != 0 ? join(-arc - 1, amount) : 0;
  return numbers;
}

// With two objectives, a label is dominated just if the last one kept is no higher in the second.
template <int size>
LabelList Labels::merge_two(const ShiftedList& first, const ShiftedList& second, Int limit) {
  const int costs = size > 0 ? size : objectives();
  LabelList merged(first.list->size() + second.list->size());
  Int* out = merged.data();
  const Int* rows[] = {first.list->data(), second.list->data()};
  const Int* const ends[] = {rows[0] + first.list->size(), rows[1] + second.list->size()};
  const auto second_is_less = [&] {
    int k = 0;
    while (k + 1 < costs && rows[0][k] + first.shift[k] == rows[1][k] + second.shift[k]) ++k;
    return rows[1][k] + second.shift[k] < rows[0][k] + first.shift[k];
  };
  const auto take = [&](const Int*& from, const LabelRow& shift) {
    for (int k = 0; k <= costs; ++k) out[k] = from[k] + shift[k];
    const Int trace = from[costs + 1];
    from += costs + 2;
    if (out[costs] > limit) return;
    if (out != merged.data()) {
      const Int* const last = out - costs - 2;
      if (size == 2 ? last[1] <= out[1] : std::equal(out + 1, out + costs, last + 1, std::greater_equal<>()))
        return;
    }
    out[costs + 1] = join(trace, shift[costs + 1]);
    out += costs + 2;
  };
  while (rows[0] != ends[0] && rows[1] != ends[1]) {
    if (second_is_less()) {
      take(rows[1], second.shift);
    } else {
      take(rows[0], first.shift);
    }
  }
  while (rows[0] != ends[0]) take(rows[0], first.shift);
  while (rows[1] != ends[1]) take(rows[1], second.shift);
  merged.resize(out - merged.data());
  return merged;
}

LabelList Labels::merge_all(std::span<const ShiftedList> lists, Int limit, Int& steps) {
  LabelList owned[2];
  ShiftedList halves[2];
  const std::size_t middle = lists.size() / 2;
  for (const int side : {0, 1}) {
    const std::span<const ShiftedList> half = side == 0 ? lists.first(middle) : lists.subspan(middle);
    if (half.size() > 1) owned[side] = merge_all(half, limit, steps);
    halves[side] = half.size() == 1 ? half.front() : ShiftedList{&owned[side]};
  }
  steps += 8 + (count(*halves[0].list) + count(*halves[1].list)) * objectives() / 3;
  return objectives() == 2 ? merge_two<2>(halves[0], halves[1], limit)
                           : merge_two<0>(halves[0], halves[1], limit);
}

LabelList Labels::merge(std::span<const ShiftedList> lists, Int limit, Int& steps) {
  LabelList merged = merge_all(lists, limit, steps);
  constexpr Int few = 32;
  if (objectives() > 2 && !only_ties_ && count(merged) > few) drop_dominated(merged, steps);
  if (merged.capacity() > 2 * merged.size()) merged.shrink_to_fit();
  return merged;
}

void Labels::drop_dominated(LabelList& list, Int& steps) const {
  steps += 15 * count(list);
  PointList costs;
  for (std::size_t start = 0; start < list.size(); start += width())
    costs.push_back({&list[start], bits_.size()});
  std::size_t end = 0;
  for (const std::size_t kept : nondominated_among(costs, bits_, Stop())) {
    for (int k = 0; k < width(); ++k) list[end++] = list[kept * width() + k];
  }
  list.resize(end);
}

LabelList Labels::adopt(const Labels& other, LabelList list) {
  const auto moved = [offset = std::ssize(traces_) - 1](Int trace) { return trace > 0 ? trace + offset : 0; };
  for (const Trace& trace : std::span(other.traces_).subspan(1))
    traces_.push_back(trace.first < 0 ? trace : Trace{moved(trace.first), moved(trace.second)});
  for (std::size_t at = width() - 1; at < list.size(); at += width()) list[at] = moved(list[at]);
  return list;
}

SparseFlow Labels::flow_of(const LabelRow& row) const {
  SparseFlow entries;
  for (std::vector<Int> open{row[objectives() + 1]}; !open.empty();) {
    const Trace trace = traces_[open.back()];
    open.pop_back();
    if (trace.first < 0) entries.push_back({static_cast<int>(-trace.first - 1), trace.second});
    if (trace.first > 0) open.insert(open.end(), {trace.first, trace.second});
  }
  return tidy(std::move(entries));
}

void Labels::collect_traces(const std::vector<LabelList*>& lists) {
  std::vector<int> number(traces_.size());
  const auto for_each_trace = [&](auto visit) {
    for (LabelList* list : lists) {
      for (std::size_t at = width() - 1; at < list->size(); at += width()) visit((*list)[at]);
    }
  };
  for_each_trace([&](Int trace) { number[trace] = 1; });
  for (int trace = count_of(traces_) - 1; trace > 0; --trace) {
    if (number[trace] != 0 && traces_[trace].first > 0)
      number[traces_[trace].first] = number[traces_[trace].second] = 1;
  }
  number[0] = 0;
  traces_kept_ = 1;
  for (int index = 1; index < count_of(traces_); ++index) {
    if (number[index] == 0) continue;
    const Trace trace = traces_[index];
    number[index] = traces_kept_;
    traces_[traces_kept_++] = trace.first < 0 ? trace : Trace{number[trace.first], number[trace.second]};
  }
  traces_.resize(traces_kept_);
  for_each_trace([&](Int& trace) { trace = number[trace]; });
}

}  // namespace flowfront
