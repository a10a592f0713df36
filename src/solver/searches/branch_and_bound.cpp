#include "solver/searches/branch_and_bound.hpp"

#include <deque>

#include "model/subtree.hpp"
#include "solver/searches/lagrangian_bound.hpp"
#include "solver/searches/parametric_bound.hpp"

namespace flowfront {
namespace {

/// Swaps the objective that is minimised with the first.
Point minimised_first(Point point, int objective) {
  std::swap(point[0], point[objective]);
  return point;
}

Box box_of(Subproblem& problem, const Stop& stop) {
  const Kernel& kernel = problem.near->kernel;
  const int objectives = kernel.graph().objectives;
  Box box{kernel.graph(), minimised_first(problem.weights, problem.objective),
          minimised_first(relative_to(problem.corner, kernel.origin), problem.objective), stop,
          problem.steps};
  for (std::size_t arc = 0; arc < box.graph.costs.size(); arc += objectives) {
    std::swap(box.graph.costs[arc], box.graph.costs[arc + problem.objective]);
  }
  // No flow costs this much, and it keeps differences from the corner within 64 bits.
  for (Int& bound : box.corner) bound = std::clamp(bound, -far_cost, far_cost);
  return box;
}

template <class Bound>
class BranchAndBound final : public Search {
 public:
  BranchAndBound(Subproblem& problem, const Stop& stop)
      : problem_(problem),
        box_(box_of(problem, stop)),
        bound_(box_),
        most_nodes_(std::max(2, (1 << 18) / (box_.graph.arcs() + 1))) {
    box_.observe = [this](std::span<const Int> change, const std::function<Amounts()>& flow) {
      const Kernel& kernel = problem_.near->kernel;
      const int objective = problem_.objective;
      cost_.assign(change.begin(), change.end());
      std::swap(cost_[0], cost_[objective]);
      cost_ = plus(std::move(cost_), kernel.origin);
      sink_->offer(cost_, [&] { return kernel.lift(to_sparse(flow())); });
      if (is_within(cost_, problem_.corner))
        problem_.corner[objective] = kernel.origin[objective] + box_.corner[0];
    };
  }

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    sink_ = &sink;
    const std::function<Node&()> fork = [this]() -> Node& {
      if (open_ == count_of(stack_)) {
        stack_.push_back(stack_.back());
      } else {
        stack_[open_] = stack_[open_ - 1];
      }
      return stack_[open_++];
    };
    for (const Int until = problem_.steps + steps;
         problem_.steps < until && (open_ > 0 || take_up_subtree());) {
      ++nodes;
      problem_.steps += 20 + box_.graph.arcs() / 4;
      if (!bound_.explore(stack_[open_ - 1], fork)) --open_;
      if (open_ > most_nodes_) park_oldest();
    }
    return open_ == 0 && problem_.parts.empty();
  }

  void put_down() override {
    while (open_ > 0) park_oldest();
  }

  [[nodiscard]] Offer offer(Int expected) const override {
    return {open_ + count_of(problem_.parts) > 1 ? expected / 2 : 0,
            2 * steps_to_take_up_subtree(box_.graph)};
  }

  // The oldest subtree is the largest.
  std::vector<Bytes> give_away() override {
    if (problem_.parts.empty() && open_ > 1) park_oldest();
    if (problem_.parts.empty()) return {};
    std::vector<Bytes> given{std::move(problem_.parts.front())};
    problem_.parts.erase(problem_.parts.begin());
    return given;
  }

 private:
  using Node = typename Bound::Node;

  bool take_up_subtree() {
    if (problem_.parts.empty()) return false;
    const Subtree subtree =
        problem_.parts.back().empty() ? Subtree{} : decode<Subtree>(problem_.parts.back());
    const Circulation shape{box_.graph.nodes, 0, box_.graph.ends, subtree.room(box_.graph)};
    Basis basis(box_.graph, SpanningForest(shape).up);
    for (const ArcAmount& entry : subtree.flow) basis.send(forward_dart(entry.arc), entry.amount);
    for (int dart = 0; dart < shape.darts(); ++dart) basis.set_room(dart, shape.room[dart]);
    problem_.steps += steps_to_take_up_subtree(box_.graph);
    stack_.assign(1, bound_.start(std::move(basis)));
    problem_.parts.pop_back();
    open_ = 1;
    return true;
  }

  void park_oldest() {
    const Basis& basis = stack_.front().basis;
    problem_.parts.push_back(encode(Subtree::at(box_.graph, basis.flow(), basis.room())));
    stack_.pop_front();
    --open_;
  }

  Subproblem& problem_;
  Box box_;
  Bound bound_;
  int most_nodes_;
  std::deque<Node> stack_;  ///< nodes past the open ones are kept for their memory
  int open_ = 0;
  PointSink* sink_ = nullptr;
  Point cost_;
};

}  // namespace

std::unique_ptr<Search> make_branch_and_bound(Subproblem& problem, const Stop& stop) {
  if (problem.corner.size() == 2) return std::make_unique<BranchAndBound<ParametricBound>>(problem, stop);
  return std::make_unique<BranchAndBound<LagrangianBound>>(problem, stop);
}

}  // namespace flowfront
