// What the phases that search regions have in common: the work on a region or a share, and the books of the
// regions that wait for their shares. The master passes regions on as bytes, and never looks inside.
#pragma once

#include "solve/phases/phase.hpp"
#include "solver/fronts/region.hpp"
#include "solver/points/point_store.hpp"

namespace flowfront {

struct RegionItem {
  enum class Type : std::uint8_t { region, share, own };

  Type type = Type::region;
  Int tag = 0;  ///< the phase's own, handed on to all parts
  Bytes body{};
  Int join = 0;                  ///< of a share
  std::vector<Bytes> returns{};  ///< of a region's shares

  auto fields() { return std::tie(type, tag, body, join, returns); }
};

struct RegionResult {
  RegionItem::Type type = RegionItem::Type::region;
  Int tag = 0;
  Int join = 0;
  Int rest = 0;  ///< the number of items that take this one's place
  ProvenPoints proven{};
  std::vector<Support> supports{};
  Habits habits{};
  Bytes body{};  ///< the region that waits, a share's return, or the phase's own
  std::vector<Bytes> shares{};

  auto fields() { return std::tie(type, tag, join, rest, proven, supports, habits, body, shares); }
};

struct RegionBooks {
  struct Join {
    Int id = 0;
    Int open = 0;
    RegionItem region{};

    auto fields() { return std::tie(id, open, region); }
  };

  Int open = 0;  ///< regions and own steps, whether ready, waiting or handed out
  Int joins_made = 0;
  std::vector<Join> joins{};
  std::vector<RegionItem> ready{};
  Skippable<Habits> habits{};  ///< the latest, for new regions

  auto fields() { return std::tie(open, joins_made, joins, ready, habits); }
};

class RegionsPhase : public TypedPhase<RegionItem, RegionResult, RegionBooks> {
 public:
  using TypedPhase::TypedPhase;

  void add_region(Region region, Int tag = 0);

 protected:
  /// A step of the phase's own, for `work_on_own`.
  void add_own(Bytes body);
  [[nodiscard]] bool is_idle() const { return state_.open == 0; }

  /// Called when no item is ready. May add some.
  virtual void plan_more(const Stop& stop) = 0;
  virtual void take_points(Int tag, ProvenPoints points, std::vector<Support> supports) = 0;
  /// Runs on any rank, like `work`.
  [[nodiscard]] virtual Bytes work_on_own(std::string_view /*body*/, const Slice& /*slice*/) const {
    return {};
  }
  virtual void take_own(std::string_view /*result*/) {}

 private:
  std::vector<RegionItem> work(RegionItem item, RegionResult& result, const Slice& slice,
                               Effort& effort) const final;
  std::optional<RegionItem> next(const Stop& stop) final;
  void take(RegionResult result) final;

  std::vector<RegionItem> work_on_region(RegionItem item, RegionResult& result, const Slice& slice,
                                         Effort& effort) const;
  void take_share(RegionResult result);
};

/// A phase of regions with a state of its own.
template <class Own>
class RegionsPhaseWith : public RegionsPhase {
 public:
  using RegionsPhase::RegionsPhase;

  Own& own() { return own_; }
  void save(Encoder& out) override {
    RegionsPhase::save(out);
    out.put(own_);
  }
  void load(Decoder& in) override {
    RegionsPhase::load(in);
    in.get(own_);
  }

 protected:
  Own own_{};
};

}  // namespace flowfront
