#include "solver/searches/flow_walk.hpp"

#include <array>
#include <utility>

#include "flowfront/solve.hpp"
#include "solver/points/value_set.hpp"
#include "solver/searches/walk_plan.hpp"

namespace flowfront {
namespace {

/// What is left of a walk: all that follows a path of moves, as far up as one depth.
struct WalkPart {
  std::vector<int> path{};  ///< the moves made, and then the next one to try
  int floor = 0;
  int end = WalkPlan::end_of_list;  ///< of the moves to try at the floor
  /// The multiple of the line from which the flow of the moves made has yet to be offered.
  std::optional<Int> unoffered{};

  auto fields() { return std::tie(path, floor, end, unoffered); }
};

/// `lanes` is at least the number of objectives.
template <int lanes>
class FlowWalk final : public Search {
 public:
  FlowWalk(Subproblem& problem, const Stop& stop)
      : problem_(problem), graph_(problem.near.graph()), stop_(stop) {}

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    if (!plan_ && !prepare()) return true;
    left_ = steps;
    while (left_ > 0 && (active_ || take_up_part())) {
      if (unoffered_) {
        offer(sink, nodes);
      } else {
        walk(sink, nodes);
      }
    }
    problem_.steps += steps - left_;
    return !active_ && problem_.parts.empty();
  }

  void put_down(int parts) override {
    if (!active_) return;
    WalkPart rest{{}, floor_, end_, unoffered_};
    for (const Frame& frame : frames_) rest.path.push_back(frame.move);
    rest.path.push_back(next_);
    std::vector<Bytes>& stored = problem_.parts;
    // The moves near the floor have the largest subtrees, and the cheap ones among them most of all.
    while (count_of(stored) + 1 < parts && rest.floor < count_of(rest.path)) {
      const int depth = rest.floor;
      const int slack = depth < count_of(frames_) ? frames_[depth].slack : slack_;
      const auto is_move = [&](int move) { return move < rest.end && plan_->moves[move].extra <= slack; };
      int first = rest.path[depth];
      if (is_move(first)) ++first;
      const int own_end = first;
      for (int count = 1; is_move(first); count *= 2) {
        WalkPart part{{rest.path.begin(), rest.path.begin() + depth + 1}, depth};
        part.path.back() = first;
        const bool last = count_of(stored) + 2 >= parts;
        for (int taken = 0; is_move(first) && (last || taken < count); ++taken) ++first;
        part.end = first;
        stored.push_back(encode(part));
      }
      rest.end = own_end;
      if (depth + 1 == count_of(rest.path)) break;
      ++rest.floor;
      rest.end = WalkPlan::end_of_list;
    }
    stored.push_back(encode(rest));
  }

 private:
  using Cost = std::array<std::uint64_t, lanes>;
  struct Frame {
    int move = 0;
    int slack = 0;  ///< these are from before the move
    int root = 0;
    int least_link = 0;
  };

  bool prepare() {
    plan_ = plan_walk(problem_.near, problem_.steps, stop_);
    problem_.given_up = !plan_;
    if (!plan_) return false;
    costs_.resize(plan_->links.size());
    for (std::size_t i = 0; i < plan_->costs.size(); ++i)
      costs_[i / graph_.objectives][i % graph_.objectives] = plan_->costs[i];
    std::copy(problem_.near.kernel.origin.begin(), problem_.near.kernel.origin.end(), cost_.begin());
    room_ = graph_.room;
    least_link_.resize(plan_->clusters);
    counted_.assign(graph_.arcs(), 1);
    if (plan_->line == none) return true;
    for (const int dart : plan_->loads_of(plan_->line)) counted_[arc_of(dart)] = 0;
    return true;
  }

  bool take_up_part() {
    if (problem_.parts.empty()) return false;
    while (!frames_.empty()) undo();
    const WalkPart part = problem_.parts.back().empty()
                              ? WalkPart{.path = {plan_->openings}, .unoffered = -far_cost}
                              : decode<WalkPart>(problem_.parts.back());
    problem_.parts.pop_back();
    slack_ = static_cast<int>(problem_.near.limit);
    for (std::size_t depth = 0; depth + 1 < part.path.size(); ++depth) make(part.path[depth]);
    next_ = part.path.back();
    floor_ = part.floor;
    end_ = part.end;
    unoffered_ = part.unoffered;
    active_ = true;
    return true;
  }

  void send(int dart, Int amount) {
    room_[dart] -= amount;
    room_[reverse(dart)] += amount;
  }

  void make(int index) {
    const WalkPlan::Move& move = plan_->moves[index];
    const WalkPlan::Link& link = plan_->links[move.link];
    frames_.push_back({index, slack_, root_, std::exchange(least_link_[link.from], move.link)});
    slack_ -= move.extra;
    root_ = move.root;
    send(link.dart, 1);
    for (int k = 0; k < lanes; ++k) cost_[k] += costs_[move.link][k];
    for (const int dart : plan_->loads_of(move.link)) load(dart);
    next_ = move.next != none ? move.next : plan_->openings;
  }

  void undo() {
    const Frame frame = frames_.back();
    frames_.pop_back();
    const int index = plan_->moves[frame.move].link;
    const WalkPlan::Link& link = plan_->links[index];
    least_link_[link.from] = frame.least_link;
    slack_ = frame.slack;
    root_ = frame.root;
    send(link.dart, -1);
    for (int k = 0; k < lanes; ++k) cost_[k] -= costs_[index][k];
    for (const int dart : plan_->loads_of(index)) load(reverse(dart));
    next_ = frame.move + 1;
  }

