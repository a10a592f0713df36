#include "formats/network_reader.hpp"
#include "fuzzing.hpp"

namespace flowfront::fuzz {

/// A form feed parts the arcs from the supplies.
void try_parser(std::string_view bytes) {
  const std::size_t split = bytes.find('\f');
  io::TextInput arcs = input_of(bytes.substr(0, split));
  io::TextInput supplies =
      input_of(split == std::string_view::npos ? "node,supply" : bytes.substr(split + 1));
  io::NetworkDraft draft = io::read_tables(arcs, supplies, {.log = [](std::string_view) {}});
  require(without_error([&] { return io::build(std::move(draft), arcs.stop()); }).has_node_names());
}

}  // namespace flowfront::fuzz
