#include "cli/front_output.hpp"

#include <fmt/format.h>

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
Session FrontOutput::session() {
  const io::Destination& destination = output_.destination();
  const std::filesystem::path& beside =
      destination.is_file ? destination.target : invocation_.arguments().run.checkpoint;
  std::error_code ignored;
  Session session = invocation_.session();
  session.overflow = {.folder = beside.empty() ? std::filesystem::temp_directory_path(ignored)
                                               : std::filesystem::absolute(beside, ignored).parent_path(),
                      .expect = [this](double points, const Front& sample) { expect(points, sample); },
                      .take =
                          [this](const Front& piece) {
                            see_(piece);
                            writer_.add(piece);
                          }};
  return session;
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
  if (room && bytes > *room) {
    throw Error(Error::Cause::input,
                fmt::format("too large: the answer has {}, and the disk of {} has {} free; ask for less with "
                            "--set extreme, --within or --budget",
                            need, output_.name(), size_text(*room)));
  }
  invocation_.log("the answer has " + need);
}

std::size_t FrontOutput::finish(const Front& last_piece) {
  see_(last_piece);
  writer_.finish(last_piece);
  output_.commit();
  return writer_.points();
}

}  // namespace flowfront::cli