  /// The forest may be overloaded on the way, since a later cycle can relieve it.
  void load(int dart) {
    send(dart, 1);
    overloaded_ += counted_[arc_of(dart)] *
                   (static_cast<int>(room_[dart] == -1) - static_cast<int>(room_[reverse(dart)] == 0));
  }

  [[nodiscard]] bool allows(const WalkPlan::Move& move) const {
    if (move.root < root_) return false;
    const WalkPlan::Link& link = plan_->links[move.link];
    const Int room = room_[link.dart];
    return move.link >= least_link_[link.from] && room > 0 && room <= graph_.room[link.dart];
  }

  void walk(PointSink& sink, std::uint64_t& nodes) {
    const WalkPlan::Move* const moves = plan_->moves.data();
    while (left_ > 0 && !unoffered_) {
      int index = next_;
      while (moves[index].extra <= slack_ && !allows(moves[index])) ++index;
      const bool at_floor = count_of(frames_) == floor_;
      left_ -= 1 + (index - next_) / 4;
      if (moves[index].extra <= slack_ && !(at_floor && index >= end_)) {
        make(index);
        left_ -= count_of(plan_->loads_of(moves[index].link)) / 3;
        if (moves[index].next != none || overloaded_ > 0) continue;
        unoffered_ = -far_cost;
        offer(sink, nodes);
      } else if (at_floor) {
        active_ = false;
        return;
      } else {
        undo();
      }
    }
  }

  /// The multiples of the line that make the flow feasible.
  [[nodiscard]] Run line_range() const {
    const int own = plan_->links[plan_->line].dart;
    Run range{std::max(*unoffered_, -room_[reverse(own)]), room_[own]};
    for (const int dart : plan_->loads_of(plan_->line)) {
      range = {std::max(range.first, -room_[reverse(dart)]), std::min(range.last, room_[dart])};
    }
    return range;
  }

  [[nodiscard]] std::array<Int, lanes> cost_at(Int multiple) const {
    std::array<Int, lanes> cost{};
    for (int k = 0; k < lanes; ++k) {
      cost[k] = static_cast<Int>(cost_[k] + (multiple != 0 ? multiple * costs_[plan_->line][k] : 0));
    }
    return cost;
  }

  /// Leaves the multiples whose points are nowhere above `top`, and just one if all have the same point.
  void narrow(Run& range, const Int* top) const {
    const Int first = range.first;
    const std::array<Int, lanes> start = cost_at(first);
    bool moves = false;
    for (int k = 0; k < graph_.objectives; ++k) {
      const auto step = static_cast<Int>(costs_[plan_->line][k]);
      const Int spare = top[k] - start[k];
      moves = moves || step != 0;
      if (step >= 0 && spare < 0) range.last = first - 1;
      if (step > 0 && Wide{step} * (range.last - first) > spare)
        range.last = std::min(range.last, first + spare / step);
      if (step < 0 && spare < 0) range.first = std::max(range.first, first + ceil_div(-spare, -step));
    }
    if (!moves) range.last = std::min(range.last, range.first);
  }

  void offer(PointSink& sink, std::uint64_t& nodes) {
    ++nodes;
    Run range = plan_->line == none ? Run{} : line_range();
    unoffered_.reset();
    if (range.size() > 1) {
      if (sink.top() == nullptr) return;
      narrow(range, sink.top());
    }
    for (Int multiple = range.first; multiple <= range.last; ++multiple) {
      if (left_ <= 0 && multiple > range.first) {
        unoffered_ = multiple;
        return;
      }
      left_ -= 2 * graph_.objectives;
      const std::array<Int, lanes> cost = cost_at(multiple);
      sink.offer(std::span(cost).first(graph_.objectives), [&] { return flow_at(multiple); });
    }
  }

  [[nodiscard]] SparseFlow flow_at(Int multiple) const {
    Amounts amounts(graph_.arcs());
    for (int arc = 0; arc < graph_.arcs(); ++arc)
      amounts[arc] = graph_.room[forward_dart(arc)] - room_[forward_dart(arc)];
    if (multiple != 0) {
      const int own = plan_->links[plan_->line].dart;
      amounts[arc_of(own)] += along(own, multiple);
      for (const int dart : plan_->loads_of(plan_->line)) amounts[arc_of(dart)] += along(dart, multiple);
    }
    return problem_.near.kernel.lift(to_sparse(amounts));
  }

  Subproblem& problem_;
  const Circulation& graph_;
  const Stop& stop_;
  std::optional<WalkPlan> plan_;
  std::vector<Cost> costs_;    ///< per link
  std::vector<char> counted_;  ///< per arc: its load is not left to the line to put right

  std::vector<Frame> frames_;
  std::vector<Int> room_;
  std::vector<int> least_link_;  ///< per cluster: no dearer link may leave it any more
  Cost cost_{};
  int slack_ = 0;
  int root_ = 0;
  int overloaded_ = 0;
  int next_ = 0;
  int floor_ = 0;
  int end_ = 0;
  std::optional<Int> unoffered_;
  bool active_ = false;
  Int left_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_flow_walk(Subproblem& problem, const Stop& stop) {
  const int objectives = problem.near.graph().objectives;
  if (objectives <= 2) return std::make_unique<FlowWalk<2>>(problem, stop);
  if (objectives <= 4) return std::make_unique<FlowWalk<4>>(problem, stop);
  return std::make_unique<FlowWalk<max_objectives>>(problem, stop);
}

}  // namespace flowfront
