// The books of a binary partition: the present subproblem, and those that wait. Algorithms 2 and 3 see only
// this interface. Behind it are an undo log in place of recursion, and the cutting into tasks.
//
// The second half replaces its parent on the stack, and each first half closes a dart. So the stack is
// never deeper than the number of darts, however many flows there are.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "model/quota.hpp"
#include "model/subtree.hpp"

namespace flowfront {

class Partition {
 public:
  /// The subtrees' own flows have not been visited yet. Keeps `graph` by reference.
  Partition(const Circulation& graph, std::vector<Subtree> subtrees);

  [[nodiscard]] const Circulation& graph() const { return graph_; }
  [[nodiscard]] const Amounts& flow() const { return flow_; }
  [[nodiscard]] const Point& cost() const { return cost_; }
  /// Per dart, at the present flow and within the present bounds.
  [[nodiscard]] const std::vector<Int>& room() const { return room_; }

  /// Moves to a subproblem whose flow is new, or stays at one that was interrupted. Returns false if there is
  /// none, or no quota for it.
  bool next_subproblem(Quota& quota) {
    if (quota.spent() || !(is_open_ || enter_second_half() || enter_subtree())) return false;
    quota.spend(steps_per_flow_);
    return is_open_ = true;
  }
  /// The present flow has been visited, and all others of its subproblem wait.
  void close_subproblem(Quota& quota) {
    is_open_ = false;
    ++quota.effort.branches;
  }
  [[nodiscard]] bool is_exhausted() const { return !is_open_ && frames_.empty() && subtrees_.empty(); }

  /// The caller appends the darts of a cycle here, the one to branch on first.
  std::vector<int>& new_cycle() {
    cycle_start_ = count_of(cycles_);
    return cycles_;
  }
  /// Goes on among the flows that put no more on that dart. The others wait, with the flow around the cycle.
  void branch_on_cycle(const Stop& stop) {
    constexpr std::size_t branches_between_stops = 256;
    enter_first_half(cycle_start_);
    if (frames_.size() % branches_between_stops == 0) stop.check();
  }

  /// Takes out the subproblems that wait, smallest first.
  std::vector<Subtree> take_rest();
  /// Cuts a subtree in the middle of a cycle's room, and returns one half. The partition itself takes off one
  /// unit at a time, which on wide arcs would leave nearly all work with one worker. Needs `is_exhausted`.
  std::optional<Subtree> halve(Subtree& subtree);

 private:
  struct Frame {
    int first_dart = 0;
    int first_undo = 0;
  };
  struct Undo {
    int arc = 0;
    int saved_at = 0;
    Int forward_room = 0;
    Int backward_room = 0;
    Int flow = 0;
  };

  void load(const Subtree& subtree);
  bool enter_subtree();
  [[nodiscard]] Subtree present_subtree() const { return Subtree::at(graph_, flow_, room_); }

  /// Each arc is saved once per frame, which keeps the undo log bounded too.
  void save(int arc) {
    if (saved_at_[arc] == count_of(frames_)) return;
    undo_.push_back({arc, saved_at_[arc], room_[forward_dart(arc)], room_[backward_dart(arc)], flow_[arc]});
    saved_at_[arc] = count_of(frames_);
  }

  void enter_first_half(int first_dart) {
    frames_.push_back({first_dart, count_of(undo_)});
    for (const Int value : cost_) costs_.push_back(value);
    save(arc_of(cycles_[first_dart]));
    room_[cycles_[first_dart]] = 0;
  }

  bool enter_second_half() {
    if (frames_.empty()) return false;
    const Frame frame = frames_.back();
    frames_.pop_back();
    for (; count_of(undo_) > frame.first_undo; undo_.pop_back()) {
      const Undo& undo = undo_.back();
      saved_at_[undo.arc] = undo.saved_at;
      room_[forward_dart(undo.arc)] = undo.forward_room;
      room_[backward_dart(undo.arc)] = undo.backward_room;
      flow_[undo.arc] = undo.flow;
    }
    for (int k = graph_.objectives - 1; k >= 0; --k, costs_.pop_back()) cost_[k] = costs_.back();
    const int branch = cycles_[frame.first_dart];
    for (; count_of(cycles_) > frame.first_dart; cycles_.pop_back()) {
      const int dart = cycles_.back();
      save(arc_of(dart));
      --room_[dart];
      ++room_[reverse(dart)];
      flow_[arc_of(dart)] += along<Int>(dart, 1);
      for (int k = 0; k < graph_.objectives; ++k) cost_[k] += graph_.dart_cost(dart, k);
    }
    room_[reverse(branch)] = 0;
    return true;
  }

  const Circulation& graph_;
  std::vector<Subtree> subtrees_;  ///< largest first
  Int steps_per_flow_;
  bool is_open_ = false;
  int cycle_start_ = 0;
  std::vector<Int> room_;
  Amounts flow_;
  Point cost_;
  std::vector<Frame> frames_;
  std::vector<int> cycles_;  ///< of all frames, one after another
  std::vector<Int> costs_;   ///< likewise
  std::vector<Undo> undo_;
  std::vector<int> saved_at_;
};

}  // namespace flowfront
