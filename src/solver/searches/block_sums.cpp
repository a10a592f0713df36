#include "solver/searches/block_sums.hpp"

#include "solver/presolve/components.hpp"
#include "solver/searches/flow_walk.hpp"
#include "solver/searches/front_programme.hpp"

namespace flowfront {
namespace {

constexpr Int most_listed_numbers = 8'000'000;

struct SumsProgress {
  enum class Stage : std::uint8_t { programme, walk, adding, offering };

  Labels labels{};
  int block = 0;
  Stage stage = Stage::programme;
  LabelList total{};  ///< of the blocks before this one
  LabelList own{};    ///< of this one
  LabelList sums{};   ///< of `total` and the labels of `own` before the cursor
  Int cursor = 0;
  FrontProgramme::Progress programme{};
  std::vector<Bytes> walk_parts = std::vector<Bytes>(1);

  auto fields() { return std::tie(labels, block, stage, total, own, sums, cursor, programme, walk_parts); }
};

/// Also the sink of the walk over a wide block.
class BlockSums final : public Search, PointSink {
 public:
  BlockSums(Subproblem& problem, bool with_flows, const Stop& stop)
      : problem_(problem),
        near_(problem.near),
        with_flows_(with_flows),
        stop_(stop),
        blocks_(cycle_blocks(near_.graph())) {
    // A large block is the likeliest to be too wide, and should show it before any other work is done.
    std::stable_sort(blocks_.begin(), blocks_.end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
    if (!problem.parts.front().empty()) {
      at_ = decode<SumsProgress>(problem.parts.front());
      return;
    }
    const auto weighed =
        std::count_if(problem.weights.begin(), problem.weights.end(), [](Int each) { return each > 0; });
    const bool one_face = near_.limit == 0 && (weighed == 0 || weighed == count_of(problem.weights));
    at_.labels = Labels(near_.graph().cost_bits(), with_flows, one_face);
    at_.total.resize(at_.labels.width());
    problem.given_up = !sums_fit(near_.graph());
    start_block();
  }

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    for (const Int until = problem_.steps + steps; problem_.steps < until && !problem_.given_up;) {
      ++problem_.steps;
      if (at_.stage == Stage::programme)
        run_programme(until, nodes);
      else if (at_.stage == Stage::walk)
        run_walk(until, nodes);
      else if (at_.stage == Stage::adding)
        add_some();
      else if (!offer_next(sink))
        return true;
      if (at_.labels.has_many_traces()) collect_traces();
    }
    return problem_.given_up;
  }

  void put_down(int /*parts*/) override {
    if (walk_) {
      walk_->put_down(1);
      at_.walk_parts = std::move(wide_.parts);
    }
    problem_.parts = {encode(at_)};
  }

 private:
  using Stage = SumsProgress::Stage;

  void start_block() {
    at_.stage = at_.block < count_of(blocks_) ? Stage::programme : Stage::offering;
    at_.cursor = 0;
  }

  void run_programme(Int until, std::uint64_t& nodes) {
    const std::vector<int>& arcs = blocks_[at_.block];
    if (!programme_) {
      programme_.emplace(near_.graph(), arcs, near_.slack, near_.limit, at_.labels, at_.programme, stop_);
      problem_.steps += 50 + Int{count_of(arcs)} * std::min(8 * count_of(arcs), 600);
    }
    const FrontProgramme::Status status = programme_->advance(problem_.steps, until, nodes);
    if (status == FrontProgramme::Status::running) return;
    if (status == FrontProgramme::Status::done) at_.own = programme_->result(problem_.steps);
    at_.stage = status == FrontProgramme::Status::done ? Stage::adding : Stage::walk;
    programme_.reset();
    at_.programme = {};
    // Another search walks the whole kernel.
    problem_.given_up = at_.stage == Stage::walk && blocks_.size() == 1;
  }

