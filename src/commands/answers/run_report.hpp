#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "files/results/result_writer.hpp"
#include "flowfront/solve.hpp"

namespace flowfront::io {

/// Tells one network from another in the statistics, by the numbers that decide its answers.
std::string checksum_text(const Network& network);

/// What --stats writes.
struct RunReport {
  std::string_view version{};  ///< of flowfront
  std::vector<std::string> arguments{};
  const Network* network = nullptr;  ///< null if the run was stopped while reading it
  std::optional<std::array<std::size_t, all_kinds.size()>> points_by_kind{};
  Statistics statistics{};
  bool complete = false;
  double read_seconds = 0;
  double write_seconds = 0;
  double total_seconds = 0;
  double cpu_seconds = 0;

  void count_points(const Front& piece, std::size_t points);
  [[nodiscard]] std::string json() const;
};

}  // namespace flowfront::io
