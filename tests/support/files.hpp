#pragma once

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iterator>
#include <string>

#include "flowfront/error.hpp"
#include "formats/network_reader.hpp"
#include "formats/network_writer.hpp"

namespace flowfront::io::test {

inline TextInput input_of(std::string text, std::string name = "in") {
  static const Stop never;
  return {std::move(name), memory_stream(std::move(text)), never};
}

inline Network from_dimacs(std::string text, const ReadOptions& options = {}) {
  TextInput input = input_of(std::move(text));
  return build(read_dimacs(input, options), input.stop());
}

inline Network from_tables(std::string arcs, std::string supplies, const ReadOptions& options = {}) {
  TextInput first = input_of(std::move(arcs), "arcs");
  TextInput second = input_of(std::move(supplies), "supplies");
  return build(read_tables(first, second, options), first.stop());
}

/// What `writer(write, arguments...)` writes.
template <class Writer, class... Arguments>
std::string written(Writer writer, const Arguments&... arguments) {
  std::string text;
  writer([&text](std::string_view piece) { text += piece; }, arguments...);
  return text;
}

inline std::string dimacs_of(const Network& network) { return written(write_dimacs, network, ""); }

inline void check_contains(const std::string& text, const std::string& part) {
  BOOST_TEST(text.find(part) != std::string::npos, '"' << text << "\" lacks \"" << part << '"');
}

inline void check_refused(const std::function<void()>& action, const std::string& message,
                          Error::Cause cause = Error::Cause::input) {
  try {
    action();
    BOOST_ERROR("not refused: " + message);
  } catch (const Error& error) {
    check_contains(error.what(), message);
    BOOST_CHECK(error.cause() == cause);
  }
}

inline std::string content_of(const std::filesystem::path& path) {
  std::ifstream in(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(in), {}};
}

/// An empty folder for one test.
struct Folder {
  Folder() {
    std::string pattern = std::filesystem::temp_directory_path() / "flowfront-XXXXXX";
    BOOST_REQUIRE(mkdtemp(pattern.data()) != nullptr);
    folder = pattern;
  }
  ~Folder() { std::filesystem::remove_all(folder); }

  [[nodiscard]] std::filesystem::path file(const std::string& name, const std::string& content) const {
    std::ofstream(folder / name, std::ios::binary) << content;
    return folder / name;
  }
  [[nodiscard]] long file_count() const {
    return std::distance(std::filesystem::directory_iterator(folder), {});
  }

  std::filesystem::path folder;
};

}  // namespace flowfront::io::test
