#pragma once

#include "cli/invocation.hpp"
#include "files/results/result_writer.hpp"

namespace flowfront::cli {

/// Writes a front as its pieces come, so that it may be larger than the memory.
class FrontOutput {
 public:
  /// Is shown each piece, and how many of its points were written.
  using See = std::function<void(const Front& piece, std::size_t points)>;

  /// `network` is the user's, and may be null. Keeps its references.
  FrontOutput(const Invocation& invocation, io::Output& output, Format format, const Network* network,
              See see)
      : invocation_(invocation),
        output_(output),
        format_(format),
        writer_(output.writer(), format, network, [this] { return is_overdue(); }),
        see_(std::move(see)) {}

  /// Writes what `ask` answers, or after a stop as much as there is time for. Returns whether that is
  /// complete.
  bool write(const std::function<Front(const RunContext&)>& ask);
  [[nodiscard]] std::size_t points() const { return writer_.points(); }

 private:
  [[nodiscard]] std::filesystem::path spill_folder() const;
  void expect(double points, const Front& sample) const;
  /// Throws `Interrupted` if there was no time for all of it.
  void take(const Front& piece);
  bool is_overdue();

  const Invocation& invocation_;
  io::Output& output_;
  Format format_;
  io::FrontWriter writer_;
  See see_;
  std::optional<double> stopped_at_;  ///< when the writer first saw the stop
};

}  // namespace flowfront::cli
