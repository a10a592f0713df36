// How a result records that it holds less than its whole set. No reader of version 1 may take it for
// the whole: JSON has a higher version, and the last row in CSV starts like that of a partial answer.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/text/decimal.hpp"
#include "files/text/text_input.hpp"
#include "flowfront/front.hpp"

namespace flowfront::io {

inline constexpr std::string_view selection_marker = "# partial by request";
/// Stands before the proven percentage on the line of a stopped run.
inline constexpr std::string_view proven_marker = " but these are proven within ";

/// The shortest decimal that gives this double.
std::string percent_text(double percent);
std::string_view without_percent_sign(std::string_view text);

/// Such as "budget cost <= 36.00", "best hours" and "within 1%". More limits than `most_limits` are only
/// counted.
std::vector<std::string> selection_terms(const Front& front, std::size_t most_limits = SIZE_MAX);
/// Such as "7 supported points, selected by within 1%". It says so if the run was stopped.
std::string heading_of(const Front& front);
std::string selection_row(const Front& front, std::size_t most_limits);
std::string selection_json(const Front& front);
/// The members for `Front::proof`, each after a comma.
std::string proof_json(const Front& front);

/// These fail with the input's current line.
int read_version(const TextInput& input, std::string_view text);
Set read_set(const TextInput& input, std::string_view text);

/// A selection while its result is read, when the objectives may still be unknown.
class SelectionDraft {
 public:
  explicit SelectionDraft(const TextInput& input) : input_(input) {}

  /// A term of the last row that is a word and one value. Returns false if the word is unknown.
  bool take(std::string_view word, std::string_view value);
  /// A budget, a limit or a weight.
  void take_pair(std::string_view word, std::string_view name, std::string_view value, bool at_least = false);
  /// Takes the cells of `selection_row`.
  void read_row(std::span<const std::string> cells);

  /// If a row gave it.
  [[nodiscard]] std::optional<Set> set() const { return set_; }
  [[nodiscard]] std::optional<double> proven_within() const { return proven_within_; }
  [[nodiscard]] const std::vector<Limit>& limits() const { return plain_.limits; }
  /// Gives the objectives the decimals and the directions that the budgets and the ranges show.
  [[nodiscard]] Selection finish(std::vector<Objective>& objectives) const;
  /// After `finish`.
  [[nodiscard]] Proof proof(const std::vector<Objective>& objectives) const;

 private:
  struct NamedBudget {
    std::string objective;
    Decimal value;
    bool at_least;
  };

  void read_term(std::string_view term);
  /// Turns the `NumberFault` of `parse(text)` into a message about the `what`.
  template <class Parse>
  auto read_number(std::string_view what, std::string_view text, Parse parse) const;
  [[nodiscard]] int read_plans(std::string_view count) const;
  [[nodiscard]] std::string read_bound(std::string_view number) const;
  [[nodiscard]] int index_of(const std::vector<Objective>& objectives, const std::string& name) const;

  const TextInput& input_;
  std::vector<NamedBudget> budgets_;
  std::optional<std::string> best_;
  std::vector<std::pair<std::string, double>> weights_;
  Selection plain_;  ///< the parts that name no objective
  Proof proof_;
  std::vector<Decimal> ranges_;
  std::optional<double> proven_within_;
  std::optional<Set> set_;
};

}  // namespace flowfront::io
