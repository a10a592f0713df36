#include "solve/plan.hpp"

#include <fmt/format.h>

#include "solve/assemble.hpp"
#include "solve/migration.hpp"
#include "solve/phases/costs_phase.hpp"
#include "solve/phases/count_phase.hpp"
#include "solve/phases/cover_phase.hpp"
#include "solve/phases/face_regions_phase.hpp"
#include "solve/phases/flows_phase.hpp"
#include "solve/phases/gaps_phase.hpp"
#include "solve/phases/strips_phase.hpp"
#include "solve/phases/undecided_phase.hpp"

namespace flowfront {
namespace {

template <class Points>
void add_sample(const Points& points, Coverage& coverage) {
  const std::size_t stride = sample_stride(points.size(), count_of(coverage.budgets));
  for (std::size_t i = 0; i < points.size(); i += stride) {
    if (is_within(points[i], coverage.budgets)) coverage.points.push_back(to_point(points[i]));
  }
}

void add_sample_of_batches(const std::vector<FoundPoints>& batches, Coverage& coverage) {
  const std::size_t stride = sample_stride(count_points(batches), count_of(coverage.budgets));
  PointList sample;
  std::size_t next = 0;
  for (const FoundPoints& batch : batches) {
    for (; next < batch.points.size(); next += stride) sample.push_back(batch.points[next]);
    next -= batch.points.size();
  }
  add_sample(sample, coverage);
}

void add_hull(const std::vector<Face>& faces, Coverage& coverage) {
  const Point& first = faces.front().anchor;
  const Point& last = faces.back().far;
  coverage.ranges = ranges_of({first, last});
  // A sweep that a budget has cut short ends beyond that budget.
  if (first[1] < coverage.budgets[1]) coverage.supports.push_back({{1, 0}, first[0]});
  if (last[0] < coverage.budgets[0]) coverage.supports.push_back({{0, 1}, last[1]});
  std::vector<Point> extreme{first};
  for (std::size_t i = 0; i < faces.size(); ++i) {
    const Face& face = faces[i];
    if (face.anchor == face.far) continue;
    extreme.push_back(face.far);
    const Point weights{face.anchor[1] - face.far[1], face.far[0] - face.anchor[0]};
    if (i % (1 + faces.size() / 2000) == 0) coverage.supports.push_back({weights, dot(weights, face.anchor)});
  }
  add_sample(extreme, coverage);
  add_sample(std::vector<Point>{last}, coverage);
}

}  // namespace

Plan::Plan(std::shared_ptr<const Network> network, Request request, const EncoderFactory& encoders)
    : network_(std::move(network)), bench_(*network_, std::move(request)) {
  const Request& asked = bench_.request();
  if (asked.question == Question::best_costs || asked.question == Question::exact_cost) {
    phases_.costs = add<CostsPhase>(bench_);
  } else if (asked.best) {
    phases_.front = add<FrontPhase>(bench_);
  } else if (asked.within) {
    phases_.cover = add<CoverPhase>(bench_);
  } else if (bench_.problem().objectives() == 2) {
    plan_two_objectives();
  } else {
    plan_many_objectives();
  }
  const auto faces = [this]() -> const FaceList& {
    return phases_.sweep != nullptr ? phases_.sweep->list() : phases_.faces->list();
  };
  if (asked.counts_by_blocks()) {
    phases_.count = add<CountPhase>(bench_, faces);
  } else if (asked.every_flow()) {
    phases_.flows = add<FlowsPhase>(
        bench_, faces, asked.question == Question::flows ? encoders(*network_, asked.format) : nullptr);
  }
}

void Plan::plan_two_objectives() {
  const Request& request = bench_.request();
  const bool classic = request.set == Set::nondominated && uses_cbc(request.method);
  const bool needs_faces = request.set != Set::extreme && !classic;
  phases_.sweep = add<SweepPhase>(bench_, needs_faces);
  if (needs_faces && !request.every_flow()) {
    phases_.values = add<ValuesPhase>(bench_, *phases_.sweep);
    add<GapsPhase>(bench_, *phases_.sweep, *phases_.values);
  }
  if (classic) {
    phases_.epsilon = add<EpsilonPhase>(bench_, *phases_.sweep);
    add<UndecidedPhase>(bench_, *phases_.epsilon);
  } else if (request.set == Set::nondominated) {
    phases_.strips = add<StripsPhase>(bench_, *phases_.sweep, *phases_.values);
  }
  // A route needs the other phases only to go on from a checkpoint that has begun them.
  if (bench_.is_route()) {
    phases_.front = add<FrontPhase>(bench_);
    start_at(phases_.front);
  }
}

void Plan::plan_many_objectives() {
  const Request& request = bench_.request();
  if (request.set == Set::nondominated) {
    phases_.front = add<FrontPhase>(bench_);
    return;
  }
  phases_.cells = add<CellsPhase>(bench_);
  if (request.set == Set::extreme) return;
  phases_.faces = add<MaximalFacesPhase>(bench_, *phases_.cells);
  if (request.every_flow()) return;
  phases_.face_points = add<FacePointsPhase>(bench_, *phases_.faces);
  phases_.face_regions = add<FaceRegionsPhase>(bench_, *phases_.face_points);
}

std::vector<Bytes> Plan::upgrade(Bytes& state, const std::vector<Bytes>& tasks) {
  std::vector<Bytes> open = migrate_checkpoint(*this, phases_, bench_, state, tasks);
  state = save();
  return open;
}

void Plan::open(FlowSink& sink) { phases_.flows->open(sink); }

Int Plan::face_count() const {
  if (phases_.sweep != nullptr) return phases_.sweep->edge_count();
  return phases_.faces != nullptr ? phases_.faces->maximal_count() : 0;
}

bool Plan::has_swept() const { return phases_.sweep != nullptr && !phases_.sweep->list().faces.empty(); }

Coverage Plan::coverage() const {
  const Request& request = bench_.request();
  Coverage coverage{.budgets = request.budgets};
  if (request.question != Question::points || request.set == Set::costs || request.best) return coverage;
  if (has_swept()) {
    if (present() == index_of(phases_.sweep)) return coverage;
    add_hull(phases_.sweep->list().faces, coverage);
    if (phases_.strips != nullptr) add_sample_of_batches(phases_.strips->own().found, coverage);
    if (phases_.epsilon != nullptr) add_sample(phases_.epsilon->own().all.found.points, coverage);
  } else if (phases_.front != nullptr || phases_.cover != nullptr) {
    const FrontState& front = phases_.front != nullptr ? phases_.front->own() : phases_.cover->own().listed;
    coverage.supports = front.supports;
    coverage.ranges = front.ranges;
    // The optima come first, and nothing else covers the ends.
    const PointList& points = front.points.found().points;
    PointList optima;
    for (int i = 0; i < std::min(count_of(points), max_objectives); ++i) optima.push_back(points[i]);
    add_sample(optima, coverage);
    add_sample(points, coverage);
  }
  return coverage;
}

std::string Plan::progress() const {
  const std::optional<double> percent = present() < phase_count() ? proven_percent(coverage()) : std::nullopt;
  return Pipeline::progress() + (percent ? fmt::format(", proven within {}%", *percent) : "");
}

Front Plan::assemble(const Stop& stop) {
  if (has_swept()) {
    PairFindings findings{std::move(phases_.sweep->list())};
    if (phases_.values != nullptr) findings.values = std::move(phases_.values->faces());
    if (phases_.strips != nullptr) findings.others = std::move(phases_.strips->own().found);
    if (phases_.epsilon != nullptr) findings.others.push_back(std::move(phases_.epsilon->own().all.found));
    return assemble_pairs(bench_, std::move(findings), stop);
  }
  PointStore all;
  const bool with_flows = bench_.request().with_flows;
  if (phases_.costs != nullptr)
    all.add(phases_.costs->own().found, with_flows, [](int) { return Kind::extreme; });
  if (phases_.cells != nullptr) all = std::move(phases_.cells->own().extreme);
  if (phases_.front != nullptr) all = std::move(phases_.front->own().points);
  if (phases_.cover != nullptr) all = std::move(phases_.cover->own().listed.points);
  if (phases_.face_points != nullptr) {
    for (const PointStore* more :
         {&phases_.face_points->points(), &std::as_const(phases_.face_regions->own().points)}) {
      all.add(more->found(), with_flows, [&](int index) { return more->kind(index); });
    }
  }
  return assemble_points(bench_, all.take());
}

Front Plan::front(bool complete, const Stop& stop) {
  Coverage covered = complete ? Coverage{} : coverage();
  const bool has_hull = has_swept();
  Front front = assemble(stop);
  front.set_complete(complete && front.complete());
  if (covered.ranges.empty()) return front;
  // The sums over blocks give points that no phase held.
  for (std::size_t i = 0; has_hull && i < front.size(); i += sample_stride(front.size(), 2)) {
    Point cost(2);
    for (std::size_t k = 0; k < front.cost(i).size(); ++k)
      cost[k] = front.cost(i)[k] * bench_.request().weights[k][k];
    covered.points.push_back(std::move(cost));
  }
  front.set_proven_within(proven_percent(covered));
  return front;
}

std::string Plan::count(bool complete) const {
  return phases_.count != nullptr ? phases_.count->total(complete) : std::to_string(phases_.flows->count());
}

}  // namespace flowfront
