#pragma once

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <string>

#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "flowfront/network.hpp"

namespace flowfront::cli {

inline constexpr Int most_threads = 4096;

/// Reads whole numbers as files do, so that 1e6 is a million and 010 is not octal.
inline CLI::Validator whole_number(Int low = -unlimited, Int high = unlimited) {
  const auto normalise = [low, high](std::string& text) -> std::string {
    try {
      const Int value = io::parse_whole(text);
      if (value < low) return fmt::format("must be at least {}", low);
      if (value > high) return fmt::format("must be at most {}", high);
      text = std::to_string(value);
      return {};
    } catch (const io::NumberFault& fault) {
      return fmt::format("{} {}", io::in_quotes(text), fault.what());
    }
  };
  return {normalise, ""};
}

}  // namespace flowfront::cli
