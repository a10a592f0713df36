// The released result that the tests of formats and of verify start from.
#pragma once

#include "commands/verify/verify.hpp"
#include "files/results/result_writer.hpp"
#include "support/files.hpp"

namespace flowfront::io::test {

inline const std::filesystem::path version_1 =
    FLOWFRONT_SOURCE_DIR "/tests/files/results/fixtures/result-version-1.json";

inline Network version_1_network() {
  return from_tables("from,to,capacity,cost,comfort\nKöln,Bonn,2,1.25,1\nKöln,Bonn,2,3,4\n",
                     "node,supply\nKöln,2\nBonn,-2\n", {.maximize = {"comfort"}});
}

inline std::string version_1_with(const std::string& from, const std::string& to) {
  std::string text = content_of(version_1);
  return text.replace(text.find(from), from.size(), to);
}

inline std::string text_of(const Front& front, Format format, const Network* network = nullptr) {
  return written(io::write_front, front, format, network);
}

inline Verdict verdict_on(const Network& network, const std::string& result) {
  TextInput input = input_of(result);
  return verify(network, input);
}

}  // namespace flowfront::io::test
