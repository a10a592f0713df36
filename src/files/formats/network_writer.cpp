#include "files/formats/network_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <unordered_set>
#include <vector>

#include "files/columns/column_roles.hpp"
#include "files/columns/node_index.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

std::string written_name(const Objective& objective) {
  return objective.maximize ? "minus " + objective.name : objective.name;
}

std::string written_cost(const Network& network, int arc, int k) {
  const Objective& objective = network.objectives()[k];
  const Int cost = network.cost(arc, k);
  return decimal_text(objective.maximize ? -cost : cost, objective.decimals);
}

/// Ends an arc's line with its bounds and costs.
void append_arc_numbers(std::string& line, const Network& network, int index, char separator,
                        std::string_view no_limit) {
  const Arc& arc = network.arc(index);
  append_integer(line += separator, arc.lower);
  line += separator;
  if (arc.capacity == unlimited) {
    line += no_limit;
  } else {
    append_integer(line, arc.capacity);
  }
  for (int k = 0; k < network.objective_count(); ++k) (line += separator) += written_cost(network, index, k);
  line += '\n';
}

/// A run of nines that no arc has, and that no efficient flow needs to pass. Empty if no arc is unlimited.
/// Such a flow is paths, which carry the supplies and what the lower bounds force, and cycles that gain. Each
/// of those has an arc of finite capacity, or else the network has no front.
std::string stand_in_capacity(const Network& network) {
  Wide paths = 0;
  Wide cycles = 0;
  bool has_gains = false;
  bool is_needed = false;
  for (int node = 0; node < network.node_count(); ++node) paths += std::max<Int>(network.supply(node), 0);
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    is_needed = is_needed || arc.capacity == unlimited;
    paths += magnitude(Wide{arc.lower});
    if (arc.capacity != unlimited) cycles += Wide{arc.capacity} - arc.lower;
    for (int k = 0; k < network.objective_count(); ++k) {
      const Int cost = network.cost(index, k);
      has_gains = has_gains || (network.objectives()[k].maximize ? cost > 0 : cost < 0);
    }
  }
  if (!is_needed) return {};
  const auto is_taken = [&](Wide capacity) {
    for (int index = 0; index < network.arc_count(); ++index) {
      if (network.arc(index).capacity == capacity) return true;
    }
    return false;
  };
  Wide nines = 999;  // Fewer would not look like a stand-in.
  while (nines < paths + (has_gains ? cycles : 0) || is_taken(nines)) nines = 10 * nines + 9;
  return std::to_string(static_cast<Int>(std::min<Wide>(nines, unlimited)));
}

/// Names appear only in comments of one line, where no reader can take them for syntax.
void write_names(const Write& write, const Network& network, std::string_view comment) {
  constexpr std::size_t longest_name = 100;
  for (int k = 0; k < network.objective_count(); ++k) {
    const std::string name = printable(written_name(network.objectives()[k]), longest_name);
    if (name != fmt::format("c{}", k + 1))
      write(fmt::format("{} objective {} is \"{}\"\n", comment, k + 1, name));
  }
  for (int node = 0; network.has_node_names() && node < network.node_count(); ++node) {
    write(fmt::format("{} node {} is \"{}\"\n", comment, node + 1,
                      printable(network.node_name(node), longest_name)));
  }
}

/// The nodes' names for a table, where two that read as one would join their nodes. A row and a column of a
/// matrix may well share a label.
std::vector<std::string> distinct_cells(const Network& network) {
  std::vector<std::string> cells;
  std::unordered_set<std::string> keys;
  for (int node = 0; node < network.node_count(); ++node) {
    std::string name = network.node_name(node);
    while (network.has_node_names() && !keys.insert(node_key(name)).second)
      name += fmt::format(" ({})", node + 1);
    cells.push_back(csv_cell(name));
  }
  return cells;
}

bool is_loop(const Arc& arc) { return arc.tail == arc.head; }

/// A sum in an LP file, in lines short enough for every reader.
class LpSum {
 public:
  explicit LpSum(const Write& write) : write_(write) {}

  void add(std::string_view coefficient, int arc) {
    constexpr int terms_per_line = 6;
    if (terms_ > 0 && terms_ % terms_per_line == 0) write_("\n ");
    ++terms_;
    const bool negative = coefficient.starts_with('-');
    write_(fmt::format(" {} {} x{}", negative ? '-' : '+', coefficient.substr(negative ? 1 : 0), arc + 1));
  }

  void end(std::string_view ending) {
    if (terms_ == 0) add("0", 0);
    write_(ending);
  }

 private:
  const Write& write_;
  int terms_ = 0;
};

