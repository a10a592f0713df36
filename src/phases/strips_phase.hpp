#pragma once

#include "phases/values_phase.hpp"
#include "search/epsilon_sequence.hpp"

namespace flowfront {

struct StripsState {
  int face = 0;
  Int point = 0;  ///< of that face, where the next strip starts
  FoundPoints found{};

  auto fields() { return std::tie(face, point, found); }
};

/// The other nondominated points of two objectives. Given the supported points, it searches the
/// triangles between them. Without, it runs the classic epsilon sequence from end to end.
class StripsPhase final : public TypedPhase<Strip, FoundPoints, StripsState> {
 public:
  StripsPhase(const Workbench& bench, SweepPhase& sweep, ValuesPhase* values)
      : TypedPhase(bench), sweep_(sweep), values_(values) {}

  FoundPoints& found() { return state_.found; }
  [[nodiscard]] Int backlog() const override;
  [[nodiscard]] std::string progress() const override;

 private:
  std::vector<Strip> work(Strip strip, FoundPoints& found, const Slice& slice, Effort& effort) const override;
  std::optional<Strip> next(const Stop& stop) override;
  void take(FoundPoints found) override { state_.found.append(std::move(found)); }

  Strip next_strip_of(const Face& face, const Stop& stop);

  SweepPhase& sweep_;
  ValuesPhase* values_;
  std::optional<BlockSum> sum_;  ///< of the present face
};

}  // namespace flowfront
