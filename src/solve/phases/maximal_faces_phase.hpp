#pragma once

#include "solve/phases/cells_phase.hpp"
#include "solve/phases/faces.hpp"

namespace flowfront {

struct FacePlan {
  std::vector<std::string> plane{};
  Int multiplicity = 1;
  std::vector<std::vector<std::string>> shared{};

  auto fields() { return std::tie(plane, multiplicity, shared); }
};

struct MaximalFacesState {
  bool planned = false;
  Int maximal = 0;
  std::vector<FacePlan> plans{};  ///< not handed out yet
  FaceList list{};

  auto fields() { return std::tie(planned, maximal, plans, list); }
};

/// The reduced network of each maximal nondominated face of three or more objectives.
class MaximalFacesPhase final : public TypedPhase<FacePlan, FaceList, MaximalFacesState> {
 public:
  MaximalFacesPhase(const Workbench& bench, const CellsPhase& cells) : TypedPhase(bench), cells_(cells) {}

  void save(Encoder& out) override;
  void load(Decoder& in) override;
  FaceList& list() { return state_.list; }
  [[nodiscard]] Int maximal_count() const { return state_.maximal; }
  [[nodiscard]] Int backlog() const override { return count_of(state_.plans); }
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<FacePlan> work(FacePlan plan, FaceList& found, const Slice& slice,
                             Effort& effort) const override;
  std::optional<FacePlan> next(const Stop& stop) override;
  void take(FaceList found) override { state_.list.append(std::move(found)); }

  const CellsPhase& cells_;
  std::optional<WeightSpace> hull_;  ///< until the faces are planned
  int points_in_hull_ = 0;
};

}  // namespace flowfront
