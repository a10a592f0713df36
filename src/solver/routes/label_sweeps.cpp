#include "solver/routes/label_sweeps.hpp"

#include <queue>

#include "model/parallel_loop.hpp"
#include "solver/routes/label_set.hpp"

namespace flowfront {
namespace {

/// A sweep up to a threshold should add between these shares to the labels. Fewer would visit the nodes too
/// often, and more would be pruned too late.
constexpr double least_growth_of_labels = 0.15;
constexpr double most_growth_of_labels = 0.5;
/// A visit pulls no more labels than this over one arc, so that it ends soon.
constexpr int most_pulled_labels = 2048;
/// Visits are made in parallel once each takes so many steps, in batches of about so many.
constexpr Int steps_of_long_visit = 200;
constexpr Int steps_of_batch = 500'000;
/// With two objectives most corridors are so narrow that bounds on each objective, which take passes over the
/// whole map, would cost more than they save.
constexpr Int nodes_for_each_label_without_bounds = 2;
constexpr Int steps_to_reach_node = 30;

struct Threshold {
  Int key = 0;
  Int rise = 1;
  Int labels = 0;
  Int labels_before_sweep = 0;
};

/// Where a label comes from: an arc, and a label at its tail.
struct LabelOrigin {
  int arc = none;
  int label = none;
};

struct StoredLabels {
  int node = 0;
  std::vector<Int> costs{};
  std::vector<LabelOrigin> origins{};
  Int due = 0;
};

struct LabelProgress {
  std::vector<StoredLabels> nodes{};
  std::vector<int> pulled{};
  Threshold threshold{};
};

class LabelSweeps final : public Search {
 public:
  LabelSweeps(Subproblem& problem, const Route& route, RouteDistances<Int>& distances, bool with_flows)
      : problem_(problem),
        route_(route),
        distances_(distances),
        with_flows_(with_flows),
        objectives_(route.graph().objectives),
        is_of_everything_(std::ranges::count(problem.weights, 0) == objectives_),
        level_(is_of_everything_ ? far_cost : static_cast<Int>(std::min<Wide>(problem.level, far_cost))),
        place_(route.graph().nodes, none) {
    distances.set_weights(is_of_everything_ ? route.even_weights() : problem.weights);
    distances.settle_up_to(level_ - distances.weighed(route.offset().data()), problem.steps);
    if (!problem.parts.front().empty()) {
      restore(decode<LabelProgress>(problem.parts.front()));
    } else if (distances.is_settled(route.start(Route::forwards))) {
      start();
    }
  }

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    const Int until = problem_.steps + steps;
    do {
      if (sink.top() == nullptr || (sweep_.empty() && !begin_sweep())) return true;
      nodes += static_cast<std::uint64_t>(visit_batch(sink));
    } while (problem_.steps < until);
    return false;
  }

  void suspend() override {
    LabelProgress progress{{}, std::move(pulled_), threshold_};
    for (Node& node : nodes_)
      progress.nodes.push_back({node.number, node.labels.costs(), std::move(node.origins), node.due});
    problem_.parts = {encode(progress)};
  }

 private:
  struct Node {
    int number;
    LabelSet labels;
    std::size_t first_arc;  ///< in `pulled_`
    std::vector<LabelOrigin> origins{};
    Int due = unlimited;  ///< the least key that it has yet to pull, or somewhat more
    bool is_in_sweep = false;
    bool is_waiting = false;
    Int written_in = 0;  ///< the last batches that changed it, and that read it
    Int read_in = 0;
  };
  struct Visit {
    int place = 0;
    int labels_before = 0;
    Int steps = 0;
  };
  struct Candidate {
    Int key;
    std::size_t costs;
    LabelOrigin origin;
  };
  /// The farthest node first, and among equals the one that has waited longest.
  using SweepEntry = std::tuple<Int, Int, int>;

