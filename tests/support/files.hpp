#pragma once

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "files/formats/network_reader.hpp"
#include "files/formats/network_writer.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io::test {

inline TextInput input_of(std::string text, std::string name = "in") {
  static const Stop never;
  return TextInput::of_bytes(std::move(name), std::move(text), never);
}

/// Each file is a name and a text.
inline Statement statement_of(const std::vector<std::pair<std::string, std::string>>& files,
                              const std::optional<std::string>& supplies, const ReadOptions& options = {}) {
  std::vector<TextInput> inputs;
  inputs.reserve(files.size());
  for (const auto& [name, text] : files) inputs.push_back(input_of(text, name));
  TextInput nodes = input_of(supplies.value_or(""), "supplies");
  NetworkDraft draft(options);
  read_inputs(inputs, {&nodes, supplies ? 1U : 0U}, draft);
  return build(std::move(draft), nodes.stop());
}

inline Network from_dimacs(const std::string& text, const ReadOptions& options = {}) {
  return statement_of({{"in", text}}, std::nullopt, options).network;
}

inline Network from_tables(const std::string& arcs, const std::string& supplies,
                           const ReadOptions& options = {}) {
  return statement_of({{"arcs", arcs}}, supplies, options).network;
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
