#include "python/stating.hpp"

#include <fmt/format.h>

#include <memory>

#include "flowfront/error.hpp"
#include "formats/network_reader.hpp"

namespace flowfront::python {
namespace {

/// A list of any values, or a contiguous array of 64-bit integers or floats, in which NaN is an empty cell.
class CellSource {
 public:
  explicit CellSource(py::handle column) : rows_(py::len(column)) {
    if (py::isinstance<py::list>(column)) {
      values_ = py::reinterpret_borrow<py::list>(column);
      return;
    }
    numbers_ = py::reinterpret_borrow<py::buffer>(column).request();
    holds_floats_ = numbers_.format == "d";
    const bool is_contiguous = numbers_.ndim == 1 && (rows_ < 2 || numbers_.strides[0] == sizeof(Int));
    if (!is_contiguous || numbers_.itemsize != sizeof(Int))
      throw py::type_error("a column is no plain array");
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  void add_cell(std::size_t row, io::Table& table) const {
    if (numbers_.ptr == nullptr) {
      table.add_cell(io::trimmed(io::repaired(text_of(values_[row]))));
    } else if (holds_floats_) {
      const double value = static_cast<const double*>(numbers_.ptr)[row];
      table.add_cell(std::isnan(value) ? std::string() : text_of(value));
    } else {
      const fmt::format_int digits(static_cast<const Int*>(numbers_.ptr)[row]);
      table.add_cell({digits.data(), digits.size()});
    }
  }

 private:
  std::size_t rows_;
  py::list values_;
  py::buffer_info numbers_;
  bool holds_floats_ = false;
};

/// Rows go by their labels if they have any, and else by their indices.
io::Locate locate_in(py::handle table) {
  const py::object labels = table.attr("row_labels");
  const auto texts = std::make_shared<const std::vector<std::string>>(
      labels.is_none() ? std::vector<std::string>() : texts_of(labels));
  return [row_word = text_of(table.attr("row_word")), texts](std::size_t row) {
    return row < texts->size() ? fmt::format("{} {}", row_word, io::printable((*texts)[row]))
                               : fmt::format("{} {}", row_word, row);
  };
}

io::Table table_of(py::handle given, const Stop& stop) {
  io::Cells header;
  for (const std::string& name : texts_of(given.attr("header"))) header.emplace_back(io::trimmed(name));
  std::vector<CellSource> columns;
  for (const py::handle column : given.attr("columns")) columns.emplace_back(column);
  const std::size_t rows = columns.empty() ? 0 : columns[0].rows();
  const auto is_whole = [rows](const CellSource& column) { return column.rows() == rows; };
  if (columns.size() != header.size() || !std::all_of(columns.begin(), columns.end(), is_whole)) {
    throw py::value_error("the columns do not make a table");
  }
  io::Table table(text_of(given.attr("name")), std::move(header), 0, stop);
  table.set_locate(locate_in(given));
  for (std::size_t row = 0; row < rows; ++row) {
    constexpr std::size_t rows_between_pauses = 1 << 16;
    // The thread that hears Ctrl-C needs the GIL.
    if (row % rows_between_pauses == rows_between_pauses - 1) without_gil([&] { stop.check(); });
    for (const CellSource& column : columns) column.add_cell(row, table);
    table.end_row();
  }
  return table;
}

ReadOptions read_options(const Call& call, const Keywords& given) {
  ReadOptions options{.supplies = given.text("supplies"),
                      .objectives = texts_of(given.get("objectives", py::list())),
                      .maximize = texts_of(given.get("maximize", py::list())),
                      .encoding = given.text("encoding"),
                      .log = call.log(),
                      .columns = text_pairs_of(given.get("column", py::list())),
                      .source = given.text("source"),
                      .target = given.text("target"),
                      .amount = given.text("amount"),
                      .allow_surplus = given.flag("allow_surplus"),
                      .allow_shortage = given.flag("allow_shortage"),
                      .undirected = given.flag("undirected"),
                      .matrix = given.flag("matrix"),
                      .lot = given.text("lot"),
                      .decimals = given.number<int>("decimals")};
  if (const auto mark = given.text_if_given("decimal_mark"))
    options.decimal_mark = mark == "comma" ? ',' : '.';
  return options;
}

StatedProblem finish(io::NetworkDraft draft, const Stop& stop) {
  const ReadOptions& options = draft.options;
  const int matrix_rows = options.matrix ? draft.nodes.size() : 0;
  return {io::Reduced(io::build(std::move(draft), stop), options.log, stop), matrix_rows};
}

}  // namespace

StatedProblem from_files(const Call& call, const py::list& paths, const py::dict& options) {
  const ReadOptions read = read_options(call, Keywords(options));
  const std::vector<std::string> names = texts_of(paths);
  const std::vector<std::filesystem::path> files(names.begin(), names.end());
  const Stop stop(&call.stop_flag(), Stop::never);
  return without_gil([&] { return finish(io::read_draft(files, read, stop), stop); });
}

StatedProblem from_tables(const Call& call, const py::object& arcs, const py::object& nodes,
                          const py::object& node_names, const py::dict& options) {
  const ReadOptions read = read_options(call, Keywords(options));
  const Stop stop(&call.stop_flag(), Stop::never);
  io::NetworkDraft draft(read);
  if (!node_names.is_none()) {
    std::vector<std::string> names = texts_of(node_names);
    const int count = count_of(names);
    draft.nodes = io::NodeIndex(count, 0, std::move(names));
  }
  io::Table arc_table = table_of(arcs, stop);
  std::optional<io::Table> node_table;
  if (!nodes.is_none()) node_table.emplace(table_of(nodes, stop));
  return without_gil([&] {
    io::read_arc_table(std::move(arc_table), draft);
    if (node_table && !io::settles_supplies(node_table->header(), read)) {
      node_table->fail_header(
          R"(there is no "demand" or "supply"; give one of them, or --source and --target)");
    }
    if (node_table) io::read_node_table(std::move(*node_table), draft);
    return finish(std::move(draft), stop);
  });
}

StatedProblem from_matrices(const Call& call, const py::list& matrices, const py::dict& options) {
  ReadOptions read = read_options(call, Keywords(options));
  read.matrix = true;
  const Stop stop(&call.stop_flag(), Stop::never);
  std::vector<io::Table> tables;
  std::vector<std::string> objectives;
  for (const py::handle matrix : matrices) {
    tables.push_back(table_of(matrix, stop));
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
  std::vector<Int> supplies;
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    arcs.insert(arcs.end(), {arc.tail, arc.head, arc.lower, arc.capacity});
    for (int k = 0; k < network.objective_count(); ++k) costs.push_back(network.cost(index, k));
  }
  for (int node = 0; node < network.node_count(); ++node) supplies.push_back(network.supply(node));
  py::dict arrays;
  arrays["arcs"] = bytes_of(arcs);
  arrays["costs"] = bytes_of(costs);
  arrays["supplies"] = bytes_of(supplies);
  return arrays;
}

}  // namespace flowfront::python
