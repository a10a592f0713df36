// The books of a binary partition: the present subproblem, and those that wait. Algorithms 2 and 3 see only
// this interface. Behind it are an undo log in place of recursion, the clock, and the cutting into tasks.
//
// The second half replaces its parent on the stack, and each first half closes a dart. So the stack is
// never deeper than the number of darts, however many flows there are.
#pragma once

#include <algorithm>
#include <vector>

#include "model/slice.hpp"
#include "model/subtree.hpp"

namespace flowfront {

/// Takes subtrees smallest first. If more than one part is wanted, the two largest each become a part and
/// the others stay together: sizes fall geometrically, so more parts would only be too short to send.
std::vector<std::vector<Subtree>> group_into_parts(std::vector<Subtree> subtrees, int parts);

class Partition {
 public:
  /// The subtrees' own flows have not been visited yet.
  Partition(const Circulation& graph, std::vector<Subtree> subtrees, const Slice& slice, Effort& effort);

  [[nodiscard]] const Amounts& flow() const { return flow_; }
  [[nodiscard]] const Point& cost() const { return cost_; }
  /// Per dart, at the present flow and within the present bounds.
  [[nodiscard]] const std::vector<Int>& room() const { return room_; }

  /// Moves to a subproblem whose flow is new. Returns false if there is none, or no time for it.
  bool next_subproblem() {
    if (--until_clock_ == 0) {
      until_clock_ = clock_stride_;
      paused_ = paused_ || slice_.spent();
    }
    if (paused_ || !(enter_second_half() || enter_subtree())) return false;
    ++effort_.branches;
    return true;
  }
  void pause() { paused_ = true; }

  /// The caller appends the darts of a cycle here, the one to branch on first.
  std::vector<int>& new_cycle() {
    cycle_start_ = count_of(cycles_);
    return cycles_;
  }
  /// Goes on among the flows that put no more on that dart. The others wait, with the flow around the cycle.
  void branch_on_cycle() {
    enter_first_half(cycle_start_);
    if (frames_.size() % 256 == 0) slice_.stop.check();
  }

  /// The subproblems that wait, smallest first. `with_present` adds the present one, flow and all.
  std::vector<Subtree> rest(bool with_present = false);

  /// Cuts the last subtree in the middle of a cycle's room. The partition itself takes off one unit at a
  /// time, which on wide arcs would leave nearly all work with one worker.
  template <class Finder>
  void halve_last(std::vector<Subtree>& subtrees, Finder& cycles) {
    load(subtrees.back());
    if (std::vector<int> cycle; cycles.find(room_, cycle)) halve_at(cycle, subtrees);
  }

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
  void halve_at(const std::vector<int>& cycle, std::vector<Subtree>& subtrees);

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
  const Slice& slice_;
  Effort& effort_;
  int clock_stride_;
  int until_clock_;
  bool paused_ = false;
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
