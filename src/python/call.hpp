#pragma once

#include <atomic>

#include "files/statement/layout.hpp"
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

 private:
  py::function log_;
  std::atomic<bool> stopped_ = false;
};

template <class Work>
auto without_gil(Work work) {
  const py::gil_scoped_release released;
  return work();
}

}  // namespace flowfront::python
