#include "commands/table/arc_rows.hpp"

#include "files/statement/layout.hpp"

namespace flowfront::io {

ArcRows::ArcRows(const Statement& statement, const std::optional<ArcTable>& given)
    : statement_(statement), given_(given) {
  if (given) {
    header_ = given->table.header();
    return;
  }
  const Network& network = statement.network;
  for (int arc = 0; arc < network.arc_count(); ++arc) has_lower_bounds_ |= network.arc(arc).lower != 0;
  header_ = {"from", "to", "capacity"};
  if (has_lower_bounds_) header_.emplace_back("lower");
  for (const Objective& objective : network.objectives()) header_.push_back(objective.name);
}

std::string ArcRows::cell(int arc, std::size_t column) const {
  const Network& network = statement_.network;
  const Arc& link = network.arc(arc);
  // A graph's table has the indices of its nodes.
  if (column == (given_ ? given_->from : 0)) return network.node_name(link.tail);
  if (column == (given_ ? given_->to : 1)) return network.node_name(link.head);
  if (given_) return std::string(given_->table.cell(arc, column));
  if (column == 2) return link.capacity == unlimited ? "" : amount_text(link.capacity, statement_.lot);
  if (column == 3 && has_lower_bounds_) return amount_text(link.lower, statement_.lot);
  const int k = static_cast<int>(column) - (count_of(header_) - network.objective_count());
  return decimal_text(network.cost(arc, k), network.objectives()[k].decimals);
}

}  // namespace flowfront::io