  void run_walk(Int until, std::uint64_t& nodes) {
    if (!walk_) {
      const std::vector<int>& arcs = blocks_[at_.block];
      const Circulation& graph = near_.graph();
      wide_ = {.near = {.limit = near_.limit}, .parts = at_.walk_parts};
      wide_.near.kernel = {unpresolved(SubgraphBuilder(graph.nodes).build(graph, arcs, graph.room), arcs),
                           {},
                           Point(graph.objectives)};
      for (const int arc : arcs) wide_.near.slack.push_back(near_.slack[arc]);
      walk_ = make_flow_walk(wide_, stop_);
    }
    const bool ended = walk_->advance(std::max<Int>(until - problem_.steps, 1), *this, nodes);
    problem_.steps += std::exchange(wide_.steps, 0);
    if (ended || at_.labels.count(at_.own) > 2 * at_.cursor + 1000) {
      at_.labels.tidy(at_.own, problem_.steps);
      at_.cursor = at_.labels.count(at_.own);
    }
    problem_.given_up = wide_.given_up || count_of(at_.own) > most_listed_numbers;
    if (!ended) return;
    walk_.reset();
    at_.walk_parts.assign(1, {});
    at_.stage = Stage::adding;
    at_.cursor = 0;
  }

  [[nodiscard]] bool needs_flows() const override { return with_flows_; }
  [[nodiscard]] bool wants(std::span<const Int> /*cost*/) const override { return true; }
  [[nodiscard]] const Int* top() const override { return no_top_.data(); }
  void add(std::span<const Int> cost, SparseFlow flow) override {
    LabelRow row{};
    for (const ArcAmount& entry : flow)
      row = at_.labels.sum(row, at_.labels.row_of(near_.graph(), entry.arc, entry.amount, 0));
    std::copy(cost.begin(), cost.end(), row.begin());
    row[cost.size()] = static_cast<Int>(dot(cost, problem_.weights) >> near_.shift);
    at_.own.insert(at_.own.end(), row.begin(), row.begin() + at_.labels.width());
  }

  /// Each label of the shorter list shifts the longer one.
  void add_some() {
    if (at_.cursor == 0 && at_.own.size() > at_.total.size()) at_.own.swap(at_.total);
    const Int labels = at_.labels.count(at_.own);
    const Int batch = std::clamp<Int>(200'000 / (at_.labels.count(at_.total) + 1), 1, 256);
    std::vector<ShiftedList> lists;
    for (const Int end = std::min(labels, at_.cursor + batch); at_.cursor < end; ++at_.cursor) {
      lists.push_back({&at_.total, at_.labels.row(at_.own, at_.cursor)});
    }
    if (!at_.sums.empty()) lists.push_back({&at_.sums});
    at_.sums = at_.labels.merge(lists, near_.limit, problem_.steps);
    problem_.given_up = count_of(at_.sums) > most_listed_numbers;
    if (at_.cursor < labels) return;
    at_.total = std::exchange(at_.sums, {});
    at_.own.clear();
    ++at_.block;
    start_block();
  }

  bool offer_next(PointSink& sink) {
    if (at_.cursor == at_.labels.count(at_.total)) return false;
    problem_.steps += 2 * at_.labels.objectives();
    LabelRow row = at_.labels.row(at_.total, at_.cursor++);
    for (int k = 0; k < at_.labels.objectives(); ++k) row[k] += near_.kernel.origin[k];
    sink.offer(std::span(row).first(at_.labels.objectives()),
               [&] { return near_.kernel.lift(at_.labels.flow_of(row)); });
    return true;
  }

  void collect_traces() {
    std::vector<LabelList*> lists = programme_ ? programme_->all_lists() : std::vector<LabelList*>{};
    lists.insert(lists.end(), {&at_.total, &at_.own, &at_.sums});
    at_.labels.collect_traces(lists);
  }

  Subproblem& problem_;
  const NearKernel& near_;
  bool with_flows_;
  const Stop& stop_;
  std::vector<std::vector<int>> blocks_;
  SumsProgress at_;
  std::optional<FrontProgramme> programme_;
  Subproblem wide_;
  std::unique_ptr<Search> walk_;
  Point no_top_ = Point(max_objectives, far_cost);
};

}  // namespace

std::unique_ptr<Search> make_block_sums(Subproblem& problem, bool with_flows, const Stop& stop) {
  return std::make_unique<BlockSums>(problem, with_flows, stop);
}

}  // namespace flowfront
