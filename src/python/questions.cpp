#include "python/questions.hpp"

#include <fmt/format.h>

#include "commands/answers/stated_questions.hpp"
#include "commands/verify/verify.hpp"
#include "files/columns/objective_names.hpp"
#include "files/results/selection_options.hpp"
#include "files/text/text.hpp"
#include "flowfront/error.hpp"

namespace flowfront::python {
namespace {

template <class Value>
std::optional<Value> choice(const Keywords& given, const char* keyword,
                            std::initializer_list<Value> choices) {
  const std::optional<std::string> wanted = given.text_if_given(keyword);
  if (!wanted) return std::nullopt;
  std::string names;
  for (const Value value : choices) {
    if (name(value) == *wanted) return value;
    names += (names.empty() ? "" : ", ") + io::in_quotes(name(value));
  }
  throw Error(Error::Cause::input,
              fmt::format("{}: {} is none of {}", keyword, io::in_quotes(*wanted), names));
}

std::optional<Set> chosen_set(const Keywords& given) {
  return choice(given, "set", {Set::extreme, Set::supported, Set::nondominated});
}

RunOptions run_options(const Call& call, const Keywords& given) {
  RunOptions run{.threads = given.number<int>("threads").value_or(0),
                 .time_limit = given.number<double>("time_limit"),
                 .stop = &call.stop_flag(),
                 .checkpoint = given.text("checkpoint"),
                 .log = call.log()};
  run.checkpoint_every = given.number<double>("checkpoint_every").value_or(run.checkpoint_every);
  return run;
}

FlowsOptions flows_options(const Call& call, const Keywords& given) {
  return {
      .method = choice(given, "method", {Method::automatic, Method::all_flows}).value_or(Method::automatic),
      .presolve = !given.flag("no_presolve"),
      .run = run_options(call, given)};
}

void append_record(std::span<const Int> cost, const Flow& flow, std::string& out) {
  const auto put = [&out](Int value) { out.append(reinterpret_cast<const char*>(&value), sizeof(value)); };
  for (const Int value : cost) put(value);
  put(count_of(flow));
  for (const ArcFlow& entry : flow) {
    put(entry.arc);
    put(entry.amount);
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

Front ask_front(const Call& call, const StatedProblem& problem, const py::dict& options) {
  const Keywords given(options);
  const io::SelectionOptions selection{.budgets = text_pairs_of(given.get("budget", py::list())),
                                       .best = given.text_if_given("best"),
                                       .within = given.text_if_given("within")};
  const Set set = chosen_set(given).value_or(Set::supported);
  const auto methods = {Method::automatic, Method::all_flows, Method::distinct_cost, Method::epsilon,
                        Method::compact_epsilon};
  const SolveOptions solve{.set = selection.best ? Set::nondominated : set,
                           .method = choice(given, "method", methods).value_or(Method::automatic),
                           .presolve = !given.flag("no_presolve"),
                           .with_flows = given.flag("with_flows"),
                           .run = run_options(call, given),
                           .selection = io::selection_of(selection, problem.reduced.network().objectives())};
  return without_gil([&] { return io::solve(problem.reduced, solve); });
}

Front ask_costs(const Call& call, const StatedProblem& problem, const py::dict& options) {
  const Keywords given(options);
  const std::optional<std::string> objective = given.text_if_given("objective");
  const std::optional<std::string> exact = given.text_if_given("exact");
  const CostsOptions costs{
      .objective = objective ? io::find_objective(problem.reduced.network().objectives(), *objective) : 0,
      .best = given.number<Int>("best"),
      .with_flows = given.flag("with_flows"),
      .run = run_options(call, given)};
  return without_gil([&] {
    return exact ? io::exact_cost(problem.reduced, io::exact_value(*exact), costs)
                 : io::distinct_costs(problem.reduced, costs);
  });
}

py::tuple ask_count(const Call& call, const StatedProblem& problem, const py::dict& options) {
  const FlowsOptions flows = flows_options(call, Keywords(options));
  const FlowCount count = without_gil([&] { return io::count_flows(problem.reduced, flows); });
  return py::make_tuple(count.digits, count.complete);
}

bool ask_flows(const Call& call, const StatedProblem& problem, const py::dict& options,
               const py::function& take) {
  const FlowsOptions flows = flows_options(call, Keywords(options));
  BatchSink sink(take);
  const EncoderFactory encoders = [](const Network&, const std::string&) {
    return FlowEncoder(append_record);
  };
  return without_gil([&] {
    return io::stream_flows(problem.reduced, flows, {"records", encoders, &sink}, {});
  });
}

py::dict ask_verdict(const Call& call, const StatedProblem& problem, const py::object& result,
                     const py::dict& options) {
  const Keywords given(options);
  const io::Reduced& reduced = problem.reduced;
  const std::optional<double> time_limit = given.number<double>("time_limit");
  const Stop stop(&call.stop_flag(), time_limit ? clock_seconds() + *time_limit : Stop::never);
  const io::VerifyOptions verify{
      .threads = given.number<int>("threads").value_or(0),
      .work = time_limit ? unlimited : io::VerifyOptions::default_work,
      .set = chosen_set(given),
      .log = call.log(),
      .flows = {.take_in = [&reduced](Flow& flow) { return reduced.take_in(flow); },
                .give_out = reduced.map(),
                .amount_decimals = reduced.statement().lot.decimals}};
  const Front* front = py::isinstance<Front>(result) ? result.cast<const Front*>() : nullptr;
  const std::filesystem::path path = front == nullptr ? text_of(result) : std::string();
  const io::Verdict verdict = without_gil([&] {
    if (front != nullptr) return io::verify(reduced.network(), *front, stop, verify);
    io::TextInput input(path, {}, stop);
    return io::verify(reduced.network(), input, verify);
  });
  py::dict fields;
  fields["certified"] = list_of(verdict.certified);
  fields["uncertified"] = list_of(verdict.uncertified);
  fields["faults"] = list_of(verdict.faults);
  fields["stopped"] = verdict.stopped;
  fields["report"] = str_of(verdict.report());
  return fields;
}

}  // namespace flowfront::python
