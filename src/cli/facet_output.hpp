#pragma once

#include "cli/invocation.hpp"
#include "files/text/output.hpp"

namespace flowfront::cli {

/// What --facets writes. It keeps the extreme points of a front that comes in pieces.
class FacetOutput {
 public:
  /// Throws `Error` if the path cannot be written.
  explicit FacetOutput(const std::filesystem::path& path) : output_(path) {}

  void add(const Front& piece);
  /// After the last piece. Returns false if the front is partial or a stop comes, and the file then says so.
  bool finish(bool has_whole_front, const Stop& stop);

 private:
  io::Output output_;
  std::optional<Front> extreme_;
  std::vector<std::size_t> places_;  ///< of those in the whole front
  std::size_t points_ = 0;
};

}  // namespace flowfront::cli
