#pragma once

#include "cli/invocation.hpp"
#include "files/results/result_writer.hpp"

namespace flowfront::cli {

/// Writes a front as its pieces come, so that it may be larger than the memory.
class FrontOutput {
 public:
  /// `network` is the user's, and may be null. Keeps its references. `see` is shown each piece.
  FrontOutput(const Invocation& invocation, io::Output& output, Format format, const Network* network,
              std::function<void(const Front&)> see)
      : invocation_(invocation),
        output_(output),
        format_(format),
        writer_(output.writer(), format, network),
        see_(std::move(see)) {}

  /// The invocation's, with the pieces coming here.
  Session session();
  /// Returns the number of all points.
  std::size_t finish(const Front& last_piece);

 private:
  void expect(double points, const Front& sample) const;

  const Invocation& invocation_;
  io::Output& output_;
  Format format_;
  io::FrontWriter writer_;
  std::function<void(const Front&)> see_;
};

}  // namespace flowfront::cli
