#include "python/questions.hpp"

#include "commands/answers/run_report.hpp"
#include "commands/answers/stated_questions.hpp"
#include "files/results/result_limits.hpp"
#include "python/options.hpp"

namespace flowfront::python {
namespace {

FlowsOptions flows_options(const Call& call, const py::dict& options) {
  const io::Arguments arguments = arguments_of("flows", options);
  return io::flows_options(arguments, call.run_options(arguments.run));
}

py::list messages_of(const std::vector<std::string>& lines) {
  py::list messages;
  for (const std::string& line : lines) messages.append(message_of(line));
  return messages;
}

py::dict dict_of(const std::vector<std::pair<std::string, std::string>>& pairs) {
  py::dict values;
  for (const auto& [name, value] : pairs) values[str_of(name)] = str_of(value);
  return values;
}

template <class Ask>
py::tuple with_statistics(RunOptions run, Ask ask) {
  io::RunReport report{FLOWFRONT_VERSION};
  run.statistics = &report.statistics;
  const double start = clock_seconds();
  Front front = without_gil([&] { return ask(run); });
  report.total_seconds = clock_seconds() - start;
  report.cpu_seconds = report.statistics.solve_cpu_seconds;
  report.complete = front.complete();
  report.count_points(front, front.size());
  return py::make_tuple(std::move(front), report.json());
}

void append_word(Int value, std::string& out) {
  out.append(reinterpret_cast<const char*>(&value), sizeof(value));
}

void append_record(std::span<const Int> cost, const Flow& flow, std::string& out) {
  for (const Int value : cost) append_word(value, out);
  append_word(count_of(flow), out);
  for (const ArcFlow& entry : flow) {
    append_word(entry.arc, out);
    append_word(entry.amount, out);
  }
}

class BatchSink final : public FlowSink {
 public:
  explicit BatchSink(const py::function& take) : take_(take) {}

  void open(std::string_view /*mark*/) override {}
  std::string mark() override { return {}; }
  bool write(std::string_view flows) override {
    if (flows.empty()) return true;
    const py::gil_scoped_acquire gil;
    return take_(py::bytes(flows.data(), flows.size())).cast<bool>();
  }

 private:
  const py::function& take_;
};

}  // namespace

py::tuple ask_front(const Call& call, const StatedProblem& problem, const py::dict& options) {
  const io::Arguments arguments = arguments_of("solve", options);
  return with_statistics(call.run_options(arguments.run), [&](const RunOptions& run) {
    return io::solve(problem.reduced, io::solve_options(arguments, problem.reduced, run));
  });
}

py::tuple ask_costs(const Call& call, const StatedProblem& problem, const py::dict& options) {
  const io::Arguments arguments = arguments_of("costs", options);
  return with_statistics(call.run_options(arguments.run), [&](const RunOptions& run) {
    return io::answer_costs(arguments, problem.reduced, run);
  });
}

py::tuple ask_count(const Call& call, const StatedProblem& problem, const py::dict& options) {
  const FlowsOptions flows = flows_options(call, options);
  const FlowCount count = without_gil([&] { return io::count_flows(problem.reduced, flows); });
  return py::make_tuple(count.digits, count.complete);
}

bool ask_flows(const Call& call, const StatedProblem& problem, const py::dict& options,
               const py::function& take) {
  const FlowsOptions flows = flows_options(call, options);
  BatchSink sink(take);
  const EncoderFactory encoders = [](const Network&, const std::string&) {
    return FlowEncoder(append_record);
  };
  return without_gil([&] {
    return io::stream_flows(problem.reduced, flows, {"records", encoders, &sink}, {});
  });
}

bool ask_points(const Call& call, const StatedProblem& problem, const py::dict& options,
                const py::function& take) {
  constexpr std::size_t bytes_in_batch = 1 << 15;
  const io::Arguments arguments = arguments_of("solve", options);
  const SolveOptions solve = io::solve_options(arguments, problem.reduced, call.run_options(arguments.run));
  BatchSink sink(take);
  std::string records;
  const auto flush = [&] { return sink.write(std::exchange(records, {})); };
  const auto visit = [&](std::span<const Int> cost, Kind kind) {
    for (const Int value : cost) append_word(value, records);
    append_word(static_cast<Int>(kind), records);
    return records.size() < bytes_in_batch || flush();
  };
  return without_gil([&] {
    return io::solve(problem.reduced, solve, {.visit_point = visit, .flush_points = flush}).complete();
  });
}

py::dict limits_of(const Call& call, const py::object& result) {
  ReadOptions options;
  if (py::isinstance<Front>(result)) {
    io::state_limits(result.cast<const Front&>().selection().limits, options);
  } else {
    const Stop stop(&call.stop_flag(), Stop::never);
    without_gil([&, path = text_of(result)] { io::state_limits(io::recorded_limits(path, stop), options); });
  }
  return py::dict(py::arg("at_most") = dict_of(options.at_most),
                  py::arg("at_least") = dict_of(options.at_least));
}

py::dict ask_verdict(const Call& call, const StatedProblem& problem, const py::object& result,
                     const py::dict& options) {
  const io::Arguments arguments = arguments_of("verify", options);
  const io::Reduced& reduced = problem.reduced;
  const Stop stop(&call.stop_flag(), clock_seconds() + arguments.run.time_limit.value_or(Stop::never));
  const io::VerifyOptions verify = io::verify_options(arguments, reduced, call.log());
  const Front* front = py::isinstance<Front>(result) ? result.cast<const Front*>() : nullptr;
  const std::filesystem::path path = front == nullptr ? text_of(result) : std::string();
  const io::Verdict verdict = without_gil([&] {
    if (front != nullptr) return io::verify(reduced.network(), *front, stop, verify);
    io::TextInput input(path, {}, stop);
    return io::verify(reduced.network(), input, verify);
  });
  py::dict fields;
  fields["certified"] = messages_of(verdict.certified);
  fields["uncertified"] = messages_of(verdict.uncertified);
  fields["faults"] = messages_of(verdict.faults);
  fields["stopped"] = verdict.stopped;
  fields["report"] = message_of(verdict.report());
  return fields;
}

}  // namespace flowfront::python
