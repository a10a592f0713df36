// Where the limits of --at-most and --at-least get their numbers: from a column of a table, from the rows
// that have a label, or from one of the costs of any other format.
#pragma once

#include <functional>

#include "files/formats/network_draft.hpp"

namespace flowfront::io {

struct LimitColumn {
  std::size_t column = 0;
  std::optional<std::size_t> back{};  ///< with the numbers of the ways back, if they have their own
  std::optional<std::string> label{};
};

/// Throws `Error` if a value is no number.
std::vector<Limit> limits_without_terms(const ReadOptions& options);

/// `names` are those that the table's columns count under. Throws `Error` if the limit names none.
LimitColumn limit_column(const Table& table, const Cells& names, const Limit& limit);
/// Throws `Error` if no row has the label.
void take_terms_from_labels(const Table& table, const LimitColumn& found, Limit& limit);
/// `place(arc, is_back)` is where the column has the number of an arc or of its way back.
void take_terms(CostColumn& numbers, const std::function<std::size_t(std::size_t, bool)>& place,
                const NetworkDraft& draft, Limit& limit);

/// Makes sure that the draft reads each cost that a limit names. Throws `Error` if one is not offered.
void add_costs_for_limits(std::span<const std::string> offered, NetworkDraft& draft);
/// Once those costs have been read.
void take_terms_from_costs(NetworkDraft& draft);

}  // namespace flowfront::io
