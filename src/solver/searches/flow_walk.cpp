#include "solver/searches/flow_walk.hpp"

#include <array>
#include <random>
#include <utility>

#include "flowfront/solve.hpp"
#include "solver/points/value_set.hpp"
#include "solver/searches/walk_tables.hpp"

namespace flowfront {
namespace {

/// Moves that are still to be tried after the first `depth` moves of a path: this one, and those that follow
/// it in its list at this stride.
struct Branch {
  int depth = 0;
  int move = 0;
  int stride = 1;
};

/// What is left of a walk.
struct WalkPart {
  std::vector<int> path{};
  std::vector<Branch> branches{};  ///< the next one last
  /// The multiple of the line from which the flow of the whole path has yet to be offered.
  std::optional<Int> unoffered{};
};

/// `lanes` is at least the number of objectives.
template <int lanes>
class FlowWalk final : public Search {
 public:
  FlowWalk(Subproblem& problem, const Stop& stop)
      : problem_(problem), graph_(problem.near->graph()), stop_(stop) {}

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    if (!tables_ && !prepare()) return true;
    left_ = steps;
    while (left_ > 0 && (has_work() || take_up_part())) {
      if (unoffered_) {
        offer_flow(sink, nodes);
      } else if (is_in_subtree_) {
        walk(sink, nodes);
      } else {
        enter_next_branch();
      }
    }
    problem_.steps += steps - left_;
    problem_.given_up = count_of(frames_) > longest_path;
    return problem_.given_up || (!has_work() && problem_.parts.empty());
  }

  void suspend() override {
    list_branches();
    if (has_work()) problem_.parts.push_back(encode(WalkPart{path(), branches_, unoffered_}));
  }

  [[nodiscard]] Offer offer(Int expected) const override {
    return tables_ ? Offer{expected / 2, count_of(tables_->links), tables_->steps / 2} : Offer{};
  }

  // Cheap moves have the largest subtrees, so every other branch at each depth is about half of the work.
  std::vector<Bytes> give_away() override {
    std::vector<Bytes>& parts = problem_.parts;
    if (count_of(parts) > (has_work() ? 0 : 1)) {
      std::vector<Bytes> given(parts.begin(), parts.begin() + (count_of(parts) + 1) / 2);
      parts.erase(parts.begin(), parts.begin() + count_of(given));
      return given;
    }
    if (!has_work() && !take_up_part()) return {};
    list_branches();
    WalkPart given{path()};
    std::vector<Branch> kept;
    for (Branch branch : branches_) {
      const bool gives_first = given.branches.size() <= kept.size();
      const std::optional<int> second = move_after(branch);
      branch.stride *= second ? 2 : 1;
      (gives_first ? given.branches : kept).push_back(branch);
      if (second) (gives_first ? kept : given.branches).push_back({branch.depth, *second, branch.stride});
    }
    if (kept.empty()) return {};
    branches_ = std::move(kept);
    return {encode(given)};
  }

  // Each random path stands for as many paths as the product of its choices (Knuth, 1975).
  std::optional<double> estimate() override {
    constexpr int paths = 256;
    constexpr double hopeless = 1e15;
    if (!tables_ && !prepare()) return hopeless;
    std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs should repeat
    double total = 0;
    std::vector<int> choices;
    for (int tried = 0; tried < paths && total < hopeless; ++tried) {
      next_ = tables_->openings;
      for (double like_it = 1; total < hopeless;) {
        choices.clear();
        int index = next_;
        for (; tables_->moves[index].extra <= slack_; ++index) {
          if (allows(tables_->moves[index])) choices.push_back(index);
        }
        const int steps = 2 + (index - next_) / 4 + (next_ == tables_->openings ? 2 * graph_.objectives : 0);
        problem_.steps += steps;
        total += like_it * steps / paths;
        if (choices.empty() || count_of(frames_) > longest_estimated_path) break;
        like_it *= static_cast<double>(choices.size());
        make(choices[random() % choices.size()]);
      }
      if (count_of(frames_) > longest_estimated_path) total = hopeless;
      while (!frames_.empty()) undo();
    }
    return total;
  }

 private:
  /// A walk sends one unit at a time, so it leaves larger amounts to the other searches.
  static constexpr int longest_path = 1 << 18;
  /// A network whose flows take more moves than this has too many of them.
  static constexpr int longest_estimated_path = 1000;

  using Cost = std::array<std::uint64_t, lanes>;
  struct Frame {
    int move = 0;
    int slack = 0;  ///< these are from before the move
    int root = 0;
    int least_link = 0;
  };

