#include "files/statement/amount_problem.hpp"

#include <algorithm>

namespace flowfront::io {

AmountProblem::AmountProblem(Statement statement, const Stop& stop) {
  normalise(statement);
  // The maximum flow bounds every supply, which keeps the solver's totals small.
  Wide most = unlimited;
  try {
    most = std::min(most, lay_out(statement, {}, stop).most_shipped);
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::unbounded) throw;
    has_maximum_flow = false;
  }
  statement.any_amount = true;
  const Reduced reduced(std::move(statement), {}, stop, Reduced::Costs::as_given);
  const Network& circulation = reduced.network();
  const int pool = circulation.node_count() - 1;
  network = Network(circulation.node_count(), 1);
  network.set_objective(0, {.name = "amount", .maximize = true});
  for (int index = 0; index < circulation.arc_count(); ++index) {
    Arc arc = circulation.arc(index);
    if (arc.tail == pool || arc.head == pool)
      arc.capacity = static_cast<Int>(std::min<Wide>(arc.capacity, most));
    network.add_arc(arc, {arc.tail == pool ? 1 : 0});
  }
  limits = reduced.limits_on_network();
}

}  // namespace flowfront::io
