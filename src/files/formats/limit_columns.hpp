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

/// Throws `Error` with the limit's option before the cause.
[[noreturn]] void refuse_limit(const Limit& limit, std::string_view cause);

/// They also lack their values.
std::vector<Limit> limits_without_terms(const ReadOptions& options);

/// `names` are those that the table's columns count under. Throws `Error` unless the limit names one.
LimitColumn limit_column(const Table& table, const Cells& names, const Limit& limit);
/// Labels are matched as the names of nodes are. Throws `Error` if no row has it, or if rows spell it in two
/// ways.
void take_terms_from_labels(const Table& table, const LimitColumn& found, Limit& limit);
/// `place(arc, is_back)` is where the column has the number of an arc or of its way back. `index` is the
/// limit's.
void take_terms(CostColumn& numbers, const std::function<std::size_t(std::size_t, bool)>& place,
                NetworkDraft& draft, std::size_t index);

/// Makes sure that the draft reads each cost that a limit names. Throws `Error` if one is not offered.
void add_costs_for_limits(std::span<const std::string> offered, NetworkDraft& draft);
/// Once those costs have been read.
void take_terms_from_costs(NetworkDraft& draft);

}  // namespace flowfront::io