  bool prepare() {
    // A walk that has moved makes its tables again. That must not count, or moves would change the schedule.
    const bool is_new = problem_.parts == std::vector<Bytes>(1);
    Int uncounted = 0;
    if (!problem_.walk_tables)
      problem_.walk_tables =
          make_walk_tables(*problem_.near, is_new ? problem_.steps : uncounted, problem_.memory, stop_);
    tables_ = problem_.walk_tables.get();
    problem_.given_up = !tables_;
    if (!tables_) return false;
    moves_ = tables_->moves.data();
    has_loads_ = !tables_->loads.empty();
    costs_.resize(tables_->links.size());
    for (std::size_t i = 0; i < tables_->costs.size(); ++i)
      costs_[i / graph_.objectives][i % graph_.objectives] = tables_->costs[i];
    std::copy(problem_.near->kernel.origin.begin(), problem_.near->kernel.origin.end(), cost_.begin());
    room_ = graph_.room;
    slack_ = static_cast<int>(problem_.near->limit);
    least_link_.resize(tables_->clusters);
    counted_.assign(graph_.arcs(), 1);
    if (tables_->line == none) return true;
    for (const int dart : tables_->loads_of(tables_->line)) counted_[arc_of(dart)] = 0;
    return true;
  }

  [[nodiscard]] bool has_work() const { return is_in_subtree_ || unoffered_ || !branches_.empty(); }

  [[nodiscard]] std::vector<int> path() const {
    std::vector<int> moves(frames_.size());
    std::ranges::transform(frames_, moves.begin(), &Frame::move);
    return moves;
  }

  /// Leaves the present subtree, and notes what is left of it as branches.
  void list_branches() {
    if (!std::exchange(is_in_subtree_, false)) return;
    for (int depth = floor_; depth <= count_of(frames_); ++depth) {
      const int move = depth == count_of(frames_) ? next_ : frames_[depth].move + 1;
      if (moves_[move].extra <= slack_at(depth)) branches_.push_back({depth, move});
    }
  }

  [[nodiscard]] int slack_at(int depth) const {
    return depth == count_of(frames_) ? slack_ : frames_[depth].slack;
  }

  [[nodiscard]] std::optional<int> move_after(const Branch& branch) const {
    for (int move = branch.move + 1; moves_[move].extra <= slack_at(branch.depth); ++move) {
      if (move == branch.move + branch.stride) return move;
    }
    return std::nullopt;
  }

  bool take_up_part() {
    if (problem_.parts.empty()) return false;
    while (!frames_.empty()) undo();
    is_in_subtree_ = problem_.parts.back().empty();
    WalkPart part =
        is_in_subtree_ ? WalkPart{.unoffered = -far_cost} : decode<WalkPart>(problem_.parts.back());
    problem_.parts.pop_back();
    for (const int move : part.path) make(move);
    next_ = tables_->openings;
    floor_ = 0;
    branches_ = std::move(part.branches);
    unoffered_ = part.unoffered;
    return true;
  }

  void enter_next_branch() {
    const Branch branch = branches_.back();
    while (count_of(frames_) > branch.depth) undo();
    if (const std::optional<int> next = move_after(branch)) {
      branches_.back().move = *next;
    } else {
      branches_.pop_back();
    }
    const bool is_allowed = allows(tables_->moves[branch.move]);
    left_ -= is_allowed || branch.move % 4 == 0 ? 1 : 0;  // as in a scan of the list
    if (!is_allowed) return;
    make(branch.move);
    floor_ = branch.depth + 1;
    is_in_subtree_ = true;
    if (tables_->moves[branch.move].next == none && overloaded_ == 0) unoffered_ = -far_cost;
  }

  void send(int dart, Int amount) {
    room_[dart] -= amount;
    room_[reverse(dart)] += amount;
  }

  [[gnu::always_inline]] void make(int index) {
    const WalkTables::Move& move = moves_[index];
    frames_.push_back({index, slack_, root_, std::exchange(least_link_[move.from], move.link)});
    slack_ -= move.extra;
    root_ = move.root;
    send(move.dart, 1);
    for (int k = 0; k < lanes; ++k) cost_[k] += costs_[move.link][k];
    if (has_loads_) {
      for (const int dart : tables_->loads_of(move.link)) load(dart);
    }
    next_ = move.next != none ? move.next : tables_->openings;
  }

  [[gnu::always_inline]] void undo() {
    const Frame frame = frames_.back();
    frames_.pop_back();
    const WalkTables::Move& move = moves_[frame.move];
    least_link_[move.from] = frame.least_link;
    slack_ = frame.slack;
    root_ = frame.root;
    send(move.dart, -1);
    for (int k = 0; k < lanes; ++k) cost_[k] -= costs_[move.link][k];
    if (has_loads_) {
      for (const int dart : tables_->loads_of(move.link)) load(reverse(dart));
    }
    next_ = frame.move + 1;
  }

  /// The forest may be overloaded on the way, since a later cycle can relieve it.
  void load(int dart) {
    send(dart, 1);
    overloaded_ += counted_[arc_of(dart)] *
                   (static_cast<int>(room_[dart] == -1) - static_cast<int>(room_[reverse(dart)] == 0));
  }

