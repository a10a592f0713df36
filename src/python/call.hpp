#pragma once

#include <atomic>
#include <memory>

#include "files/formats/network_draft.hpp"
#include "files/statement/layout.hpp"
#include "flowfront/solve.hpp"
#include "model/stop.hpp"
#include "python/values.hpp"

namespace flowfront::python {

/// Ties one call of the library to Python, which may stop it from another thread and hears its log.
class Call {
 public:
  explicit Call(py::function log) : log_(std::move(log)) {}

  void request_stop() { stopped_ = true; }
  [[nodiscard]] const std::atomic<bool>& stop_flag() const { return stopped_; }
  /// It takes the GIL for each line.
  [[nodiscard]] io::Log log() const {
    return [this](std::string_view line) {
      const py::gil_scoped_acquire gil;
      log_(message_of(line));
    };
  }
  /// With this call's stop and log.
  [[nodiscard]] RunOptions run_options(RunOptions run) const {
    run.stop = &stopped_;
    run.log = log();
    return run;
  }
  /// Makes a problem that this call states leave its table of arcs here.
  void keep_table() { kept_table_ = std::make_unique<std::optional<io::ArcTable>>(); }
  [[nodiscard]] std::optional<io::ArcTable>* kept_table() const { return kept_table_.get(); }

 private:
  py::function log_;
  std::atomic<bool> stopped_ = false;
  std::unique_ptr<std::optional<io::ArcTable>> kept_table_;
};

template <class Work>
auto without_gil(Work work) {
  const py::gil_scoped_release released;
  return work();
}

}  // namespace flowfront::python
