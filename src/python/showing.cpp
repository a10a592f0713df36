#include "python/showing.hpp"

#include "commands/report/report.hpp"
#include "commands/table/table.hpp"
#include "python/options.hpp"

namespace flowfront::python {
namespace {

template <class Show>
auto with_plans(const Call& call, const StatedProblem& problem, const py::object& result,
                const io::Arguments& arguments, Show show) {
  const Front* front = py::isinstance<Front>(result) ? result.cast<const Front*>() : nullptr;
  const std::filesystem::path path = front == nullptr ? text_of(result) : std::string();
  return without_gil([&] {
    const Stop stop(&call.stop_flag(), Stop::never);
    std::optional<io::TextInput> input;
    const io::Result given = front != nullptr
                                 ? io::Result{*front}
                                 : io::read_plans(input.emplace(path, "", stop), problem.reduced, call.log());
    io::PlanSource plans(problem.reduced, given,
                         {.threads = arguments.run.threads, .stop = &call.stop_flag(), .log = call.log()});
    return show(plans, io::ArcRows(problem.reduced, *call.kept_table()));
  });
}

/// None if a cell is text.
std::optional<io::Cells> numbers_in(const io::Cells& cells, io::Notation notation) {
  io::Cells numbers;
  for (const std::string& cell : cells) {
    std::optional<std::string> number = cell.empty() ? "nan" : io::plain_number(cell, notation);
    if (!number) return std::nullopt;
    numbers.push_back(std::move(*number));
  }
  return numbers;
}

}  // namespace

py::dict ask_table(const Call& call, const StatedProblem& problem, const py::object& result,
                   const py::dict& options) {
  const io::Arguments arguments = arguments_of("table", options);
  const io::Sheet sheet =
      with_plans(call, problem, result, arguments, [&](io::PlanSource& plans, const io::ArcRows& rows) {
        return io::table_of_plans(plans, rows, arguments.table);
      });
  py::list columns;
  py::list numeric;
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    io::Cells cells;
    for (const io::Cells& row : sheet.rows)
      cells.push_back(row[column].empty() && column >= sheet.given_columns ? "nan" : row[column]);
    const auto numbers = column < sheet.given_columns ? numbers_in(cells, sheet.dialect.notation()) : cells;
    columns.append(list_of(numbers.value_or(cells)));
    numeric.append(numbers.has_value());
  }
  py::dict fields;
  fields["header"] = list_of(sheet.header);
  fields["columns"] = columns;
  fields["numeric"] = numeric;
  fields["arcs"] = bytes_of(std::vector<Int>(sheet.arcs.begin(), sheet.arcs.end()));
  return fields;
}

void ask_report(const Call& call, const StatedProblem& problem, const py::object& result,
                const py::dict& options, const py::bytes& path) {
  const io::Arguments arguments = arguments_of("report", options);
  io::Output output(text_of(path));
  output.write(
      with_plans(call, problem, result, arguments, [&](io::PlanSource& plans, const io::ArcRows& rows) {
        return io::report_page(plans, rows, arguments.title);
      }));
  output.commit();
}

py::list facets_of(const Front& front, const Call& call) {
  const Stop stop(&call.stop_flag(), Stop::never);
  py::list all;
  for (const Facet& facet : without_gil([&] { return facets(front, stop); })) {
    py::list points;
    for (const std::size_t point : facet.points) points.append(point);
    all.append(py::make_tuple(list_of(facet.weights), facet.least, points));
  }
  return all;
}

py::list weights_of(const Front& front) {
  py::list all;
  for (std::size_t point = 0; point < front.size(); ++point) all.append(list_of(front.weights(point)));
  return all;
}

}  // namespace flowfront::python
