#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/invocation.hpp"
#include "files/results/result_writer.hpp"
#include "files/results/spool.hpp"
#include "solve/questions.hpp"

namespace flowfront::cli {

/// The `EncoderFactory` of every rank.
FlowEncoder flow_encoder(const Network& network, const std::string& format);
/// What tells it how to write. That is "csv" or "json", and then whatever the solver's network does not show.
std::string listing_format(const io::Reduced& reduced, Format format);

/// Where `flows` writes: straight to the output, or to a spool if a checkpoint has to match it.
class ListingSink final : public FlowSink {
 public:
  /// A stop while the output of an earlier run was being checked. That output is as it was.
  struct NotResumed {};

  /// Without a problem, for a run that was stopped while it was reading.
  ListingSink(const Invocation& invocation, const io::Reduced* reduced, Format format);
  ~ListingSink() override;

  void open(std::string_view mark) override;
  bool write(std::string_view flows) override;
  std::string mark() override;
  /// Ends the listing and publishes it, and returns whether that was as complete. Throws `ClosedPipe` if that
  /// is what stopped the run.
  bool finish(bool complete);

 private:
  void put(std::string_view text);

  const Invocation& invocation_;
  io::FlowListing listing_;
  std::optional<io::Output> output_;
  std::optional<io::Spool> spool_;
  bool opened_ = false;
  bool has_rows_ = false;
  bool pipe_closed_ = false;
};

}  // namespace flowfront::cli
