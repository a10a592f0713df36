#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "files/results/selection_text.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text_input.hpp"
#include "flowfront/front.hpp"

namespace flowfront::io {

/// Gets each flow as it is read, since all of them together may not fit in memory. May be empty.
using TakeFlow = std::function<void(std::size_t point, const Flow& flow)>;

/// What a point has for weights, as text. Prices lack the first weight, which is 1.
struct StatedWeights {
  std::size_t point = 0;
  std::vector<std::string> numbers{};
  bool are_prices = false;
};

struct Result {
  Front front;
  bool is_json = false;  ///< only JSON records what was maximised, and the set of a whole result
  /// The last row of its CSV, which said what was asked, is gone. See `restore_question`.
  bool lacks_question = false;
};

/// For a reader who knows the problem.
struct ResultContext {
  int amount_decimals = 0;  ///< amounts come as multiples of 10^-amount_decimals, and a finer one is refused
  std::span<const Objective> objectives{};        ///< which tell the result's own columns from added ones
  std::vector<StatedWeights>* weights = nullptr;  ///< gets those of the points that have any
};

Result read_result(TextInput& input, const TakeFlow& take_flow, const ResultContext& context = {});
/// Reads no more of a result than it must to find its limits.
std::vector<Limit> read_limits(TextInput& input);

/// What the readers of both formats gather. Its functions fail with the input's current line.
class ResultDraft {
 public:
  /// Without `amount_decimals`, they grow to suit the amounts read so far.
  ResultDraft(const TextInput& input, const TakeFlow& take_flow, std::optional<int> amount_decimals,
              std::vector<StatedWeights>* weights = nullptr)
      : input_(input),
        take_flow_(take_flow),
        weights_(weights),
        fixed_decimals_(amount_decimals.has_value()),
        amount_decimals_(amount_decimals.value_or(0)) {}

  void add_cost(std::string_view number);
  void set_kind(std::string_view spelling);
  void add_weight(std::string_view number, bool is_price);
  void start_flow() { has_flow_ = true; }
  void add_arc_flow(std::string_view arc, std::string_view amount);
  void end_point();
  /// The rest of a result, which may come before or after its points.
  SelectionDraft& selection() { return selection_; }
  [[nodiscard]] int amount_decimals() const { return amount_decimals_; }

  /// The smallest set that holds the kinds that were read.
  [[nodiscard]] Set smallest_set() const;
  [[nodiscard]] Front finish(std::vector<Objective> objectives, Set set, bool complete) const;

 private:
  const TextInput& input_;
  const TakeFlow& take_flow_;
  std::vector<StatedWeights>* weights_;
  bool fixed_decimals_;
  int amount_decimals_;
  SelectionDraft selection_{input_};
  std::vector<DecimalColumn> columns_;
  std::vector<Kind> kinds_;
  std::size_t points_ = 0;
  std::size_t flows_ = 0;
  std::size_t costs_of_point_ = 0;
  bool has_flow_ = false;
  Flow flow_;
};

Front read_json_result(TextInput& input, ResultDraft& draft);
/// Stops at the points, unless a selection may yet come after them.
void read_json_question(TextInput& input, ResultDraft& draft);

}  // namespace flowfront::io
