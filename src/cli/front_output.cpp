#include "cli/front_output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "model/messages.hpp"
#include "system/plain_files.hpp"

namespace flowfront::cli {
namespace {

std::string size_text(double bytes) {
  constexpr std::array units{"MiB", "GiB", "TiB", "PiB", "EiB"};
  std::size_t unit = 0;
  for (bytes /= 1 << 20; bytes >= 1000 && unit + 1 < units.size(); bytes /= 1024) ++unit;
  return fmt::format("{:.1f} {}", bytes, units[unit]);
}

}  // namespace

// A temporary folder is often in memory itself, so it is the last choice.
std::filesystem::path FrontOutput::spill_folder() const {
  const io::Destination& destination = output_.destination();
  const std::filesystem::path& beside =
      destination.is_file ? destination.target : invocation_.arguments().run.checkpoint;
  std::error_code error;
  if (!beside.empty()) return std::filesystem::absolute(beside, error).parent_path();
  const char* const named = std::getenv("TMPDIR");
  if (named == nullptr || *named == '\0') return "/tmp";
  try {
    nameless_file_in(named);
    return named;
  } catch (const std::system_error& fault) {
    refuse_input(
        "TMPDIR is {}, which cannot take the points that do not fit "
        "into memory: {}; name another folder, or give -o FILE",
        named, fault.code().message());
  }
}

// SLURM kills half a minute after SIGTERM. Only a time limit without a checkpoint leaves longer for the
// writing, since nothing else holds the points and nobody is about to kill the run.
bool FrontOutput::is_overdue() {
  constexpr double least_seconds = 1;
  constexpr double most_seconds = 20;
  if (!invocation_.stop().requested()) return false;
  const double now = invocation_.elapsed();
  if (!stopped_at_) stopped_at_ = now;
  const bool has_time = !invocation_.is_signalled() && invocation_.arguments().run.checkpoint.empty();
  const double grace = has_time ? *stopped_at_ : std::min(*stopped_at_ / 10, most_seconds);
  return now > *stopped_at_ + std::max(grace, least_seconds);
}

void FrontOutput::take(const Front& piece) {
  const std::size_t points = writer_.add(piece);
  see_(piece, points);
  if (points < piece.size()) throw Interrupted();
}

void FrontOutput::expect(double points, const Front& sample) const {
  double sample_bytes = 0;
  io::FrontWriter counter([&](std::string_view text) { sample_bytes += static_cast<double>(text.size()); },
                          format_, nullptr);
  counter.add(Front(sample.objectives(), sample.set()));
  sample_bytes = 0;
  counter.add(sample);
  const double bytes = points * sample_bytes / static_cast<double>(sample.size());
  const std::string need =
      fmt::format("at least {:.0f} points, which take about {}{}", points, size_text(bytes),
                  invocation_.arguments().with_flows ? " without their flows" : "");
  const std::optional<double> room = output_.destination().free_bytes();
  if (room && bytes > *room)
    refuse_input(
        "too large: the answer has {}, and the disk of {} has {} free; ask for less with "
        "--set extreme, --within or --budget",
        need, output_.name(), size_text(*room));
  invocation_.log("the answer has " + need);
}

bool FrontOutput::write(const std::function<Front(const RunContext&)>& ask) {
  // On a terminal, a table of limits would push the points off the screen.
  constexpr std::size_t most_limits_on_screen = 20;
  if (output_.destination().target.empty() && ::isatty(STDOUT_FILENO) != 0)
    writer_.name_limits_up_to(most_limits_on_screen);
  RunContext context = invocation_.context();
  context.overflow = {.folder = spill_folder(),
                      .expect = [this](double points, const Front& sample) { expect(points, sample); },
                      .take = [this](const Front& piece) { take(piece); }};
  try {
    take(ask(context));
  } catch (const Interrupted&) {
    if (!stopped_at_) throw;
    invocation_.log("stopped while writing, so only the first points are there");
  }
  writer_.finish();
  output_.commit();
  return writer_.is_complete();
}

}  // namespace flowfront::cli
