#include "commands/plot/plot.hpp"
#include "files/results/result_reader.hpp"
#include "files/results/result_writer.hpp"
#include "fuzzing.hpp"

namespace flowfront::fuzz {
namespace {

Front front_of(std::string_view bytes) {
  io::TextInput input = input_of(bytes);
  return io::read_result(input, [](std::size_t, const Flow&) {}).front;
}

std::string json_of(const Front& front) {
  std::string text;
  io::write_front([&](std::string_view piece) { text += piece; }, front, Format::json);
  return text;
}

}  // namespace

/// Takes JSON and CSV.
void try_parser(std::string_view bytes) {
  const Front front = front_of(bytes);
  const std::string text = json_of(front);
  require(without_error([&] { return json_of(front_of(text)); }) == text);
  require(io::plot(front).ends_with("</svg>\n"));
}

}  // namespace flowfront::fuzz
