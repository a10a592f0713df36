#pragma once

#include "solve/pipeline.hpp"
#include "solve/session.hpp"

namespace flowfront {

class BoxesPhase;
class CostsPhase;
class CountPhase;
class FacePointsPhase;
class FlowsPhase;
class MaximalFacesPhase;
class StripsPhase;
class SweepPhase;
class ValuesPhase;
class WeightsPhase;

/// The phases that answer a request. Every rank builds the same plan; the master's also holds the answer.
class Plan final : public Pipeline {
 public:
  Plan(std::shared_ptr<const Network> network, Request request, const EncoderFactory& encoders);

  [[nodiscard]] const Workbench& bench() const { return bench_; }
  void open(FlowSink& sink);
  [[nodiscard]] Int face_count() const;
  /// Moves the findings out, so it is called once.
  Front front(const Stop& stop);
  [[nodiscard]] std::string count(bool complete) const;

 private:
  void plan_two_objectives();
  void plan_many_objectives();

  std::shared_ptr<const Network> network_;
  Workbench bench_;
  // Null unless the plan has that phase.
  SweepPhase* sweep_ = nullptr;
  ValuesPhase* values_ = nullptr;
  StripsPhase* strips_ = nullptr;
  WeightsPhase* weights_ = nullptr;
  MaximalFacesPhase* faces_ = nullptr;
  FacePointsPhase* face_points_ = nullptr;
  BoxesPhase* boxes_ = nullptr;
  FlowsPhase* flows_ = nullptr;
  CountPhase* count_ = nullptr;
  CostsPhase* costs_ = nullptr;
};

}  // namespace flowfront
