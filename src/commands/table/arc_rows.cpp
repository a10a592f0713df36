#include "commands/table/arc_rows.hpp"

#include <algorithm>

namespace flowfront::io {
namespace {

// Only beside semicolons is a decimal comma safe to take from another table than that of the rows.
Dialect dialect_of_rows(Dialect dialect, const std::optional<ArcTable>& given) {
  if (given && dialect.separator == ';') return dialect;
  // A matrix may have spaces between its cells, which no spreadsheet reads.
  if (dialect.separator == ' ') dialect.separator = ',';
  dialect.has_comma =
      given ? given->table.dialect().has_comma : dialect.separator == ';' && dialect.writes_comma();
  dialect.has_point = given ? given->table.dialect().has_point : !dialect.has_comma;
  return dialect;
}

}  // namespace

ArcRows::ArcRows(const Reduced& problem, const std::optional<ArcTable>& given)
    : statement_(problem.statement()), given_(given), dialect_(dialect_of_rows(problem.dialect, given)) {
  if (given) {
    header_ = given->table.header();
    return;
  }
  const Network& network = statement_.network;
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
  std::string text = number(arc, column);
  if (dialect_.has_comma) std::ranges::replace(text, '.', ',');
  return text;
}

std::string ArcRows::number(int arc, std::size_t column) const {
  const Network& network = statement_.network;
  const Arc& link = network.arc(arc);
  if (column == 2) return link.capacity == unlimited ? "" : amount_text(link.capacity, statement_.lot);
  if (column == 3 && has_lower_bounds_) return amount_text(link.lower, statement_.lot);
  const int k = static_cast<int>(column) - (count_of(header_) - network.objective_count());
  return decimal_text(network.cost(arc, k), network.objectives()[k].decimals);
}

}  // namespace flowfront::io
