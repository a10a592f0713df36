// The answers as text: fronts, listings of flows, and counts.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/text/output.hpp"
#include "flowfront/io.hpp"

namespace flowfront::io {

/// Of a JSON answer. It rises only for files that an older reader would misread.
inline constexpr int result_version = 1;
/// Of a result that holds only a selection of its set.
inline constexpr int selection_version = 2;
/// Of a result with points whose kinds were not told, or that records limits, weights, plans or a gap.
inline constexpr int plans_version = 3;
inline constexpr std::string_view result_format = "flowfront-result";
/// Starts the last line of a partial answer in CSV.
inline constexpr std::string_view partial_marker = "# partial";

inline constexpr std::array all_kinds{Kind::extreme,     Kind::supported,    Kind::weakly_supported,
                                      Kind::unsupported, Kind::nondominated, Kind::near};

/// What a flow's text needs besides its numbers.
struct FlowLabels {
  std::vector<std::string> ends{};  ///< the names of each arc's tail and head, if the nodes have any
  int amount_decimals = 0;
};

FlowLabels labels_of(const Network& network, int amount_decimals = 0);

/// What the rows of fronts and of listings share.
class RowWriter {
 public:
  RowWriter(std::vector<Objective> objectives, const FlowLabels& labels, Format format);

  void append_cost(std::span<const Int> cost, std::string& out) const;
  void append_weights(const WholeWeights& weights, std::string& out) const;
  void append_flow(const Flow& flow, std::string& out) const;
  /// In CSV, the names of the columns that `append_cost` and `append_flow` fill.
  [[nodiscard]] std::string cost_header() const;
  [[nodiscard]] std::string flow_header() const;
  /// In JSON, the members that describe the objectives and the arcs.
  [[nodiscard]] std::string legend() const;

 private:
  std::vector<Objective> objectives_;
  Format format_;
  int amount_decimals_;
  std::vector<std::string> routes_;  ///< one per arc, or none
};

/// Writes a front from pieces that differ only in their points.
class FrontWriter {
 public:
  /// If the network has node names, flows are spelled out with them too.
  /// Once `must_end` says so, no more points are written, and the answer ends as a partial one.
  FrontWriter(Write write, Format format, const Network* network, std::function<bool()> must_end = {})
      : write_(std::move(write)), format_(format), network_(network), must_end_(std::move(must_end)) {}

  /// For CSV that no program will read back: the last row only counts its limits if it has more than these.
  void name_limits_up_to(std::size_t most) { most_limits_ = most; }
  /// Returns how many of the piece's points it wrote.
  std::size_t add(const Front& piece);
  /// After at least one piece.
  void finish();
  [[nodiscard]] bool is_complete() const { return frame_->complete(); }
  [[nodiscard]] std::size_t points() const { return points_; }

 private:
  void start(const Front& piece);
  void put(std::string_view rows);

  Write write_;
  Format format_;
  const Network* network_;
  std::function<bool()> must_end_;
  std::optional<Front> frame_;  ///< what the answer says of itself, without its points
  int version_ = result_version;
  /// The first rows of JSON wait here, since the status above them is known only at the end.
  std::optional<std::string> held_;
  std::optional<RowWriter> rows_;
  std::size_t points_ = 0;
  std::size_t most_limits_ = SIZE_MAX;
};

void write_front(const Write& write, const Front& front, Format format, const Network* network = nullptr);

/// The text of `flows`: a header, rows that any thread may encode, and a trailer.
class FlowListing {
 public:
  FlowListing(std::vector<Objective> objectives, const FlowLabels& labels, Format format)
      : rows_(std::move(objectives), labels, format), format_(format) {}

  [[nodiscard]] std::string header() const;
  void append_row(std::span<const Int> cost, const Flow& flow, std::string& out) const;
  /// Rows that come right after the header, where JSON takes no comma.
  [[nodiscard]] std::string_view as_first(std::string_view rows) const;
  [[nodiscard]] std::string trailer(bool complete) const;

 private:
  RowWriter rows_;
  Format format_;
};

std::string count_text(std::string_view digits, bool complete, Format format);

}  // namespace flowfront::io
