#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "model/flow_encoder.hpp"

namespace flowfront {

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
