#pragma once

#include <optional>
#include <string>

#include "files/formats/network_draft.hpp"
#include "files/statement/reduced.hpp"

namespace flowfront::io {

/// The user's own row for each arc. A network that came as no table gets its ends, bounds and costs.
class ArcRows {
 public:
  /// Keeps both by reference.
  ArcRows(const Reduced& problem, const std::optional<ArcTable>& given);

  [[nodiscard]] const Cells& header() const { return header_; }
  [[nodiscard]] std::string cell(int arc, std::size_t column) const;
  [[nodiscard]] std::optional<std::size_t> baseline_column() const {
    return given_ ? given_->baseline : std::nullopt;
  }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }

 private:
  [[nodiscard]] std::string number(int arc, std::size_t column) const;

  const Statement& statement_;
  const std::optional<ArcTable>& given_;
  Dialect dialect_;
  Cells header_;
  bool has_lower_bounds_ = false;
};

}  // namespace flowfront::io
