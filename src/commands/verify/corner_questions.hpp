// Asks of many corners whether a flow lies under them, on all threads. Corners near one facet share its
// optimum and its surroundings. Each gets a little work first and more in later rounds, so that a few hard
// ones do not keep the others open.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "commands/verify/crew.hpp"

namespace flowfront::io {

enum class Wanted : std::uint8_t {
  no_flow,
  no_flow_on_face,  ///< only flows of the least weighted cost count
  exact_cost,       ///< a flow with the corner's own costs
  any_flow,
};

class CornerQuestions {
 public:
  struct Question {
    BigPoint corner;
    Big gap{};                  ///< of the corner over the least weighted cost
    bool expects_flow = false;  ///< of exactly the corner's cost
    bool takes_any_flow = false;
    bool settled = false;
    std::optional<TracedFlow> surprise{};  ///< a flow that should not be there
    bool surprise_is_nondominated = false;
    bool lacks_flow = false;  ///< though one was expected
  };

  /// `least` is the least cost of any flow under `weights`. Questions are numbered from 0.
  void ask(const BigPoint& corner, const BigPoint& weights, const Big& least, Wanted wanted);
  /// Leaves questions unsettled if the crew runs out of work, or after many surprises. Throws `Interrupted`.
  void settle(Crew& crew);

  [[nodiscard]] const Question& operator[](std::size_t number) const { return questions_[number]; }

 private:
  struct Group {
    BigPoint weights;
    std::vector<std::size_t> questions;
  };

  /// The unsettled questions, in pieces that are worth an optimum of the whole network.
  [[nodiscard]] std::vector<Group> open_groups(std::size_t links) const;
  void settle_group(const Group& group, Int allowance, Crew& crew, Meter& meter, PlainSimplex& simplex);
  [[nodiscard]] bool has_seen_enough() const;

  std::vector<Question> questions_;
  std::vector<Group> groups_;
  std::map<BigPoint, std::size_t> group_numbers_;  ///< by weights
  std::atomic<int> surprises_ = 0;
};

}  // namespace flowfront::io
