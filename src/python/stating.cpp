#include "python/stating.hpp"

#include "commands/answers/reduce.hpp"
#include "files/formats/limit_table.hpp"
#include "files/formats/network_reader.hpp"
#include "python/options.hpp"
#include "python/plain_arcs.hpp"
#include "python/tables.hpp"

namespace flowfront::python {
namespace {

/// A later question may say which objectives are maximised. So a network that fails only for a cost of -inf
/// is stated with its directions open, and keeps the refusal for a question that does not.
template <class Fill>
StatedProblem stated(const Call& call, const py::dict& keywords, Fill fill) {
  // All commands that read a network state it alike.
  ReadOptions options = arguments_of("convert", keywords).read;
  options.log = call.log();
  const Stop stop(&call.stop_flag(), Stop::never);
  const auto attempt = [&](bool leaves_directions_open) {
    io::NetworkDraft draft(options);
    draft.leaves_directions_open = leaves_directions_open;
    draft.kept_table = call.kept_table();
    if (keywords.contains("limit_table"))
      draft.limit_table.emplace(GivenTable(keywords["limit_table"]).as_text(stop));
    without_gil([&] { io::read_limit_file(draft, stop); });
    fill(draft, stop);
    return without_gil([&] {
      const int rows = options.matrix || options.adjacency ? draft.nodes.size() : 0;
      const int columns = draft.is_bipartite() ? draft.destinations.size() : rows;
      return StatedProblem{io::reduce(std::move(draft), {.stop = &call.stop_flag(), .log = options.log}),
                           rows, columns};
    });
  };
  try {
    return attempt(false);
  } catch (const Error& error) {
    if (std::string_view(error.what()).find(io::minus_infinity_fault) == std::string_view::npos) throw;
    StatedProblem problem = attempt(true);
    problem.refusal = error.what();
    return problem;
  }
}

/// A series holds amounts under whatever name. Only beside a source may it hold the nodes' limits or costs.
void read_nodes(const py::list& nodes, io::NetworkDraft& draft, const Stop& stop) {
  std::vector<io::Table> tables;
  for (const py::handle table : nodes) {
    GivenTable given(table);
    if (table.attr("is_series").cast<bool>() && draft.options.source.empty() &&
        !io::has_amounts(given.header, draft.options)) {
      std::string& name = given.header.back();
      name = io::folded(name).find("demand") != std::string::npos ? "demand" : "supply";
    }
    tables.push_back(given.as_text(stop));
  }
  without_gil([&] { io::read_node_tables(tables, draft); });
}

void read_arcs(const py::object& arcs, io::NetworkDraft& draft, const Stop& stop) {
  io::Table table = GivenTable(arcs).as_text(stop);
  without_gil([&] { io::read_arc_table(std::move(table), draft); });
}

}  // namespace

StatedProblem from_files(const Call& call, const py::list& paths, const py::dict& options) {
  const std::vector<std::string> names = texts_of(paths);
  const std::vector<std::filesystem::path> files(names.begin(), names.end());
  return stated(call, options, [&](io::NetworkDraft& draft, const Stop& stop) {
    without_gil([&] { io::read_files(files, draft, stop); });
  });
}

StatedProblem from_arrays(const Call& call, const py::object& arcs, const py::list& nodes, int node_count,
                          const py::list& node_names, const py::dict& options) {
  return stated(call, options, [&](io::NetworkDraft& draft, const Stop& stop) {
    std::vector<std::string> names = texts_of(node_names);
    for (int node = count_of(names); node < node_count; ++node) names.push_back(std::to_string(node));
    draft.nodes = io::NodeIndex(node_count, 0, std::move(names));
    if (!take_plain_arcs(GivenTable(arcs), draft, stop)) read_arcs(arcs, draft, stop);
    read_nodes(nodes, draft, stop);
  });
}

StatedProblem from_tables(const Call& call, const py::object& arcs, const py::list& nodes,
                          const py::object& node_names, const py::dict& options) {
  return stated(call, options, [&](io::NetworkDraft& draft, const Stop& stop) {
    if (!node_names.is_none())
      draft.nodes = io::NodeIndex(static_cast<int>(py::len(node_names)), 0, texts_of(node_names));
    read_arcs(arcs, draft, stop);
    read_nodes(nodes, draft, stop);
  });
}

StatedProblem from_matrices(const Call& call, const py::list& matrices, const py::dict& options) {
  return stated(call, options, [&](io::NetworkDraft& draft, const Stop& stop) {
    std::vector<io::Table> tables;
    std::vector<std::string> objectives;
    for (const py::handle matrix : matrices) {
      tables.push_back(GivenTable(matrix).as_text(stop));
      objectives.push_back(io::composed(tables.back().name()));
    }
    without_gil([&] { io::read_matrices(std::move(tables), objectives, draft); });
  });
}

void write_problem(const StatedProblem& problem, const Call& call, const py::bytes& path) {
  problem.reduced.refuse_limits("a written network");
  without_gil([&, file = text_of(path)] {
    const RunOptions run{.stop = &call.stop_flag()};
    write_network(file, io::reduce(problem.reduced.statement(), run, io::Reduced::Costs::as_given).network());
  });
}

py::dict arrays_of(const Network& network) {
  std::vector<Int> arcs;
  std::vector<Int> costs;
  std::vector<Int> supplies(network.node_count());
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    arcs.insert(arcs.end(), {arc.tail, arc.head, arc.lower, arc.capacity});
    for (int k = 0; k < network.objective_count(); ++k) costs.push_back(network.cost(index, k));
  }
  for (int node = 0; node < network.node_count(); ++node) supplies[node] = network.supply(node);
  py::dict arrays;
  arrays["arcs"] = bytes_of(arcs);
  arrays["costs"] = bytes_of(costs);
  arrays["supplies"] = bytes_of(supplies);
  return arrays;
}

}  // namespace flowfront::python
