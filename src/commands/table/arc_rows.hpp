#pragma once

#include <optional>
#include <string>

#include "files/formats/network_draft.hpp"

namespace flowfront::io {

/// The user's own row for each arc. A network that came as no table gets its ends, bounds and costs.
class ArcRows {
 public:
  /// Keeps both by reference.
  ArcRows(const Statement& statement, const std::optional<ArcTable>& given);

  [[nodiscard]] const Cells& header() const { return header_; }
  [[nodiscard]] std::string cell(int arc, std::size_t column) const;
  [[nodiscard]] char separator() const { return given_ ? given_->table.separator() : ','; }
  [[nodiscard]] Notation notation() const { return given_ ? given_->table.notation() : Notation(); }

 private:
  const Statement& statement_;
  const std::optional<ArcTable>& given_;
  Cells header_;
  bool has_lower_bounds_ = false;
};

}  // namespace flowfront::io
