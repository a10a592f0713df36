#include "files/formats/network_reader.hpp"
#include "files/formats/network_writer.hpp"
#include "fuzzing.hpp"

namespace flowfront::fuzz {
namespace {

std::string rewritten(std::string_view bytes) {
  constexpr int most_nodes = 1000;  // a valid file may ask for more memory than the fuzzer allows
  io::TextInput input = input_of(bytes);
  const ReadOptions options;
  io::NetworkDraft draft(options);
  io::read_inputs({&input, 1}, {}, draft);
  if (draft.nodes.size() > most_nodes) throw Error(Error::Cause::input, "too large to build");
  std::string text;
  io::write_dimacs([&](std::string_view piece) { text += piece; },
                   io::build(std::move(draft), input.stop()).network);
  return text;
}

}  // namespace

void try_parser(std::string_view bytes) {
  const std::string text = rewritten(bytes);
  require(without_error([&] { return rewritten(text); }) == text);
}

}  // namespace flowfront::fuzz