void write_lp_balances(const Write& write, const Network& network) {
  std::vector<std::vector<int>> arcs_at(network.node_count());
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    if (is_loop(arc)) continue;
    arcs_at[arc.tail].push_back(index);
    arcs_at[arc.head].push_back(index);
  }
  for (int node = 0; node < network.node_count(); ++node) {
    write(fmt::format(" n{}:", node + 1));
    LpSum sum(write);
    for (const int index : arcs_at[node]) sum.add(network.arc(index).tail == node ? "1" : "-1", index);
    sum.end(fmt::format(" = {}\n", network.supply(node)));
  }
}

}  // namespace

void write_dimacs(const Write& write, const Network& network, std::string_view title) {
  if (!title.empty()) write(fmt::format("c {}\n", printable(title)));
  write_names(write, network, "c");
  const std::string no_limit = stand_in_capacity(network);
  if (!no_limit.empty()) write(fmt::format("{}{}\n", stand_in_comment, no_limit));
  write(fmt::format("p min {} {}\n", network.node_count(), network.arc_count()));
  for (int node = 0; node < network.node_count(); ++node) {
    if (network.supply(node) != 0) write(fmt::format("n {} {}\n", node + 1, network.supply(node)));
  }
  std::string line;
  for (int index = 0; index < network.arc_count(); ++index) {
    append_integer(line.assign("a "), network.arc(index).tail + 1);
    append_integer(line += ' ', network.arc(index).head + 1);
    append_arc_numbers(line, network, index, ' ', no_limit);
    write(line);
  }
}

void write_arc_table(const Write& write, const Network& network) {
  std::string line = "from,to,lower,capacity";
  for (const Objective& objective : network.objectives()) {
    (line += ',') += csv_cell(name_of_cost_column(written_name(objective)));
  }
  write(line += '\n');
  const std::vector<std::string> names = distinct_cells(network);
  for (int index = 0; index < network.arc_count(); ++index) {
    line = names[network.arc(index).tail];
    (line += ',') += names[network.arc(index).head];
    append_arc_numbers(line, network, index, ',', "inf");
    write(line);
  }
}

void write_supply_table(const Write& write, const Network& network) {
  write("node,supply\n");
  const std::vector<std::string> names = distinct_cells(network);
  for (int node = 0; node < network.node_count(); ++node) {
    if (network.supply(node) != 0) write(fmt::format("{},{}\n", names[node], network.supply(node)));
  }
}

void write_vlp(const Write& write, const Network& network) {
  Int matrix_entries = 0;
  for (int index = 0; index < network.arc_count(); ++index)
    matrix_entries += is_loop(network.arc(index)) ? 0 : 2;
  write("c Rows are nodes and columns are arcs.\n");
  write_names(write, network, "c");
  write(fmt::format("p vlp min {} {} {} {} {}\n", network.node_count(), network.arc_count(), matrix_entries,
                    network.objective_count(), Int{network.objective_count()} * network.arc_count()));
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    if (!is_loop(arc))
      write(fmt::format("a {0} {2} 1\na {1} {2} -1\n", arc.tail + 1, arc.head + 1, index + 1));
  }
  for (int k = 0; k < network.objective_count(); ++k) {
    for (int index = 0; index < network.arc_count(); ++index) {
      write(fmt::format("o {} {} {}\n", k + 1, index + 1, written_cost(network, index, k)));
    }
  }
  for (int node = 0; node < network.node_count(); ++node) {
    write(fmt::format("i {} s {}\n", node + 1, network.supply(node)));
  }
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    if (arc.capacity == unlimited || arc.capacity == arc.lower) {
      write(fmt::format("j {} {} {}\n", index + 1, arc.capacity == unlimited ? 'l' : 's', arc.lower));
    } else {
      write(fmt::format("j {} d {} {}\n", index + 1, arc.lower, arc.capacity));
    }
  }
  write("e\n");
}

void write_lp(const Write& write, const Network& network) {
  write("\\ Variable xA is the flow on arc A, and constraint nV is the balance of node V.\n");
  write("\\ Set Gurobi's MIPGap=0, or it may miss the lexicographic optimum.\n");
  write_names(write, network, "\\");
  write("Minimize multi-objectives\n");
  for (int k = 0; k < network.objective_count(); ++k) {
    write(
        fmt::format(" c{}: Priority={} Weight=1 AbsTol=0 RelTol=0\n ", k + 1, network.objective_count() - k));
    LpSum sum(write);
    for (int index = 0; index < network.arc_count(); ++index) {
      if (network.cost(index, k) != 0) sum.add(written_cost(network, index, k), index);
    }
    sum.end("\n");
  }
  write("Subject To\n");
  write_lp_balances(write, network);
  write("Bounds\n");
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    write(arc.capacity == unlimited ? fmt::format(" x{} >= {}\n", index + 1, arc.lower)
                                    : fmt::format(" {} <= x{} <= {}\n", arc.lower, index + 1, arc.capacity));
  }
  write("Generals\n");
  for (int index = 0; index < network.arc_count(); ++index) write(fmt::format(" x{}\n", index + 1));
  write("End\n");
}

}  // namespace flowfront::io
