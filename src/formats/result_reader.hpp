#pragma once

#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>

#include "flowfront/front.hpp"
#include "text/decimal.hpp"
#include "text/text_input.hpp"

namespace flowfront::io {

/// Gets each flow as it is read, since all of them together may not fit in memory. May be empty.
using TakeFlow = std::function<void(std::size_t point, const Flow& flow)>;

struct Result {
  Front front;
  bool is_json = false;  ///< only JSON records the set and what was maximised
};

Result read_result(TextInput& input, const TakeFlow& take_flow);

/// What the readers of both formats gather. Its functions fail with the input's current line.
class ResultDraft {
 public:
  ResultDraft(const TextInput& input, const TakeFlow& take_flow) : input_(input), take_flow_(take_flow) {}

  void add_cost(std::string_view number);
  void set_kind(std::string_view spelling);
  void start_flow() { has_flow_ = true; }
  void add_arc_flow(std::string_view arc, std::string_view amount);
  void end_point();

  /// The smallest set that holds the kinds that were read.
  [[nodiscard]] Set smallest_set() const;
  [[nodiscard]] Front finish(std::vector<Objective> objectives, Set set, bool complete) const;

 private:
  const TextInput& input_;
  const TakeFlow& take_flow_;
  std::vector<DecimalColumn> columns_;
  std::vector<Kind> kinds_;
  std::size_t points_ = 0;
  std::size_t flows_ = 0;
  std::size_t costs_of_point_ = 0;
  bool has_flow_ = false;
  Flow flow_;
};

Front read_json_result(TextInput& input, ResultDraft& draft);

}  // namespace flowfront::io