  int place_of(int number) {
    if (place_[number] == none) {
      place_[number] = count_of(nodes_);
      nodes_.push_back({number, LabelSet(objectives_), arcs_});
      arcs_ += route_.links(Route::backwards, number).size();
      if (pulled_.size() < arcs_) pulled_.resize(2 * arcs_);
    }
    return place_[number];
  }
  [[nodiscard]] bool is_target(const Node& node) const {
    return node.number == route_.start(Route::backwards);
  }

  void start() {
    const int source = place_of(route_.start(Route::forwards));
    nodes_[source].labels.add(route_.offset().data());
    nodes_[source].origins.emplace_back();
    const Int least = distances_.weighed(route_.offset().data()) + distances_.distance(nodes_[source].number);
    threshold_.key = is_of_everything_ ? least : level_;
    wake_successors(source, 0);
  }

  void restore(LabelProgress progress) {
    pulled_ = std::move(progress.pulled);
    threshold_ = progress.threshold;
    for (StoredLabels& stored : progress.nodes) {
      const int place = place_of(stored.node);
      for (std::size_t first = 0; first < stored.costs.size(); first += objectives_)
        nodes_[place].labels.add(&stored.costs[first]);
      nodes_[place].origins = std::move(stored.origins);
      // Another A* search may not have settled the node. No route within the level passes it then.
      if (distances_.is_settled(stored.node)) wake(place, stored.due, true);
    }
    pack_arrivals();
  }

  void wake(int place, Int key, bool is_ahead) {
    Node& node = nodes_[place];
    node.due = std::min(node.due, key);
    if (node.is_in_sweep || node.due == unlimited) return;
    if (is_ahead && node.due <= threshold_.key) {
      node.is_in_sweep = true;
      sweep_.emplace(distances_.distance(node.number), --tickets_, place);
    } else if (!std::exchange(node.is_waiting, true)) {
      waiting_.push_back(place);
    }
  }

  /// The first of a visit's labels has the least key.
  void wake_successors(int place, int first_label) {
    const int number = nodes_[place].number;
    const Int so_far = distances_.weighed(nodes_[place].labels[first_label]);
    for (const Route::Link& link : route_.links(Route::forwards, number)) {
      if (!distances_.is_settled(link.node) || link.node == number) continue;
      const Int key = so_far + distances_.weighed(route_.costs_of(link.arc)) + distances_.distance(link.node);
      if (key <= level_)
        wake(place_of(link.node), key, distances_.distance(link.node) <= distances_.distance(number));
    }
  }

  /// Returns false if no label is left to pull.
  bool begin_sweep() {
    Int least = unlimited;
    for (const int place : waiting_) least = std::min(least, nodes_[place].due);
    if (least == unlimited) return false;
    if (is_of_everything_) raise_threshold(least);
    problem_.steps += count_of(waiting_);
    for (const int place : std::exchange(waiting_, {})) {
      nodes_[place].is_waiting = false;
      wake(place, unlimited, true);
    }
    return true;
  }

  void raise_threshold(Int least_due) {
    const Int before = std::exchange(threshold_.labels_before_sweep, threshold_.labels);
    const double growth = static_cast<double>(threshold_.labels - before) / static_cast<double>(before + 1);
    if (growth < least_growth_of_labels)
      threshold_.rise = std::min(threshold_.rise + threshold_.rise / 2 + 1, far_cost / 2);
    if (growth > most_growth_of_labels) threshold_.rise = threshold_.rise / 2 + 1;
    threshold_.key = std::clamp(threshold_.key + threshold_.rise, least_due, far_cost);
    pack_arrivals();
  }

  void pack_arrivals() {
    const int target = place_[route_.start(Route::backwards)];
    if (!is_of_everything_ || target == none || nodes_[target].labels.size() == arrivals_.size()) return;
    PointList points;
    for (int label = 0; label < nodes_[target].labels.size(); ++label)
      points.push_back({nodes_[target].labels[label], static_cast<std::size_t>(objectives_)});
    arrivals_ = PackedPoints(points, std::vector<int>(objectives_));
    problem_.steps += 20 * count_of(points);
  }

