// The paper's two integer programmes for an epsilon-constraint problem, solved by Cbc.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "model/circulation.hpp"
#include "model/stop.hpp"

namespace flowfront {

enum class Formulation : std::uint8_t {
  arcs,    ///< a variable per arc and a balance row per node
  cycles,  ///< c-MMCIF: a variable per induced cycle and a capacity row per tree arc
};

class EpsilonModel {
 public:
  /// Cbc computes in floating point and errs silently on large numbers. It is trusted while, after
  /// division by their gcd, no cost passes `max_cost` and no flow's cost or amount can pass `max_total`.
  static constexpr Int max_cost = 100'000;
  static constexpr Int max_total = 100'000'000;

  enum class Status : std::uint8_t { optimal, infeasible, undecided };
  struct Answer {
    Status status = Status::undecided;
    Amounts flow{};  ///< if optimal; checked in integers
  };

  /// Keeps `graph` by reference.
  EpsilonModel(const Circulation& graph, Formulation formulation);
  ~EpsilonModel();
  EpsilonModel(const EpsilonModel&) = delete;
  EpsilonModel& operator=(const EpsilonModel&) = delete;

  [[nodiscard]] bool trusted() const;
  /// Minimises one objective over the flows that cost at most `bounds`, which may be `unlimited`.
  /// A failure, or running out of `seconds`, is undecided. Throws `Interrupted`.
  [[nodiscard]] Answer minimise(int objective, const Point& bounds, double seconds, const Stop& stop) const;

 private:
  struct Matrix;
  std::unique_ptr<Matrix> matrix_;
};

std::string cbc_version();

}  // namespace flowfront
