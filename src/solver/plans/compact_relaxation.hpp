// A relaxation whose programme has a column for each arc. Column generation needs more weighted solves the
// more limits bind, and from a few dozen on this is far quicker. A node costs a few dual pivots from the
// basis of the last one, and one weighted solve that proves their prices.
#pragma once

#include "solver/plans/compact_programme.hpp"
#include "solver/plans/relaxation.hpp"

namespace flowfront {

class CompactRelaxation final : public Relaxation {
 public:
  /// The slice's first node makes the programme, and the others go on with it. `statuses` are those that the
  /// root has left, if any. It keeps both by reference.
  CompactRelaxation(const SliceState& slice, SearchNode& node, std::optional<CompactProgramme>& programme,
                    const Bytes& statuses)
      : Relaxation(slice, node), programme_(programme), statuses_(statuses) {}

  Ending solve() override;
  std::vector<SearchNode> branch() override;

 private:
  void make_programme();
  void prove_bound();
  /// There is none if Clp's errors have spoilt its flow.
  std::optional<Plan> rounded_plan();
  /// Whether most of the arcs with fractions carry at most one unit.
  [[nodiscard]] bool has_unit_amounts() const;
  void round();

  std::optional<CompactProgramme>& programme_;
  const Bytes& statuses_;
  std::vector<CompactProgramme::Fraction> fractions_;  ///< of the optimum without margins
};

}  // namespace flowfront
