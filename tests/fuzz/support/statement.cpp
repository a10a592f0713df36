#include "statement.hpp"

#include <cstdlib>
#include <vector>

#include "files/formats/network_reader.hpp"
#include "files/statement/reduced.hpp"
#include "flowfront/error.hpp"

namespace flowfront::fuzz {

void try_statement(std::string_view bytes, ReadOptions options, bool has_nodes) {
  constexpr int most_nodes = 1000;  // a valid file may ask for more memory than the fuzzer allows
  options.log = [](std::string_view) {};
  options.allow_surplus = (bytes.size() & 1) != 0;
  options.allow_shortage = (bytes.size() & 2) != 0;
  options.undirected = (bytes.size() & 4) != 0;
  if ((bytes.size() & 8) != 0) options.lot = "0.25";
  options.adjacency = options.matrix && (bytes.size() & 16) != 0;
  if ((bytes.size() & 96) == 96) options.amount = "any";
  static const Stop never;
  std::vector<io::TextInput> files;
  for (std::size_t start = 0; start <= bytes.size();) {
    const std::string_view file = bytes.substr(start, bytes.find('\f', start) - start);
    files.push_back(io::TextInput::of_bytes(std::to_string(files.size()), std::string(file), never));
    start += file.size() + 1;
  }
  std::size_t instances = files.size();
  if (has_nodes && instances > 1) instances = options.matrix ? instances - 1 : 1;
  io::NetworkDraft draft(options);
  io::read_inputs(std::span(files).first(instances), std::span(files).subspan(instances), draft);
  if (draft.nodes.size() > most_nodes) return;
  try {
    const io::Reduced reduced(io::build(std::move(draft), never), options.log, never);
    if (reduced.network().arc_count() < reduced.map().rows || reduced.why_infeasible("infeasible").empty())
      std::abort();
  } catch (const Error& error) {
    if (error.cause() == Error::Cause::input || error.cause() == Error::Cause::system) throw;
    // Only the search for the greatest amount finds that there is no answer.
    if (!options.allow_surplus || !options.allow_shortage) std::abort();
  }
}

}  // namespace flowfront::fuzz
