// Where limits get their numbers: from a column of a table, from the rows that have some labels, or from one
// of the costs of any other format. A limit's name says which, so a result needs to record no more than that.
#pragma once

#include <functional>

#include "files/formats/label_index.hpp"
#include "files/formats/network_draft.hpp"

namespace flowfront::io {

struct LimitColumns {
  std::optional<std::size_t> numbers{};  ///< without them, the limit counts the amounts
  std::optional<std::size_t> back{};     ///< with the numbers of the ways back, if they have their own
  std::vector<Label> labels{};           ///< only the rows that have them all count
};

/// The number of each arc, and of its way back.
struct LimitNumbers {
  /// `place(arc, is_back)` is where the column has such a number.
  LimitNumbers(CostColumn column, std::size_t arcs,
               const std::function<std::size_t(std::size_t, bool)>& place);

  /// Gives the draft's limit the terms of these rows.
  void give(std::span<const int> rows, NetworkDraft& draft, std::size_t limit) const;

  std::vector<Limit::Term> terms;
  Objective scale;
};

/// Throws `Error` with the limit's option before the cause.
[[noreturn]] void refuse_limit(const Limit& limit, std::string_view cause);

/// They also lack their values.
std::vector<Limit> limits_without_terms(const ReadOptions& options);

/// Such as "hours & line:A & week:1". It is "*" for the amounts on all rows.
std::string limit_name(std::string_view numbers, const std::vector<Label>& labels, const Cells& header);
/// `names` are those that the table's columns count under. Throws `Error` unless the limit's name has a
/// meaning.
LimitColumns limit_columns(LabelIndex& index, const Cells& names, const Limit& limit);
/// Throws `Error` if there is none, or if they spell a label in two ways.
std::span<const int> limited_rows(LabelIndex& index, const LimitColumns& found, const Limit& limit);

/// Makes sure that the draft reads each cost that a limit names. Throws `Error` if one is not offered.
void add_costs_for_limits(std::span<const std::string> offered, NetworkDraft& draft);
/// Once those costs have been read.
void take_terms_from_costs(NetworkDraft& draft);

}  // namespace flowfront::io
