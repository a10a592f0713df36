// A dynamic programme that counts the efficient flows of a narrow kernel by their costs, and traces them
// back.
//
// After each arc, a state is the outflow of the open nodes and the cost so far, and holds the number of
// partial flows that lead to it. A state is dropped if its slack passes the limit, or if one with the same
// outflow dominates it, since no efficient flow within the limit passes through it then. So ties and
// independent blocks cost it little, but its states can grow exponentially with the open nodes.
#pragma once

#include "model/big_integer.hpp"
#include "model/quota.hpp"
#include "solver/points/state_table.hpp"
#include "solver/presolve/neighbourhood.hpp"
#include "solver/searches/arc_order.hpp"

namespace flowfront {

class TieProgramme {
 public:
  enum class Status : std::uint8_t { running, done, too_wide };

  TieProgramme() = default;
  /// Without `keeps_layers` it can only count.
  TieProgramme(ArcOrder order, int objectives, bool keeps_layers);
  auto fields() { return std::tie(order_, keeps_layers_, stage_, cursor_, sent_, layers_, next_); }

  /// The kernel must be the same in each call.
  Status advance(const NearKernel& near, Quota& quota, const MemoryShare& memory);

  /// Once it is done: the number of flows that have one of the points, which must be nondominated.
  [[nodiscard]] BigInt count(const NearKernel& near, const StateTable& points) const;
  /// Likewise the flows themselves, but no more than `most`.
  [[nodiscard]] std::vector<SparseFlow> flows(const NearKernel& near, const StateTable& points, int most,
                                              Quota& quota) const;

 private:
  /// From a state of the layer before, with this amount on the arc between.
  struct Way {
    int from = 0;
    Int amount = 0;
  };
  struct Tally {
    Int slack = 0;
    BigInt flows = 0;
    std::vector<Way> ways{};  ///< if the layers are kept
  };
  struct Tallies {
    StateTable states{};
    std::vector<Tally> tallies{};  ///< per state
    Int ways = 0;                  ///< of all of them

    [[nodiscard]] Int bytes() const {
      return states.bytes() + bytes_of(tallies) + 2 * ways * Int{sizeof(Way)};
    }
  };

  /// The amounts on the present arc that a state of the last layer allows.
  [[nodiscard]] Run amounts_after(int state, const NearKernel& near) const;
  /// `state` is only room to work in.
  void extend(const Way& way, const NearKernel& near, Point& state);
  [[nodiscard]] Tallies undominated(int objectives, Quota& quota) const;
  /// The states of the last layer that have one of the points.
  [[nodiscard]] std::vector<int> ends_at(const NearKernel& near, const StateTable& points) const;

  ArcOrder order_;
  bool keeps_layers_ = false;
  int stage_ = 0;
  int cursor_ = 0;  ///< the next state of the last layer
  Int sent_ = 0;    ///< how many of its amounts have been tried
  std::vector<Tallies> layers_;
  Tallies next_;
  std::optional<Reservation> memory_;
};

}  // namespace flowfront
