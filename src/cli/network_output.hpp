#pragma once

#include <fmt/format.h>

#include <optional>

#include "cli/invocation.hpp"
#include "files/formats/network_writer.hpp"
#include "files/text/output.hpp"
#include "flowfront/error.hpp"

namespace flowfront::cli {

/// Where generate and convert write. It checks its paths before they do their work.
class NetworkOutput {
 public:
  explicit NetworkOutput(const Invocation& invocation)
      : invocation_(invocation), format_(invocation.output_format()), output_(invocation.arguments().output) {
    std::filesystem::path supplies;
    if (format_ == "csv") {
      supplies = invocation.arguments().output;
      if (!io::Destination(supplies).is_file) {
        throw Error(Error::Cause::input, "a network in CSV is two files, so it needs -o FILE");
      }
      supplies_.emplace(supplies.replace_extension(".supplies.csv"));
    }
    invocation.require_distinct_files(supplies);
  }

  [[nodiscard]] bool has_known_format() const {
    return format_.empty() || format_ == "min" || format_ == "dimacs" || format_ == "csv" ||
           format_ == "vlp" || format_ == "lp";
  }

  void write(const Network& network, std::string_view title) {
    if (supplies_) {
      io::write_arc_table(output_.writer(), network);
      io::write_supply_table(supplies_->writer(), network);
      output_.flush();
      supplies_->commit();
      invocation_.log(fmt::format("wrote the supplies to {}", supplies_->name()));
    } else if (format_ == "vlp") {
      io::write_vlp(output_.writer(), network);
    } else if (format_ == "lp") {
      io::write_lp(output_.writer(), network);
    } else {
      io::write_dimacs(output_.writer(), network, title);
    }
    output_.commit();
  }

 private:
  const Invocation& invocation_;
  std::string format_;
  io::Output output_;
  std::optional<io::Output> supplies_;
};

}  // namespace flowfront::cli
