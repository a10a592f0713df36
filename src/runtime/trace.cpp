#include "runtime/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "runtime/policy.hpp"
#include "system/replacement.hpp"

namespace flowfront::runtime {
namespace {

/// Each rank is a process of the format, with its threads after its coordinator. The stages come first.
class TraceWriter {
 public:
  TraceWriter(const Trace& trace, const Descriptor& file) : trace_(trace), file_(file) {}

  void write() {
    text_ = R"({"displayTimeUnit":"ms","traceEvents":[)";
    text_ += R"({"ph":"M","pid":1,"tid":1,"name":"process_name","args":{"name":"run"}})";
    add_name("thread", 1, 1, "rounds");
    for (std::size_t index = 0; index < trace_.stages.size(); ++index) {
      const Trace::Stage& stage = trace_.stages[index];
      const double end = index + 1 < trace_.stages.size() ? trace_.stages[index + 1].start : trace_.end;
      add_span(1, 1, quoted(stage.name), stage.start, end, "");
    }
    // Perfetto takes a thread's number to be unique among all processes.
    int thread = 1;
    for (int rank = 0; rank < count_of(trace_.ranks); ++rank) {
      const Trace::Rank& own = trace_.ranks[rank];
      const int process = ++thread;
      add_name("process", process, thread, fmt::format("rank {}", rank));
      add_timeline(process, thread, "coordinator", own.coordinator, own.clock_lag);
      for (int index = 0; index < count_of(own.threads); ++index)
        add_timeline(process, ++thread, fmt::format("worker {}", index), own.threads[index], own.clock_lag);
    }
    write_all(file_, text_ + "\n]}\n");
  }

 private:
  static std::string quoted(const std::string& text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }

  void add_name(std::string_view kind, int process, int thread, const std::string& name) {
    text_ += ",\n";
    text_ += fmt::format(R"({{"ph":"M","pid":{},"tid":{},"name":"{}_name","args":{{"name":{}}}}})", process,
                         thread, kind, quoted(name));
  }

  // Both ends are rounded to whole microseconds, so that neighbours never overlap.
  void add_span(int process, int thread, std::string_view name, double start, double end,
                std::string_view more) {
    const auto tick = [this](double time) { return std::llround(1e6 * std::max(time - trace_.start, 0.0)); };
    text_ += ",\n";
    text_ += fmt::format(R"({{"ph":"X","pid":{},"tid":{},"ts":{},"dur":{},"name":{}{}}})", process, thread,
                         tick(start), tick(end) - tick(start), name, more);
  }

  void add_timeline(int process, int thread, const std::string& name, const Timeline& timeline, double lag) {
    add_name("thread", process, thread, name);
    std::vector<std::string> names(timeline.names().size());
    std::ranges::transform(timeline.names(), names.begin(), quoted);
    for (const Timeline::Span& span : timeline.spans()) {
      const double share = span.end > span.start ? span.busy / (span.end - span.start) : 1;
      add_span(process, thread, names.at(span.name), span.start + lag, span.end + lag,
               fmt::format(R"(,"args":{{"busy":{:.3f}}})", share));
    }
    write_all(file_, std::exchange(text_, {}));
  }

  const Trace& trace_;
  const Descriptor& file_;
  std::string text_;
};

/// Without a trace, it only tries whether the file could be made.
void replace_trace_file(const std::filesystem::path& path, const Trace* trace) {
  const auto fail = [&](std::string_view reason) {
    throw Error(Error::Cause::system, fmt::format("cannot write {}: {}", path.string(), reason));
  };
  try {
    const std::filesystem::path target = link_target(path);
    if (path == "-" || names_open_file(target) || (exists(target) && !is_regular_file(target)))
      fail("a trace needs an ordinary file");
    Replacement next(target);
    if (trace == nullptr) return;
    TraceWriter(*trace, next.file()).write();
    next.commit();
  } catch (const std::system_error& error) {
    fail(error.code().message());
  }
}

}  // namespace

void Timeline::add(std::string_view name, double start, double end) {
  if (!is_kept()) return;
  const int index = static_cast<int>(std::ranges::find(names_, name) - names_.begin());
  if (index == count_of(names_)) names_.emplace_back(name);
  append({index, start, end, end - start});
  while (count_of(spans_) > most_spans_) {
    grain_ *= 1.5;
    for (const Span& span : std::exchange(spans_, {})) append(span);
  }
}

void Timeline::append(const Span& span) {
  Span* const last = spans_.empty() ? nullptr : &spans_.back();
  const bool joins = last != nullptr && span.start - last->end <= grain_ &&
                     (span.name == last->name || std::min(span.busy, last->busy) <= grain_);
  if (!joins) return spans_.push_back(span);
  *last = {span.busy > last->busy ? span.name : last->name, last->start, span.end, last->busy + span.busy};
}

void Trace::begin_stage(std::string_view name, double time) {
  name = name.substr(0, longest_stage_name);
  if (!stages.empty() && stages.back().name == name) return;
  if (count_of(stages) == most_stages_in_trace) {
    for (std::size_t kept = 1; kept < stages.size() / 2; ++kept) stages[kept] = std::move(stages[2 * kept]);
    stages.resize(stages.size() / 2);
  }
  stages.push_back({std::string(name), time});
}

void check_trace_file(const std::filesystem::path& path) { replace_trace_file(path, nullptr); }

void write_trace(const Trace& trace, const std::filesystem::path& path) { replace_trace_file(path, &trace); }

}  // namespace flowfront::runtime
