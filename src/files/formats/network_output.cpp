#include "files/formats/network_output.hpp"

#include "files/formats/network_writer.hpp"
#include "files/text/text.hpp"
#include "flowfront/io.hpp"
#include "model/messages.hpp"

namespace flowfront {
namespace io {

NetworkOutput::NetworkOutput(const std::filesystem::path& path, std::string format)
    : format_(std::move(format)), output_(path) {
  if (format_ != "csv") return;
  if (!output_.destination().is_file) refuse_input("a network in CSV is two files, so it needs -o FILE");
  supplies_path_ = path;
  supplies_.emplace(supplies_path_.replace_extension(".supplies.csv"));
}

bool NetworkOutput::has_known_format() const {
  return format_.empty() || format_ == "min" || format_ == "dimacs" || format_ == "csv" || format_ == "vlp" ||
         format_ == "lp";
}

void NetworkOutput::write(const Network& network, std::string_view title) {
  if (supplies_) {
    write_arc_table(output_.writer(), network);
    write_supply_table(supplies_->writer(), network);
    output_.flush();
    supplies_->commit();
  } else if (format_ == "vlp") {
    write_vlp(output_.writer(), network);
  } else if (format_ == "lp") {
    write_lp(output_.writer(), network);
  } else {
    write_dimacs(output_.writer(), network, title);
  }
  output_.commit();
}

}  // namespace io

void write_network(const std::filesystem::path& path, const Network& network) {
  const std::string extension = io::folded(path.extension().string());
  io::NetworkOutput output(path, extension.empty() ? "" : extension.substr(1));
  if (!output.has_known_format())
    refuse_input("the name of a network's file must end in .min, .csv, .vlp or .lp");
  output.write(network);
}

}  // namespace flowfront
