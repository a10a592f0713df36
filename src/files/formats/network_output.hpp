#pragma once

#include <optional>

#include "files/text/output.hpp"
#include "flowfront/network.hpp"

namespace flowfront::io {

/// The file that a network is written to, or for CSV its two files. It checks its paths before any work is
/// done.
class NetworkOutput {
 public:
  /// `format` is an extension in lower case, without its dot. One that is not known stands for DIMACS.
  NetworkOutput(const std::filesystem::path& path, std::string format);

  [[nodiscard]] bool has_known_format() const;
  /// Empty unless the supplies have a file of their own.
  [[nodiscard]] const std::filesystem::path& supplies_path() const { return supplies_path_; }
  void write(const Network& network, std::string_view title = {});

 private:
  std::string format_;
  Output output_;
  std::filesystem::path supplies_path_;
  std::optional<Output> supplies_;
};

}  // namespace flowfront::io
