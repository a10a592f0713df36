// One epsilon-constraint problem, in either of the paper's integer programmes, solved by Cbc.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "flowfront/solve.hpp"
#include "model/circulation.hpp"
#include "model/quota.hpp"

namespace flowfront {

enum class Formulation : std::uint8_t {
  arcs,    ///< a variable per arc and a balance row per node
  cycles,  ///< c-MMCIF: a variable per induced cycle and a capacity row per tree arc
};

inline bool uses_cbc(Method method) { return method == Method::epsilon || method == Method::compact_epsilon; }
inline Formulation formulation_of(Method method) {
  return method == Method::epsilon ? Formulation::arcs : Formulation::cycles;
}

class EpsilonModel {
 public:
  /// Cbc computes in floating point and errs silently on large numbers. It is trusted while, after
  /// division by their gcd, no cost passes `max_cost` and no flow's cost or amount can pass `max_total`.
  static constexpr Int max_cost = 100'000;
  static constexpr Int max_total = 100'000'000;

  /// Cbc takes a millisecond even on a tiny model.
  static constexpr Int least_steps = 100'000;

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
  /// It is undecided if the model is not trusted, if Cbc fails, or if it denies what is known. Throws
  /// `Interrupted`.
  [[nodiscard]] Answer minimise(int objective, const Point& bounds, Quota& quota,
                                bool known_feasible = false) const;
  /// Cbc's word, trusted or not.
  [[nodiscard]] Answer solve(int objective, const Point& bounds, const Stop& stop) const;

 private:
  struct Matrix;
  std::unique_ptr<Matrix> matrix_;
};

std::string cbc_version();

}  // namespace flowfront
