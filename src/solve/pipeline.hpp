#pragma once

#include <functional>
#include <memory>

#include "phases/phase.hpp"

namespace flowfront {

/// A sequence of phases as one job for the runtime. A task is a batch of items of the present phase.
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
  Effort effort_;
  std::function<void()> on_begin_;
  PhaseObserver on_phase_end_;
};

}  // namespace flowfront
