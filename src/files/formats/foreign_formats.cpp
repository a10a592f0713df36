#include "files/formats/foreign_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "files/formats/commodities.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

std::string programme_refusal(std::string_view format) {
  return fmt::format(
      "this is a general linear programme in the {} format, which flowfront does not read; if it is a flow "
      "problem, "
      "write its arcs as a CSV table or as DIMACS, or its costs as matrices for --matrix",
      format);
}

std::string graph_refusal(std::string_view format) {
  return fmt::format(
      "this is {}, which flowfront does not read; load it with networkx.read_{}, and give the graph to the "
      "Python "
      "package, or save networkx.to_pandas_edgelist(graph) as CSV",
      format, folded(format));
}

/// An LP file starts with the sense alone, or with the objective's name and a colon behind it.
bool starts_objective(std::string_view line, std::span<const std::string_view> words) {
  constexpr std::array senses{"min", "max", "minimize", "maximize", "minimise", "maximise"};
  return std::ranges::count(senses, words[0].substr(0, words[0].find(':'))) > 0 &&
         (words.size() == 1 || words[1] == "multi-objectives" || line.find(':') != line.npos);
}

}  // namespace

std::string foreign_format(std::span<const std::string> lines) {
  bool is_first = true;
  std::vector<std::string_view> words;
  for (const std::string& given : lines) {
    const std::string line = folded(trimmed(given));
    split_words(line, words);
    if (words.empty()) continue;
    if (line.find("<graphml") != std::string::npos) return graph_refusal("GraphML");
    if (line.find("<gexf") != std::string::npos) return graph_refusal("GEXF");
    if (line == "graph [") return graph_refusal("GML");
    if (line == "rows") return programme_refusal("MPS");
    if (line.starts_with("p vlp")) return programme_refusal("VLP");
    if (line.starts_with("<total od flow>") || (words.size() == 2 && words[0] == "origin" && !is_first)) {
      return fmt::format("the file holds {}", trips_refusal);
    }
    if ((is_first && starts_objective(line, words)) || line == "subject to") return programme_refusal("LP");
    is_first = false;
  }
  return {};
}

}  // namespace flowfront::io
