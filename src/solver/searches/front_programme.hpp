// The nondominated points of a narrow block whose slack is within a limit, by dynamic programming.
//
// The arcs are set one at a time, and a state is the outflow of the nodes that are still open. A first pass
// finds the states that can be reached within the limit. A pass backwards finds the least slack that each
// still needs, and drops those that cannot end within it. The last pass carries a list of labels through each
// state that is left, so its cost follows the number of states times their points, and ties cost nothing.
#pragma once

#include "solver/points/state_table.hpp"
#include "solver/searches/arc_order.hpp"
#include "solver/searches/label_list.hpp"

namespace flowfront {

class FrontProgramme {
 public:
  /// What another rank or run needs to go on.
  struct Progress {
    struct Transition {
      int from = 0;
      int to = 0;
      Int amount = 0;
    };

    std::optional<ArcOrder> order{};
    bool labelling = false;
    int stage = 0;
    int cursor = 0;  ///< a state of the present layer, or while labelling a transition
    StateTable layer{};
    StateTable next_layer{};
    std::vector<int> first_state{0, 1};    ///< per layer; states are numbered through all layers
    std::vector<int> first_transition{0};  ///< per stage
    std::vector<int> slack{0};  ///< per state: the least so far, or while labelling the least still to come
    std::vector<Transition> transitions{};
    std::vector<LabelList> lists{};  ///< per state of the present layer, while labelling
    std::vector<LabelList> next_lists{};
  };

  /// `block` is made of the kernel's `arcs`, and `slack` is the kernel's. Keeps its references.
  FrontProgramme(const Circulation& kernel, const std::vector<int>& arcs, const std::vector<Int>& slack,
                 Int limit, Labels& labels, Progress& progress, const Stop& stop);

  /// Works until `steps`, which it adds to, reaches `until`.
  ProgrammeStatus advance(Int& steps, Int until, std::uint64_t& nodes);
  /// Once it is done: the labels of the last layer, whose one state has every node in balance.
  LabelList take_result() { return std::move(at_.lists.front()); }
  [[nodiscard]] Int bytes() const;

 private:
  [[nodiscard]] Int slack_at(int stage) const { return slack_[arcs_[order_->stages[stage].arc]]; }
  void expand_state(Int& steps);
  void start_labelling(Int& steps);
  void label_state(Int& steps);
  void finish_layer();

  const Circulation& kernel_;
  const std::vector<int>& arcs_;
  const std::vector<Int>& slack_;
  Int limit_;
  Labels& labels_;
  Progress& at_;
  Circulation block_;
  std::optional<ArcOrder>& order_;  ///< none once the block has turned out too wide
  std::vector<Int> outflow_;
  std::vector<ShiftedList> ways_in_;
  Int numbers_held_ = 0;
};

}  // namespace flowfront
