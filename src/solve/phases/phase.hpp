// One stage of an answer, such as the sweep or the faces. It hands out items, any rank works on them,
// and it takes their results. The next phase starts when no item is left.
#pragma once

#include "runtime/job.hpp"
#include "solve/phases/workbench.hpp"

namespace flowfront {

class Phase {
 public:
  virtual ~Phase() = default;

  /// Runs on any thread of any rank, so it reads nothing but the item and the workbench.
  /// May throw `Interrupted`, and the item then stays open.
  [[nodiscard]] virtual runtime::Outcome work_on(std::string_view item, const Slice& slice,
                                                 Effort& effort) const = 0;

  /// `workers` is how many work on the job.
  virtual std::optional<Bytes> next_item(int workers, const Stop& stop) = 0;
  /// About how many items are still to be handed out; they travel in batches when there are many.
  [[nodiscard]] virtual Int backlog() const { return 0; }
  /// Returns false to stop the run.
  virtual bool take_result(std::string_view result) = 0;
  virtual void save(Encoder& out) = 0;
  virtual void load(Decoder& in) = 0;
  /// Such as "faces: 20 of 31".
  [[nodiscard]] virtual std::string progress() const = 0;
};

/// A phase with its types. `State` is all that a checkpoint keeps of it.
template <class Item, class Result, class State>
class TypedPhase : public Phase {
 public:
  explicit TypedPhase(const Workbench& bench) : bench_(bench), request_(bench.request()) {}

  [[nodiscard]] runtime::Outcome work_on(std::string_view item, const Slice& slice,
                                         Effort& effort) const final {
    Result result{};
    runtime::Outcome outcome;
    for (const Item& rest : work(decode<Item>(item), result, slice, effort))
      outcome.rest.push_back(encode(rest));
    outcome.result = encode(result);
    return outcome;
  }
  std::optional<Bytes> next_item(int workers, const Stop& stop) final {
    workers_ = workers;
    const std::optional<Item> item = next(stop);
    return item ? std::optional(encode(*item)) : std::nullopt;
  }
  bool take_result(std::string_view result) final {
    take(decode<Result>(result));
    return wants_more();
  }
  void save(Encoder& out) override { out.put(state_); }
  void load(Decoder& in) override { in.get(state_); }
  /// Checkpoints before version 3 hold nothing but the state.
  void load_state(Decoder& in) { in.get(state_); }

 protected:
  /// Returns the items that are left of this one.
  virtual std::vector<Item> work(Item item, Result& result, const Slice& slice, Effort& effort) const = 0;
  virtual std::optional<Item> next(const Stop& stop) = 0;
  virtual void take(Result result) = 0;
  [[nodiscard]] virtual bool wants_more() const { return true; }

  const Workbench& bench_;
  const Request& request_;
  State state_{};
  int workers_ = 1;  ///< on the master
};

}  // namespace flowfront