  /// Returns false if an arc joins the node to one of the batch.
  bool claim_for_batch(Node& node) {
    const std::span<const Route::Link> arcs = route_.links(Route::backwards, node.number);
    const auto is_written = [&](const Route::Link& link) {
      return place_[link.node] != none && nodes_[place_[link.node]].written_in == batches_;
    };
    if (node.read_in == batches_ || std::ranges::any_of(arcs, is_written)) return false;
    node.written_in = batches_;
    for (const Route::Link& link : arcs) {
      if (place_[link.node] != none) nodes_[place_[link.node]].read_in = batches_;
    }
    return true;
  }

  // A node that is put off would hold its successors up, so a batch ends once there are several.
  void choose_batch() {
    constexpr std::size_t visits_for_each_put_off = 4;
    const Int most = steps_per_visit_ < steps_of_long_visit ? 1 : 1 + steps_of_batch / steps_per_visit_;
    std::vector<SweepEntry> put_off;
    batch_.clear();
    ++batches_;
    while (!sweep_.empty() && count_of(batch_) < most &&
           visits_for_each_put_off * put_off.size() <= batch_.size()) {
      const int place = std::get<int>(sweep_.top());
      if (most == 1 || claim_for_batch(nodes_[place])) {
        nodes_[place].is_in_sweep = false;
        batch_.push_back({place, nodes_[place].labels.size(), steps_to_reach_node});
      } else {
        put_off.push_back(sweep_.top());
      }
      sweep_.pop();
    }
    for (const SweepEntry& entry : put_off) sweep_.push(entry);
  }

  /// Returns the number of new labels.
  Int visit_batch(PointSink& sink) {
    constexpr Int memory_of_average = 16;
    if (objectives_ > 2 || nodes_for_each_label_without_bounds * threshold_.labels > route_.graph().nodes)
      to_target_ = route_.bounds(Route::backwards).data();
    choose_batch();
    if (batch_.size() == 1) {
      pull(batch_.front(), sink);
    } else {
      parallel_loop(count_of(batch_), [&](int index) { pull(batch_[index], sink); });
    }
    const Int labels_before = threshold_.labels;
    for (const Visit& visit : batch_) {
      problem_.steps += visit.steps;
      steps_per_visit_ += (visit.steps - steps_per_visit_) / memory_of_average;
      const int labels = nodes_[visit.place].labels.size();
      threshold_.labels += labels - visit.labels_before;
      wake(visit.place, unlimited, true);
      if (!is_target(nodes_[visit.place])) {
        if (labels > visit.labels_before) wake_successors(visit.place, visit.labels_before);
        continue;
      }
      for (int label = visit.labels_before; label < labels; ++label)
        sink.offer({nodes_[visit.place].labels[label], static_cast<std::size_t>(objectives_)},
                   [&] { return flow_of(visit.place, label); });
    }
    return threshold_.labels - labels_before;
  }

  /// Changes only its own node. A label that dominates another comes before it in the order of the
  /// candidates.
  void pull(Visit& visit, const PointSink& sink) {
    thread_local std::vector<Candidate> own_candidates;
    thread_local std::vector<Int> own_costs;
    std::vector<Candidate>& candidates = own_candidates;
    std::vector<Int>& costs = own_costs;
    candidates.clear();
    Node& node = nodes_[visit.place];
    Int steps = gather(node, sink.top(), candidates, costs);
    std::ranges::sort(candidates, [&](const Candidate& a, const Candidate& b) {
      if (a.key != b.key) return a.key < b.key;
      return std::lexicographical_compare(&costs[a.costs], &costs[a.costs] + objectives_, &costs[b.costs],
                                          &costs[b.costs] + objectives_);
    });
    int leaf = 0;
    for (const Candidate& candidate : candidates) {
      const Int* const cost = &costs[candidate.costs];
      steps += 3 * objectives_;
      if (node.labels.covers(cost, visit.labels_before, steps)) continue;
      if (to_target_ != nullptr && !is_target(node)) {
        const std::array<Int, max_objectives> least = least_arrival(node, cost);
        steps += 2 * objectives_;
        if (arrivals_.covers(least.data(), leaf) || sink.knows_better_than(least.data())) continue;
      }
      node.labels.add(cost);
      if (with_flows_) node.origins.push_back(candidate.origin);
    }
    visit.steps += steps;
  }

