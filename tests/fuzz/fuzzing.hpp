// Each target feeds a parser any bytes. The parser may accept them or throw `Error`, and nothing else.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "files/text/text_input.hpp"
#include "flowfront/error.hpp"

namespace flowfront::fuzz {

/// Each target defines it.
void try_parser(std::string_view bytes);

inline io::TextInput input_of(std::string_view bytes) {
  static const Stop never;
  return io::TextInput::of_bytes("input", std::string(bytes), never);
}

inline void require(bool holds) {
  if (!holds) std::abort();
}

/// For reading back what the product wrote, where a refusal is a fault too.
template <class Work>
auto without_error(Work work) noexcept {
  return work();
}

}  // namespace flowfront::fuzz

// NOLINTNEXTLINE(misc-definitions-in-headers): each target is a program of its own
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    flowfront::fuzz::try_parser({reinterpret_cast<const char*>(data), size});
  } catch (const flowfront::Error& error) {
    flowfront::fuzz::require(error.cause() == flowfront::Error::Cause::input);
  }
  return 0;
}
