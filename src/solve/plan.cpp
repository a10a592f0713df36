#include "solve/plan.hpp"

#include "phases/boxes_phase.hpp"
#include "phases/costs_phase.hpp"
#include "phases/count_phase.hpp"
#include "phases/flows_phase.hpp"
#include "phases/strips_phase.hpp"
#include "search/box_solver.hpp"
#include "solve/assemble.hpp"

namespace flowfront {

Plan::Plan(std::shared_ptr<const Network> network, Request request, const EncoderFactory& encoders)
    : network_(std::move(network)), bench_(*network_, std::move(request)) {
  const Request& asked = bench_.request();
  if (asked.question == Question::best_costs || asked.question == Question::exact_cost) {
    costs_ = add<CostsPhase>(bench_);
    return;
  }
  bench_.problem().objectives() == 2 ? plan_two_objectives() : plan_many_objectives();
  const auto faces = [this]() -> const FaceList& {
    return sweep_ != nullptr ? sweep_->list() : faces_->list();
  };
  if (asked.counts_by_blocks()) {
    count_ = add<CountPhase>(bench_, faces);
  } else if (asked.every_flow()) {
    flows_ = add<FlowsPhase>(bench_, faces,
                             asked.question == Question::flows ? encoders(*network_, asked.format) : nullptr);
  }
}

void Plan::plan_two_objectives() {
  const Request& request = bench_.request();
  const bool classic = request.set == Set::nondominated && uses_cbc(request.method);
  const bool needs_faces = request.set != Set::extreme && !classic;
  sweep_ = add<SweepPhase>(bench_, needs_faces);
  if (needs_faces && !request.every_flow()) values_ = add<ValuesPhase>(bench_, *sweep_);
  if (request.set == Set::nondominated) strips_ = add<StripsPhase>(bench_, *sweep_, values_);
}

void Plan::plan_many_objectives() {
  const Request& request = bench_.request();
  weights_ = add<WeightsPhase>(bench_);
  if (request.set == Set::supported) faces_ = add<MaximalFacesPhase>(bench_, *weights_);
  if (request.set == Set::extreme || request.every_flow()) return;
  if (faces_ != nullptr) face_points_ = add<FacePointsPhase>(bench_, *faces_);
  boxes_ = add<BoxesPhase>(bench_, *weights_, face_points_);
}

void Plan::open(FlowSink& sink) { flows_->open(sink); }

Int Plan::face_count() const {
  if (sweep_ != nullptr) return sweep_->edge_count();
  return faces_ != nullptr ? faces_->maximal_count() : 0;
}

Front Plan::front(const Stop& stop) {
  if (sweep_ != nullptr) {
    PairFindings findings{std::move(sweep_->list())};
    if (values_ != nullptr) findings.values = std::move(values_->faces());
    if (strips_ != nullptr) findings.others = std::move(strips_->found());
    return assemble_pairs(bench_, std::move(findings), stop);
  }
  PointStore all;
  const bool with_flows = bench_.request().with_flows;
  all.add(costs_ != nullptr ? costs_->found() : weights_->extreme(), with_flows,
          [](int) { return Kind::extreme; });
  for (const PointStore* more : {face_points_ != nullptr ? &face_points_->points() : nullptr,
                                 boxes_ != nullptr ? &boxes_->points() : nullptr}) {
    if (more != nullptr) all.add(more->found(), with_flows, [&](int index) { return more->kind(index); });
  }
  return assemble_points(bench_, std::move(all));
}

std::string Plan::count(bool complete) const {
  return count_ != nullptr ? count_->total(complete) : std::to_string(flows_->count());
}

}  // namespace flowfront