  /// Takes the labels up to the threshold from all arcs into the node, but for those that it covers already.
  /// Returns the steps.
  Int gather(Node& node, const Int* top, std::vector<Candidate>& candidates, std::vector<Int>& costs) {
    Int steps = 0;
    std::array<Int, max_objectives> ceiling = least_arrival(node, std::array<Int, max_objectives>{}.data());
    for (int k = 0; k < objectives_; ++k) ceiling[k] = top[k] - ceiling[k];
    node.due = unlimited;
    int* pulled = &pulled_[node.first_arc];
    const Int* next_costs = route_.costs_into(node.number);
    for (const Route::Link& link : route_.links(Route::backwards, node.number)) {
      int& next = *pulled++;
      const Int* const arc_costs = std::exchange(next_costs, next_costs + objectives_);
      if (place_[link.node] == none || link.node == node.number) continue;
      const Node& tail = nodes_[place_[link.node]];
      if (next == tail.labels.size() || is_target(tail)) continue;
      const Int onward = distances_.weighed(arc_costs) + distances_.distance(node.number);
      const int last = next + most_pulled_labels;
      for (; next < tail.labels.size(); ++next) {
        const Int* const before = tail.labels[next];
        const Int key = distances_.weighed(before) + onward;
        ++steps;
        if (key > level_) continue;
        if (key > threshold_.key || next >= last) {
          node.due = std::min(node.due, key);
          break;
        }
        const std::size_t first = candidates.size() * objectives_;
        if (costs.size() < first + objectives_) costs.resize(2 * (first + objectives_));
        bool is_wanted = true;
        for (int k = 0; k < objectives_; ++k)
          is_wanted &= (costs[first + k] = before[k] + arc_costs[k]) <= ceiling[k];
        if (is_wanted && !node.labels.covers(&costs[first], 0, steps))
          candidates.push_back({key, first, {link.arc, next}});
      }
    }
    return steps;
  }

  /// No route that goes on from the label costs less in any objective.
  [[nodiscard]] std::array<Int, max_objectives> least_arrival(const Node& node, const Int* cost) const {
    std::array<Int, max_objectives> least{};
    for (int k = 0; k < objectives_; ++k)
      least[k] =
          cost[k] +
          (to_target_ != nullptr ? to_target_[static_cast<std::size_t>(node.number) * objectives_ + k] : 0);
    return least;
  }

  [[nodiscard]] SparseFlow flow_of(int place, int label) const {
    std::vector<int> arcs;
    for (LabelOrigin origin = nodes_[place].origins[label]; origin.arc != none;
         origin = nodes_[place_[route_.graph().from(forward_dart(origin.arc))]].origins[origin.label])
      arcs.push_back(origin.arc);
    return route_.skeleton().flow_of(arcs);
  }

  Subproblem& problem_;
  const Route& route_;
  RouteDistances<Int>& distances_;
  bool with_flows_;
  int objectives_;
  bool is_of_everything_;
  Int level_;
  const Int* to_target_ = nullptr;

  std::vector<int> place_;  ///< of each node in `nodes_`
  std::vector<Node> nodes_;
  std::vector<int> pulled_;  ///< per arc into each of those, how many labels of its tail have passed it
  std::size_t arcs_ = 0;
  PackedPoints arrivals_;  ///< the target's labels when the sweep began
  Threshold threshold_;

  std::priority_queue<SweepEntry> sweep_;
  Int tickets_ = 0;
  std::vector<int> waiting_;  ///< for a later sweep
  std::vector<Visit> batch_;
  Int batches_ = 0;
  Int steps_per_visit_ = 0;
};

}  // namespace

std::unique_ptr<Search> make_label_sweeps(Subproblem& problem, const Route& route,
                                          RouteDistances<Int>& distances, bool with_flows) {
  return std::make_unique<LabelSweeps>(problem, route, distances, with_flows);
}

}  // namespace flowfront
