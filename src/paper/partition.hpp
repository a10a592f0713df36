// The binary partition of the paper's Algorithm 2. A rule finds a cycle through some dart; the flows
// then fall into those that put no more on that dart, which include the present flow, and those that
// put more, which include the flow one unit around the cycle.
//
// The second half replaces its parent on the stack, and each first half closes a dart. So the stack is
// never deeper than the number of darts, however many flows there are.
#pragma once

#include <algorithm>
#include <vector>

#include "model/slice.hpp"
#include "model/sparse_flow.hpp"

namespace flowfront {

/// A part of the flows, by one of them that has not been visited yet. The default is all flows.
struct Subtree {
  SparseFlow flow{};
  SparseFlow lost_room{};  ///< per dart, what branching took from its bound

  auto fields() { return std::tie(flow, lost_room); }
};

/// Takes subtrees smallest first. If more than one part is wanted, the two largest each become a part and
/// the others stay together: sizes fall geometrically, so more parts would only be too short to send.
std::vector<std::vector<Subtree>> deal(std::vector<Subtree> subtrees, int parts);

class Partition {
 public:
  explicit Partition(const Circulation& graph) : graph_(graph), saved_at_(graph.arcs()) {}

  [[nodiscard]] const Amounts& flow() const { return flow_; }
  [[nodiscard]] const Point& cost() const { return cost_; }

  /// Calls `visit()` at each flow until it returns false or the slice is spent, and returns the
  /// subtrees that are left, smallest first. `rule.find(room, cycle)` appends a cycle's darts, with the
  /// one to branch on first, or returns false.
  template <class Rule, class Visit>
  std::vector<Subtree> run(std::vector<Subtree> subtrees, Rule& rule, Visit visit, const Slice& slice,
                           Effort& effort) {
    // Reading the clock costs about as much as a flow of a small block.
    const int stride = slice.seconds > 0 && graph_.arcs() < 200 ? 16 : 1;
    int until_clock = stride;
    std::reverse(subtrees.begin(), subtrees.end());
    for (bool go_on = true; go_on && !subtrees.empty();) {
      load(subtrees.back());
      subtrees.pop_back();
      do {
        ++effort.branches;
        go_on = visit();
        for (int first = count_of(cycles_); rule.find(room_, cycles_); first = count_of(cycles_)) {
          enter_first_half(first);
          if (frames_.size() % 256 == 0) slice.stop.check();
        }
        if (--until_clock == 0) {
          until_clock = stride;
          go_on = go_on && !slice.spent();
        }
      } while (go_on && enter_second_half());
    }
    std::vector<Subtree> rest;
    while (enter_second_half()) rest.push_back(present_subtree());
    std::move(subtrees.rbegin(), subtrees.rend(), std::back_inserter(rest));
    return rest;
  }

  /// Cuts the last subtree in the middle of a cycle's room. The partition itself takes off one unit at a
  /// time, which on wide arcs would leave nearly all work with one worker.
  template <class Rule>
  void halve_last(std::vector<Subtree>& subtrees, Rule& rule) {
    load(subtrees.back());
    if (std::vector<int> cycle; rule.find(room_, cycle)) halve_at(cycle, subtrees);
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
  [[nodiscard]] Subtree present_subtree() const;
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
