// Reports or counts each flow of its regions once, for the sets whose flows do not fill whole faces.
//
// A region's kernel has the flows up to its highest point, and a child searches it. Nothing is reported until
// that child has found them all. If they are too many to hold, the kernel is cut in two by the amount on one
// arc, and each half is a region. So at all times each flow has been reported, or is among the flows that a
// task holds, or in one region, and a later release takes these tasks over without their children. Their
// fields must stay as they are.
#pragma once

#include "solver/faces/regions.hpp"
#include "solver/faces/tie_search.hpp"

namespace flowfront {

class RegionsTask final : public StoredTask<RegionsTask> {
 public:
  static constexpr std::string_view name = "flows of regions";

  RegionsTask() = default;
  explicit RegionsTask(std::vector<Region> regions) : regions_(std::move(regions)) {}
  auto fields() { return std::tie(regions_, is_searched_, has_all_, count_, flows_); }

  Progress advance(Turn& turn) override;
  void join(Task& child) override;

 private:
  /// Returns false if no flow of the region is low enough.
  bool fork_search(Region& region, Turn& turn) const;
  void report_flows(const Kernel& kernel, Turn& turn);
  void cut_in_two(const Region& region, Turn& turn) const;

  std::vector<Region> regions_;  ///< it halves them until one is left
  bool is_searched_ = false;     ///< the rest is the answer of its search
  bool has_all_ = false;
  BigInt count_ = 0;
  std::vector<SparseFlow> flows_;  ///< of the kernel, and not reported yet
};

}  // namespace flowfront
