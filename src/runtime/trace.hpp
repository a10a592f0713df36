// What each thread did and when. Its memory and its file have a bound, however long the run is.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/bytes.hpp"

namespace flowfront::runtime {

/// The turns of one thread. Neighbours are joined into one span, ever more of them as the run goes on.
class Timeline {
 public:
  struct Span {
    int name = 0;  ///< of the larger part, if unlike turns were joined
    double start = 0;
    double end = 0;
    double busy = 0;  ///< its seconds without the gaps
  };

  /// With no spans allowed, it records nothing.
  explicit Timeline(int most_spans = 0) : most_spans_(most_spans) {}
  auto fields() { return std::tie(names_, spans_); }

  void add(std::string_view name, double start, double end);
  [[nodiscard]] bool is_kept() const { return most_spans_ > 0; }
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] const std::vector<Span>& spans() const { return spans_; }

 private:
  void append(const Span& span);

  int most_spans_;
  /// Gaps up to this are closed. At first that is about the time between two turns.
  double grain_ = 1e-5;
  std::vector<std::string> names_;
  std::vector<Span> spans_;
};

struct Trace {
  struct Rank {
    Timeline coordinator{};
    std::vector<Timeline> threads{};
    double clock_lag = 0;  ///< behind the clock of rank 0

    auto fields() { return std::tie(coordinator, threads); }
  };
  struct Stage {
    std::string name;
    double start = 0;
  };

  double start = 0;
  double end = 0;
  std::vector<Rank> ranks{};
  std::vector<Stage> stages{};

  /// Does nothing if the stage is the last one.
  void begin_stage(std::string_view name, double time);
};

/// These two throw `Error` if the file cannot be written. It is in the Trace Event format, and appears whole.
void check_trace_file(const std::filesystem::path& path);
void write_trace(const Trace& trace, const std::filesystem::path& path);

}  // namespace flowfront::runtime
