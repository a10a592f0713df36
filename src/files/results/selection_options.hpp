#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "files/text/dialect.hpp"
#include "flowfront/front.hpp"

namespace flowfront::io {

/// A `Selection` as a user types it.
struct SelectionOptions {
  std::vector<std::pair<std::string, std::string>> budgets{};  ///< an objective and a value
  std::optional<std::string> best{};
  std::optional<std::string> within{};
  std::vector<std::pair<std::string, std::string>> weights{};
  std::optional<int> plans{};
  std::optional<std::string> gap{};
};

/// A budget between two steps of its objective is rounded inwards. Throws `Error`.
Selection selection_of(const SelectionOptions& options, std::span<const Objective> objectives,
                       const Dialect& dialect, const std::function<void(std::string_view)>& log);
/// The value of --exact. Throws `Error`.
Decimal exact_value(std::string_view text, const Objective& objective, const Dialect& dialect,
                    const std::function<void(std::string_view)>& log);

}  // namespace flowfront::io
