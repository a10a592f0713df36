#include "solve/phases/cover_phase.hpp"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// On the way to a worker it has the answers, and on the way back the questions.
struct CoverStep {
  std::optional<Bytes> cover{};  ///< none once it is done
  std::vector<CoverQuestion> questions{};
  ProvenPoints listed{};
  std::vector<Support> supports{};
  Point ranges{};

  auto fields() { return std::tie(cover, questions, listed, supports, ranges); }
};

}  // namespace

void CoverPhase::plan_more(const Stop& /*stop*/) {
  if (!std::exchange(own_.listed.started, true)) own_.cover = encode(Cover{});
  if (own_.cover && is_idle())
    add_own(encode(CoverStep{std::exchange(own_.cover, {}), std::exchange(own_.questions, {})}));
}

Kernel CoverPhase::kernel_of_face(const Hyperplane& plane, const Stop& stop) const {
  Kernel kernel;
  bench_.with_optimiser([&](Optimiser& optimiser) {
    optimiser.minimise(plane.weights, stop);
    kernel = {join(bench_.optimal_blocks(optimiser), count_of(plane.weights), Keep::points),
              request_.with_flows ? to_sparse(optimiser.basis().flow()) : SparseFlow{}, optimiser.cost()};
  });
  return kernel;
}

Bytes CoverPhase::work_on_own(std::string_view body, const Slice& slice) const {
  auto step = decode<CoverStep>(body);
  auto cover = decode<Cover>(*step.cover);
  const auto known = static_cast<std::ptrdiff_t>(cover.supports.size());
  const CoverRequest request{
      request_.set,       request_.budgets,
      *request_.within,   request_.with_flows,
      bench_.cost_bits(), [&](const Hyperplane& plane) { return kernel_of_face(plane, slice.stop); }};
  bench_.with_source(nullptr, slice.stop, [&](FlowSource& source) {
    step.questions = extend_cover(cover, step.questions, request, source, step.listed, slice);
  });
  step.supports.assign(cover.supports.begin() + known, cover.supports.end());
  step.ranges = cover.ranges;
  step.cover = cover.uncovered.corners.empty() ? std::nullopt : std::optional(encode(cover));
  return encode(step);
}

void CoverPhase::take_own(std::string_view result) {
  auto step = decode<CoverStep>(result);
  FrontState& listed = own_.listed;
  listed.points.add(step.listed.found, request_.with_flows,
                    [&](int index) { return step.listed.kinds[index]; });
  std::move(step.supports.begin(), step.supports.end(), std::back_inserter(listed.supports));
  listed.ranges = std::move(step.ranges);
  own_.cover = std::move(step.cover);
  own_.questions = std::move(step.questions);
  for (int question = 0; question < count_of(own_.questions); ++question) {
    for (Region& region : std::exchange(own_.questions[question].regions, {}))
      add_region(std::move(region), question);
  }
}

void CoverPhase::take_points(Int tag, ProvenPoints points, std::vector<Support> /*supports*/) {
  own_.questions[tag].answers.append(std::move(points));
}

std::string CoverPhase::progress() const {
  return fmt::format("covering points: {}", own_.listed.points.found().points.size());
}

}  // namespace flowfront
