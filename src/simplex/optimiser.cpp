#include "simplex/optimiser.hpp"

namespace flowfront {

Optimiser::Optimiser(Basis basis, Point origin)
    : basis_(std::move(basis)),
      origin_(std::move(origin)),
      arcs_(movable_arcs(basis_)),
      position_(graph().arcs(), none),
      simplex_(graph()) {
  for (int position = 0; position < count_of(arcs_); ++position) position_[arcs_[position]] = position;
}

std::vector<int> Optimiser::tied_arcs() const {
  std::vector<int> arcs = arcs_;
  simplex_.keep_optimal(arcs);
  return arcs;
}

void Optimiser::break_ties(const Stop& stop) {
  std::vector<int> arcs = tied_arcs();
  const auto outside_tree = [&](int arc) { return !basis_.in_tree(forward_dart(arc)); };
  for (int k = 0; k < count_of(origin_) && std::any_of(arcs.begin(), arcs.end(), outside_tree); ++k) {
    simplex_.minimise(basis_, arcs, unit_weight(count_of(origin_), k), stop);
    simplex_.keep_optimal(arcs);
  }
}

const Incidence& Optimiser::incidence() {
  if (!incidence_) incidence_.emplace(graph());
  return *incidence_;
}

}  // namespace flowfront
