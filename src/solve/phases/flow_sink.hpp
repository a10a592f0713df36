#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "flowfront/front.hpp"

namespace flowfront {

/// Appends one flow to `out`. Runs on any thread of any rank.
using FlowEncoder = std::function<void(std::span<const Int> cost, const Flow& flow, std::string& out)>;
/// Every rank builds its own encoder, from the name of a format.
using EncoderFactory = std::function<FlowEncoder(const Network& network, const std::string& format)>;

/// Takes encoded flows on the calling thread of rank 0.
class FlowSink {
 public:
  virtual ~FlowSink() = default;
  /// Called once before any `write`, with what `mark` gave to the checkpoint being resumed, or with
  /// nothing on a fresh start. Whatever was written after that mark must be dropped.
  virtual void open(std::string_view mark) = 0;
  /// Takes whole flows. Returns false to stop the run.
  virtual bool write(std::string_view flows) = 0;
  /// Makes all that was written durable, and describes that position for a checkpoint.
  virtual std::string mark() = 0;
};

}  // namespace flowfront
