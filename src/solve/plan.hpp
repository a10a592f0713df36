#pragma once

#include "solve/pipeline.hpp"
#include "solve/session.hpp"

namespace flowfront {

class CellsPhase;
class CostsPhase;
class CountPhase;
class CoverPhase;
class EpsilonPhase;
class FacePointsPhase;
class FaceRegionsPhase;
class FlowsPhase;
class FrontPhase;
class MaximalFacesPhase;
class StripsPhase;
class SweepPhase;
class ValuesPhase;
struct Coverage;

/// Each is null unless the plan has that phase.
struct PlannedPhases {
  SweepPhase* sweep = nullptr;
  ValuesPhase* values = nullptr;
  StripsPhase* strips = nullptr;
  EpsilonPhase* epsilon = nullptr;
  CellsPhase* cells = nullptr;
  MaximalFacesPhase* faces = nullptr;
  FacePointsPhase* face_points = nullptr;
  FaceRegionsPhase* face_regions = nullptr;
  FrontPhase* front = nullptr;
  CoverPhase* cover = nullptr;
  FlowsPhase* flows = nullptr;
  CountPhase* count = nullptr;
  CostsPhase* costs = nullptr;
};

/// The phases that answer a request. Every rank builds the same plan; the master's also holds the answer.
class Plan final : public Pipeline {
 public:
  Plan(std::shared_ptr<const Network> network, Request request, const EncoderFactory& encoders);

  [[nodiscard]] const Workbench& bench() const { return bench_; }
  void open(FlowSink& sink);
  [[nodiscard]] Int face_count() const;
  /// Moves the findings out, so it is called once. `complete` is whether all phases have ended.
  Front front(bool complete, const Stop& stop);
  [[nodiscard]] std::string count(bool complete) const;

  std::vector<Bytes> upgrade(Bytes& state, const std::vector<Bytes>& tasks) override;
  [[nodiscard]] std::string progress() const override;

 private:
  void plan_two_objectives();
  void plan_many_objectives();
  [[nodiscard]] bool has_swept() const;
  /// With the points that the phases hold as such.
  [[nodiscard]] Coverage coverage() const;
  Front assemble(const Stop& stop);

  std::shared_ptr<const Network> network_;
  Workbench bench_;
  PlannedPhases phases_;
};

}  // namespace flowfront