  /// One branch on all conditions is mispredicted less often than one on each.
  [[nodiscard]] bool allows(const WalkTables::Move& move) const {
    const Int room = room_[move.dart];
    const Int next_room = room_[move.next_dart];
    return static_cast<bool>(
        static_cast<int>(move.root >= root_) & static_cast<int>(move.link >= least_link_[move.from]) &
        static_cast<int>(std::min(room, next_room) > 0) & static_cast<int>(room <= graph_.room[move.dart]));
  }

  void walk(PointSink& sink, std::uint64_t& nodes) {
    const WalkTables::Move* const moves = moves_;
    while (left_ > 0 && !unoffered_) {
      int index = next_;
      while (moves[index].extra <= slack_ && !allows(moves[index])) ++index;
      left_ -= 1 + (index - next_) / 4;
      if (moves[index].extra <= slack_) {
        make(index);
        if (has_loads_) left_ -= count_of(tables_->loads_of(moves[index].link)) / 3;
        if (moves[index].next != none || overloaded_ > 0) continue;
        unoffered_ = -far_cost;
        offer_flow(sink, nodes);
      } else if (count_of(frames_) == floor_) {
        is_in_subtree_ = false;
        return;
      } else {
        undo();
      }
    }
  }

  /// The multiples of the line that make the flow feasible.
  [[nodiscard]] Run line_range() const {
    const int own = tables_->links[tables_->line].dart;
    Run range{std::max(*unoffered_, -room_[reverse(own)]), room_[own]};
    for (const int dart : tables_->loads_of(tables_->line)) {
      range = {std::max(range.first, -room_[reverse(dart)]), std::min(range.last, room_[dart])};
    }
    return range;
  }

  [[nodiscard]] std::array<Int, lanes> cost_at(Int multiple) const {
    std::array<Int, lanes> cost{};
    for (int k = 0; k < lanes; ++k) {
      cost[k] = static_cast<Int>(cost_[k] + (multiple != 0 ? multiple * costs_[tables_->line][k] : 0));
    }
    return cost;
  }

  /// Leaves the multiples whose points are nowhere above `top`. Unless ties are wanted, it leaves just one if
  /// all have the same point.
  void narrow(Run& range, const Int* top, bool wants_ties) const {
    const Int first = range.first;
    const std::array<Int, lanes> start = cost_at(first);
    bool moves = false;
    for (int k = 0; k < graph_.objectives; ++k) {
      const auto step = static_cast<Int>(costs_[tables_->line][k]);
      const Int spare = top[k] - start[k];
      moves = moves || step != 0;
      if (step >= 0 && spare < 0) range.last = first - 1;
      if (step > 0 && Wide{step} * (range.last - first) > spare)
        range.last = std::min(range.last, first + spare / step);
      if (step < 0 && spare < 0) range.first = std::max(range.first, first + ceil_div(-spare, -step));
    }
    if (!moves && !wants_ties) range.last = std::min(range.last, range.first);
  }

  void offer_flow(PointSink& sink, std::uint64_t& nodes) {
    ++nodes;
    Run range = tables_->line == none ? Run{} : line_range();
    unoffered_.reset();
    if (range.size() > 1) {
      if (sink.top() == nullptr) return;
      narrow(range, sink.top(), sink.wants_ties());
      if (range.size() > 1 && !sink.needs_flows() && costs_[tables_->line] == Cost{}) {
        const std::array<Int, lanes> cost = cost_at(0);
        if (sink.wants(std::span(cost).first(graph_.objectives))) sink.add_ties(range.size());
        return;
      }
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
      const int own = tables_->links[tables_->line].dart;
      amounts[arc_of(own)] += along(own, multiple);
      for (const int dart : tables_->loads_of(tables_->line)) amounts[arc_of(dart)] += along(dart, multiple);
    }
    return problem_.near->kernel.lift(to_sparse(amounts));
  }

  Subproblem& problem_;
  const Circulation& graph_;
  const Stop& stop_;
  const WalkTables* tables_ = nullptr;
  const WalkTables::Move* moves_ = nullptr;
  bool has_loads_ = false;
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
  int floor_ = 0;  ///< the depth of the present subtree's root
  std::vector<Branch> branches_;
  std::optional<Int> unoffered_;
  bool is_in_subtree_ = false;
  Int left_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_flow_walk(Subproblem& problem, const Stop& stop) {
  const int objectives = problem.near->graph().objectives;
  if (objectives <= 2) return std::make_unique<FlowWalk<2>>(problem, stop);
  if (objectives <= 4) return std::make_unique<FlowWalk<4>>(problem, stop);
  return std::make_unique<FlowWalk<max_objectives>>(problem, stop);
}

}  // namespace flowfront
