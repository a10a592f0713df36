#include "solver/routes/label_setting.hpp"

#include "flowfront/solve.hpp"
#include "solver/routes/settled_labels.hpp"

namespace flowfront {
namespace {

struct LabelProgress {
  std::vector<Int>
      queue{};  ///< per label: its costs, its node, the label before it, and the arc between them
  std::vector<int> nodes{};
  std::vector<std::vector<Int>> settled{};  ///< per entry of `nodes`
  std::vector<int> paths{};

  auto fields() { return std::tie(queue, nodes, settled, paths); }
};

template <int size>
class LabelSetting final : public Search {
 public:
  LabelSetting(Subproblem& problem, const Route& route, RouteDistances<Int>& distances, bool with_flows)
      : problem_(problem),
        route_(route),
        distances_(distances),
        with_flows_(with_flows),
        objectives_(route.graph().objectives),
        level_(static_cast<Int>(std::min<Wide>(problem.level, far_cost))),
        // With two objectives the corridor is so narrow that these would cost more than they save.
        to_target_(objectives_ > 2 ? route.bounds(Route::backwards).data() : nullptr),
        place_(route.graph().nodes, none),
        packing_(bound_at(route.start(Route::forwards))) {
    distances.set_weights(problem.weights);
    distances.settle_up_to(level_, problem.steps);
    settled_at(route.start(Route::backwards));
    if (!problem.parts.front().empty()) {
      restore(decode<LabelProgress>(problem.parts.front()));
    } else if (distances.is_settled(route.start(Route::forwards))) {
      queue_.push_back({bound_at(route.start(Route::forwards)), route.start(Route::forwards)});
    }
  }

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    for (const Int until = problem_.steps + steps; problem_.steps < until && !queue_.empty();) {
      if (sink.top() == nullptr) return true;
      std::copy_n(sink.top(), objectives_, top_.begin());
      std::pop_heap(queue_.begin(), queue_.end(), Later());
      const Label label = queue_.back();
      queue_.pop_back();
      problem_.steps += 5 * objectives_;
      if (is_dominated(label)) continue;
      ++nodes;
      settle(label, sink);
    }
    return queue_.empty();
  }

  void put_down() override {
    LabelProgress progress{{}, std::move(nodes_), {}, std::move(paths_)};
    for (const Label& label : queue_) {
      progress.queue.insert(progress.queue.end(), label.cost.begin(), label.cost.end());
      progress.queue.insert(progress.queue.end(), {label.node, label.before, label.arc});
    }
    for (const SettledLabels<size>& list : settled_) progress.settled.push_back(list.numbers());
    problem_.parts = {encode(progress)};
  }

 private:
  using Cost = std::array<Int, size>;
  struct Label {
    Cost cost{};  ///< so far, and the bound on what is to come
    int node = 0;
    int before = none;  ///< in `paths_`
    int arc = none;
  };
  struct Later {
    bool operator()(const Label& a, const Label& b) const {
      for (int k = 0; k + 1 < size; ++k) {
        if (a.cost[k] != b.cost[k]) return a.cost[k] > b.cost[k];
      }
      return a.cost[size - 1] > b.cost[size - 1];
    }
  };

  void restore(LabelProgress progress) {
    for (auto numbers = progress.queue.begin(); numbers != progress.queue.end(); numbers += size + 3) {
      queue_.push_back({{},
                        static_cast<int>(numbers[size]),
                        static_cast<int>(numbers[size + 1]),
                        static_cast<int>(numbers[size + 2])});
      std::copy_n(numbers, size, queue_.back().cost.begin());
    }
    for (std::size_t i = 0; i < progress.nodes.size(); ++i) {
      SettledLabels<size>& list = settled_at(progress.nodes[i]);
      const std::vector<Int>& numbers = progress.settled[i];
      for (std::size_t first = 0; first < numbers.size(); first += size - 1) {
        Cost cost{};
        std::copy_n(&numbers[first], size - 1, cost.begin() + 1);
        list.add(packing_.rest_of(cost));
      }
    }
    paths_ = std::move(progress.paths);
  }

  [[nodiscard]] Cost bound_at(int node) const {
    Cost bound{};
    if (to_target_ != nullptr)
      std::copy_n(to_target_ + static_cast<std::size_t>(node) * objectives_, objectives_, bound.begin());
    return bound;
  }

  SettledLabels<size>& settled_at(int node) {
    if (place_[node] == none) {
      place_[node] = count_of(nodes_);
      nodes_.push_back(node);
      settled_.emplace_back();
    }
    return settled_[place_[node]];
  }

  bool is_dominated(const Label& label) {
    const auto rest = packing_.rest_of(label.cost);
    return (place_[label.node] != none && settled_[place_[label.node]].covers(rest, problem_.steps)) ||
           settled_.front().covers(rest, problem_.steps);
  }

  void settle(const Label& label, PointSink& sink) {
    settled_at(label.node).add(packing_.rest_of(label.cost));
    const int path = count_of(paths_);
    if (with_flows_) paths_.insert(paths_.end(), {label.before, label.arc});
    if (label.node == route_.start(Route::backwards)) {
      sink.offer(std::span(label.cost).first(objectives_), [&] { return flow_of(path); });
      return;
    }
    Cost so_far = label.cost;
    const Cost bound = bound_at(label.node);
    for (int k = 0; k < size; ++k) so_far[k] -= bound[k];
    const Int spare = level_ - distances_.weighed(so_far.data());
    for (const Route::Step& step : route_.steps(Route::forwards, label.node)) {
      const Int* const costs = route_.graph().costs_of(step.arc).data();
      ++problem_.steps;
      if (!distances_.is_settled(step.node) ||
          distances_.weighed(costs) + distances_.distance(step.node) > spare)
        continue;
      Label next{bound_at(step.node), step.node, path, step.arc};
      for (int k = 0; k < objectives_; ++k) next.cost[k] += so_far[k] + costs[k];
      problem_.steps += 2 * objectives_;
      if (!is_within(next.cost, top_) || is_dominated(next)) continue;
      queue_.push_back(next);
      std::push_heap(queue_.begin(), queue_.end(), Later());
    }
  }

  [[nodiscard]] SparseFlow flow_of(int path) const {
    SparseFlow arcs;
    for (; paths_[path] != none; path = paths_[path]) arcs.push_back({paths_[path + 1], 1});
    return tidy(std::move(arcs));
  }

  Subproblem& problem_;
  const Route& route_;
  RouteDistances<Int>& distances_;
  bool with_flows_;
  int objectives_;
  Int level_;
  const Int* to_target_;
  Cost top_{};
  std::vector<Label> queue_;
  std::vector<int> place_;  ///< of each node in `nodes_`; the target is the first
  std::vector<int> nodes_;
  LabelPacking<size> packing_;
  std::vector<SettledLabels<size>> settled_;
  std::vector<int> paths_;  ///< per settled label, the one before it and the arc between them
};

}  // namespace

std::unique_ptr<Search> make_label_setting(Subproblem& problem, const Route& route,
                                           RouteDistances<Int>& distances, bool with_flows) {
  switch (route.graph().objectives) {
    case 2:
      return std::make_unique<LabelSetting<2>>(problem, route, distances, with_flows);
    case 3:
      return std::make_unique<LabelSetting<3>>(problem, route, distances, with_flows);
    case 4:
      return std::make_unique<LabelSetting<4>>(problem, route, distances, with_flows);
    default:
      return std::make_unique<LabelSetting<max_objectives>>(problem, route, distances, with_flows);
  }
}

}  // namespace flowfront
