#include "solve/pipeline.hpp"

#include <algorithm>

namespace flowfront {
namespace {

/// Bounds a batch and its results, and with them the master's memory.
constexpr std::size_t batch_bytes = 1 << 20;

struct Results {
  Effort effort{};
  std::vector<Bytes> items{};

  auto fields() { return std::tie(effort, items); }
};

}  // namespace

runtime::Outcome Pipeline::run(std::string_view task, const Slice& slice) const {
  const auto batch = decode<Batch>(task);
  Results results;
  runtime::Outcome outcome;
  auto next = batch.items.begin();
  for (std::size_t bytes = 0; next != batch.items.end() && bytes < batch_bytes;) {
    try {
      Effort effort;
      runtime::Outcome step = phases_.at(batch.phase)->work_on(*next, slice, effort);
      ++next;
      bytes += step.result.size();
      results.effort.add(effort);
      results.items.push_back(std::move(step.result));
      for (Bytes& item : step.rest) outcome.rest.push_back(encode(Batch{batch.phase, {std::move(item)}}));
    } catch (const Interrupted&) {
      break;
    }
    if (slice.spent()) break;
  }
  for (int parts = slice.parts; next != batch.items.end(); --parts) {
    const auto end = next + (batch.items.end() - next + parts - 1) / parts;
    outcome.rest.push_back(encode(Batch{batch.phase, {next, end}}));
    next = end;
  }
  outcome.result = encode(results);
  return outcome;
}

int Pipeline::index_of(const Phase* phase) const {
  const auto is_it = [&](const std::unique_ptr<Phase>& each) { return each.get() == phase; };
  return static_cast<int>(std::find_if(phases_.begin(), phases_.end(), is_it) - phases_.begin());
}

void Pipeline::begin(const std::optional<Bytes>& saved) {
  if (saved) {
    Decoder in(*saved);
    in.get(std::tie(present_, effort_));
    for (const auto& phase : phases_) phase->load(in);
  }
  if (on_begin_) on_begin_();
}

Bytes Pipeline::save() {
  Bytes bytes = encode(present_, effort_);
  Encoder out(bytes);
  for (const auto& phase : phases_) phase->save(out);
  return bytes;
}

std::vector<Bytes> Pipeline::next_batches(int wanted, const Stop& stop) {
  Phase& phase = *phases_[present_];
  // Batches shrink towards the end, for balance, but not far: a slow one is split where it runs.
  largest_backlog_ = std::max(largest_backlog_, phase.backlog());
  const Int size = std::clamp<Int>(std::max(phase.backlog(), largest_backlog_ / 2) / (2 * workers_), 1, 256);
  std::vector<Bytes> tasks;
  for (bool more = true; more && count_of(tasks) < wanted;) {
    Batch batch{present_};
    for (std::size_t bytes = 0; more && count_of(batch.items) < size && bytes < batch_bytes;) {
      std::optional<Bytes> item;
      try {
        item = phase.next_item(workers_, stop);
      } catch (const Interrupted&) {
        // The items taken so far must still reach the ledger.
      }
      more = item.has_value();
      if (item) bytes += batch.items.emplace_back(std::move(*item)).size();
    }
    if (!batch.items.empty()) tasks.push_back(encode(batch));
  }
  return tasks;
}

std::vector<Bytes> Pipeline::supply(int wanted, bool drained, const Stop& stop) {
  workers_ = std::max(workers_, wanted);
  for (; present_ < count_of(phases_); ++present_, largest_backlog_ = 0) {
    std::vector<Bytes> tasks = next_batches(wanted, stop);
    if (!tasks.empty() || !drained || stop.requested()) return tasks;
    if (on_phase_end_) on_phase_end_(present_, Pipeline::progress());
  }
  return {};
}

bool Pipeline::commit(std::string_view result) {
  const auto results = decode<Results>(result);
  effort_.add(results.effort);
  bool go_on = true;
  for (const Bytes& item : results.items) go_on = phases_[present_]->take_result(item) && go_on;
  return go_on;
}

std::string Pipeline::progress() const {
  return present_ < count_of(phases_) ? phases_[present_]->progress() : "finished";
}

}  // namespace flowfront
