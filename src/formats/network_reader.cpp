#include "formats/network_reader.hpp"

#include "flowfront/error.hpp"

namespace flowfront {

Network io::read_network(const std::filesystem::path& path, const ReadOptions& options, const Stop& stop) {
  if (options.decimal_mark && options.decimal_mark != '.' && options.decimal_mark != ',') {
    throw Error(Error::Cause::input, "the decimal mark is '.' or ','");
  }
  if (path == "-" && options.supplies == "-") {
    throw Error(Error::Cause::input, "only one of the two tables can come from standard input");
  }
  TextInput input(path, options.encoding, stop);
  if (options.supplies.empty()) return build(read_dimacs(input, options), stop);
  TextInput supplies(options.supplies, options.encoding, stop);
  return build(read_tables(input, supplies, options), stop);
}

Network read_network(const std::filesystem::path& path, const ReadOptions& options) {
  return io::read_network(path, options, Stop());
}

}  // namespace flowfront
