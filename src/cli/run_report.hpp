#pragma once

#include <string>

#include "flowfront/solve.hpp"

namespace flowfront::cli {

/// What --stats writes.
struct RunReport {
  Statistics statistics{};
  bool complete = false;
  double read_seconds = 0;
  double write_seconds = 0;
  double total_seconds = 0;

  [[nodiscard]] std::string json() const;
};

}  // namespace flowfront::cli
