#pragma once

#include "solve/phases/front_phase.hpp"
#include "solver/fronts/cover.hpp"

namespace flowfront {

struct CoverState {
  FrontState listed{};
  std::optional<Bytes> cover{};  ///< while it waits for answers, or for a worker
  std::vector<CoverQuestion> questions{};

  auto fields() { return std::tie(listed, cover, questions); }
};

/// The few points that `--within` asks for. One task extends the cover, and all workers answer its questions.
class CoverPhase final : public RegionsPhaseWith<CoverState> {
 public:
  using RegionsPhaseWith::RegionsPhaseWith;

  [[nodiscard]] std::string progress() const override;

 private:
  void plan_more(const Stop& stop) override;
  void take_points(Int tag, ProvenPoints points, std::vector<Support> supports) override;
  [[nodiscard]] Bytes work_on_own(std::string_view body, const Slice& slice) const override;
  void take_own(std::string_view result) override;

  [[nodiscard]] Kernel kernel_of_face(const Hyperplane& plane, const Stop& stop) const;
};

}  // namespace flowfront
