// All that tasks tell the master's books. A report is one of these structs, or a batch, and then its type.
#pragma once

#include "solver/points/hyperplane.hpp"
#include "solver/workbench/batch.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

enum class ReportType : char { batch, status, hull, flows, count, standing, headway, settled, sole_batch };

/// How far the root task has come, for the log.
struct Status {
  static constexpr ReportType type = ReportType::status;

  std::string text{};
  bool is_logged = false;  ///< or else it waits for the next line of progress
  bool ends_extreme_points = false;
  std::optional<Int> faces{};
};

/// The work of a stage that begins, or the part of it that a task has ended.
struct Headway {
  static constexpr ReportType type = ReportType::headway;

  int stage = 0;
  Int count = 0;
  double steps = 0;     ///< that were expected, or any measure in proportion to them
  std::string items{};  ///< what is counted; only at the beginning
};

/// For a stream of two objectives: no point whose first cost lies between these will be reported again.
struct Settled {
  static constexpr ReportType type = ReportType::settled;

  Int left = 0;
  Int right = 0;
};

/// What the percentage of a stopped run is measured against.
struct HullFacts {
  static constexpr ReportType type = ReportType::hull;
  /// If they are spread over the hull, more would hardly change a percentage of two digits.
  static constexpr std::size_t enough_supports = 4000;

  Point ranges{};  ///< over the lexicographic optima; empty if they were told before
  std::vector<Support> supports{};
};

struct VisitedFlows {
  static constexpr ReportType type = ReportType::flows;

  std::uint64_t count = 0;
  Bytes text{};
};

/// The flows of some faces. Their overlaps count negatively, so only all reports together give the number.
struct CountedFlows {
  static constexpr ReportType type = ReportType::count;

  BigInt sum = 0;
  BigInt most_on_one_face = 0;
};

/// What has been proven about the plans. Each report replaces the last.
struct Standing {
  static constexpr ReportType type = ReportType::standing;

  std::string bound{};  ///< this and the next two are as in `Proof`
  std::optional<double> gap{};
  Point ranges{};
  std::optional<double> within{};
  std::string advice{};  ///< for the log after a stop
};

template <class Report>
void report(Turn& turn, const Report& content) {
  turn.report(encode(content) + static_cast<char>(Report::type));
}

/// A `sole_batch` is for a stream, and promises that none of its points will be reported again.
inline void report_batch(Turn& turn, Bytes batch, ReportType type = ReportType::batch) {
  if (!batch.empty()) turn.report(std::move(batch) + static_cast<char>(type));
}

/// Adds proven points to the answer. It does no harm if some are there already.
inline void publish(Turn& turn, const ProvenPoints& points) {
  constexpr Int steps_per_point = 8;
  if (bench_of(turn).request().every_flow()) return;
  turn.spend(steps_per_point * points.found.size());
  report_batch(turn, batch_of(points, bench_of(turn).request()));
}

}  // namespace flowfront
