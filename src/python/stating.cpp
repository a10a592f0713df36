#include "python/stating.hpp"

#include "files/formats/network_reader.hpp"
#include "python/options.hpp"
#include "python/plain_arcs.hpp"
#include "python/tables.hpp"

namespace flowfront::python {
namespace {

ReadOptions read_options(const Call& call, const py::dict& keywords) {
  // All commands that read a network state it alike.
  ReadOptions options = arguments_of("convert", keywords).read;
  options.log = call.log();
  return options;
}

StatedProblem finish(io::NetworkDraft draft, const Stop& stop) {
  const ReadOptions& options = draft.options;
  const int matrix_rows = options.matrix ? draft.nodes.size() : 0;
  return {io::Reduced(io::build(std::move(draft), stop), options.log, stop), matrix_rows};
}

/// Without a table of arcs, the draft has them already.
StatedProblem finish_tables(io::NetworkDraft draft, std::optional<io::Table> arcs, const py::object& nodes,
                            const Stop& stop) {
  std::optional<io::Table> node_table;
  if (!nodes.is_none()) node_table.emplace(GivenTable(nodes).as_text(stop));
  return without_gil([&] {
    if (arcs) io::read_arc_table(std::move(*arcs), draft);
    if (node_table && !io::settles_supplies(node_table->header(), draft.options)) {
      node_table->fail_header(
          R"(there is no "demand" or "supply"; give one of them, or --source and --target)");
    }
    if (node_table) io::read_node_table(std::move(*node_table), draft);
    return finish(std::move(draft), stop);
  });
}

}  // namespace

StatedProblem from_files(const Call& call, const py::list& paths, const py::dict& options) {
  const ReadOptions read = read_options(call, options);
  const std::vector<std::string> names = texts_of(paths);
  const std::vector<std::filesystem::path> files(names.begin(), names.end());
  const Stop stop(&call.stop_flag(), Stop::never);
  return without_gil([&] { return finish(io::read_draft(files, read, stop), stop); });
}

StatedProblem from_arrays(const Call& call, const py::object& arcs, const py::object& nodes, int node_count,
                          const py::dict& options) {
  const ReadOptions read = read_options(call, options);
  const Stop stop(&call.stop_flag(), Stop::never);
  io::NetworkDraft draft(read);
  std::vector<std::string> names(node_count);
  for (int node = 0; node < node_count; ++node) names[node] = std::to_string(node);
  draft.nodes = io::NodeIndex(node_count, 0, std::move(names));
  std::optional<io::Table> arc_table;
  if (!take_plain_arcs(GivenTable(arcs), draft, stop)) arc_table.emplace(GivenTable(arcs).as_text(stop));
  return finish_tables(std::move(draft), std::move(arc_table), nodes, stop);
}

StatedProblem from_tables(const Call& call, const py::object& arcs, const py::object& nodes,
                          const py::object& node_names, const py::dict& options) {
  const ReadOptions read = read_options(call, options);
  const Stop stop(&call.stop_flag(), Stop::never);
  io::NetworkDraft draft(read);
  if (!node_names.is_none()) {
    std::vector<std::string> names = texts_of(node_names);
    const int count = count_of(names);
    draft.nodes = io::NodeIndex(count, 0, std::move(names));
  }
  return finish_tables(std::move(draft), GivenTable(arcs).as_text(stop), nodes, stop);
}

StatedProblem from_matrices(const Call& call, const py::list& matrices, const py::dict& options) {
  ReadOptions read = read_options(call, options);
  read.matrix = true;
  const Stop stop(&call.stop_flag(), Stop::never);
  std::vector<io::Table> tables;
  std::vector<std::string> objectives;
  for (const py::handle matrix : matrices) {
    tables.push_back(GivenTable(matrix).as_text(stop));
    objectives.push_back(io::composed(tables.back().name()));
  }
  return without_gil([&] {
    io::NetworkDraft draft(read);
    io::read_matrices(std::move(tables), objectives, nullptr, draft);
    return finish(std::move(draft), stop);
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
