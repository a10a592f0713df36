#pragma once

#include <functional>
#include <memory>

#include "solve/phases/phase.hpp"

namespace flowfront {

/// A task: some items of the present phase.
struct Batch {
  int phase = 0;
  std::vector<Bytes> items{};

  auto fields() { return std::tie(phase, items); }
};

/// A sequence of phases as one job for the runtime.
class Pipeline : public runtime::Job {
 public:
  /// Called on the master as each phase ends.
  using PhaseObserver = std::function<void(int phase, const std::string& progress)>;

  template <class Kind, class... Arguments>
  Kind* add(Arguments&&... arguments) {
    phases_.push_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...));
    return static_cast<Kind*>(phases_.back().get());
  }
  /// `on_begin` comes once any saved state is loaded.
  void observe(std::function<void()> on_begin, PhaseObserver on_phase_end) {
    on_begin_ = std::move(on_begin);
    on_phase_end_ = std::move(on_phase_end);
  }
  [[nodiscard]] const Effort& effort() const { return effort_; }
  void add_effort(const Effort& more) { effort_.add(more); }
  [[nodiscard]] int phase_count() const { return count_of(phases_); }
  [[nodiscard]] int present() const { return present_; }
  /// Null stands for the end.
  [[nodiscard]] int index_of(const Phase* phase) const;
  void start_at(const Phase* phase) { present_ = index_of(phase); }

  [[nodiscard]] runtime::Outcome run(std::string_view task, const Slice& slice) const override;
  void begin(const std::optional<Bytes>& saved) override;
  std::vector<Bytes> supply(int wanted, bool drained, const Stop& stop) override;
  bool commit(std::string_view result) override;
  Bytes save() override;
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<Bytes> next_batches(int wanted, const Stop& stop);

  std::vector<std::unique_ptr<Phase>> phases_;
  int present_ = 0;
  int workers_ = 1;  ///< the most tasks that were wanted at once
  Int largest_backlog_ = 0;
  Effort effort_;
  std::function<void()> on_begin_;
  PhaseObserver on_phase_end_;
};

}  // namespace flowfront
