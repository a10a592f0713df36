#include <fmt/format.h>

#include "formats/network_reader.hpp"
#include "text/text.hpp"

namespace flowfront::io {
namespace {

class DimacsReader {
 public:
  DimacsReader(TextInput& input, const ReadOptions& options)
      : input_(input),
        options_(options),
        notation_(options.decimal_mark ? notation_with(*options.decimal_mark) : Notation()) {}

  NetworkDraft read() {
    while (const auto line = input_.next_line()) {
      split(*line);
      if (!words_.empty()) read_line(*line);
    }
    check_end();
    // Without an arc, nothing tells how many objectives there are.
    if (draft_.arcs.empty()) choose_columns(2);
    return std::move(draft_);
  }

 private:
  static constexpr std::size_t first_cost = 5;

  void split(std::string_view line) {
    words_.clear();
    std::size_t start = 0;
    for (std::size_t at = 0; at < line.size();) {
      const bool plain = line[at] > ' ' && line[at] <= '~';
      const std::size_t gap = plain ? 0 : line[at] == ' ' ? 1 : space_length(line.substr(at));
      if (gap > 0 && at > start) words_.emplace_back(&line[start], at - start);
      at += gap > 0 ? gap : 1;
      if (gap > 0) start = at;
    }
    if (start < line.size()) words_.push_back(line.substr(start));
  }

  [[nodiscard]] bool starts_with(char letter) const { return (words_[0][0] | ('a' - 'A')) == letter; }
  [[nodiscard]] bool is_a(char letter) const { return words_[0].size() == 1 && starts_with(letter); }

  void read_line(std::string_view line) {
    if (starts_with('c') || words_[0][0] == '#') return;
    if (is_a('p')) {
      read_problem();
    } else if (problem_line_ == 0) {
      skip_title();
    } else if (is_a('a')) {
      read_arc();
    } else if (is_a('n')) {
      read_supply();
    } else {
      input_.fail(fmt::format("a line starts with c, p, n or a, but this one is {}", in_quotes(line)));
    }
  }

  void skip_title() {
    if ((is_a('a') || is_a('n')) && words_.size() > 1 && words_[1][0] >= '0' && words_[1][0] <= '9') {
      input_.fail("the problem line \"p min NODES ARCS\" must come before all nodes and arcs");
    }
    if (title_line_ == 0) title_line_ = input_.line();
  }

  void read_problem() {
    if (problem_line_ != 0) input_.fail(fmt::format("line {} was the problem line already", problem_line_));
    if (words_.size() != 4 || folded(words_[1]) != "min") {
      input_.fail("the problem line must read \"p min NODES ARCS\"");
    }
    draft_.nodes = size(words_[2], "number of nodes", Network::max_nodes);
    promised_arcs_ = size(words_[3], "number of arcs", Network::max_arcs);
    problem_line_ = input_.line();
    if (title_line_ != 0 && options_.log) {
      options_.log(input_.at(title_line_, "skipped the text above the problem line"));
    }
  }

  void read_supply() {
    if (words_.size() != 3) input_.fail("a node line must read \"n NODE SUPPLY\"");
    const int index = node(words_[1], "node");
    if (!draft_.supplies.emplace(index, number(parse_whole, words_[2], "supply")).second) {
      input_.fail(fmt::format("node {} has a supply already", index + 1));
    }
  }

  void read_arc() {
    if (words_.size() <= first_cost) {
      input_.fail("an arc line must read \"a TAIL HEAD LOW CAPACITY\" and then at least one cost");
    }
    if (draft_.arcs.size() == promised_arcs_) {
      input_.fail(fmt::format("there are more arcs than the {} of the problem line", promised_arcs_));
    }
    const std::size_t costs = words_.size() - first_cost;
    if (draft_.arcs.empty()) choose_columns(costs);
    if (costs != cost_count_) {
      input_.fail(fmt::format("the number of costs is {} here, but {} on the first arc", costs, cost_count_));
    }
    const Arc arc{.tail = node(words_[1], "tail"),
                  .head = node(words_[2], "head"),
                  .lower = number(parse_whole, words_[3], "lower bound"),
                  .capacity = number(parse_capacity, words_[4], "capacity")};
    if (const std::string fault = bounds_fault(arc); !fault.empty()) input_.fail(fault);
    draft_.arcs.push_back(arc);
    for (NetworkDraft::CostColumn& column : draft_.costs) {
      const std::string_view word = words_[first_cost + column.source];
      try {
        column.values.add(parse_decimal(word, notation_));
      } catch (const NumberFault& fault) {
        refuse("cost", word, fault.what());
      }
    }
  }

  void choose_columns(std::size_t count) {
    std::vector<std::string> names;
    for (std::size_t k = 1; k <= count; ++k) names.push_back(fmt::format("c{}", k));
    draft_.costs = chosen_columns(names, options_, input_);
    cost_count_ = count;
  }

  void check_end() const {
    if (input_.line() == 0) input_.fail("the file is empty");
    if (problem_line_ == 0) {
      input_.fail_at(
          0, "there is no problem line \"p min NODES ARCS\"; a CSV table of arcs needs --supplies FILE");
    }
    if (draft_.arcs.size() < promised_arcs_) {
      input_.fail(fmt::format("the file ends after {} of the {} arcs that line {} announces",
                              draft_.arcs.size(), promised_arcs_, problem_line_));
    }
  }

  [[noreturn]] void refuse(std::string_view what, std::string_view word, std::string_view cause) const {
    input_.fail(fmt::format("the {} {} {}", what, in_quotes(word), cause));
  }

  Int number(Int (*parse)(std::string_view, Notation), std::string_view word, std::string_view what) const {
    try {
      return parse(word, notation_);
    } catch (const NumberFault& fault) {
      refuse(what, word, fault.what());
    }
  }

  [[nodiscard]] int size(std::string_view word, std::string_view what, int limit) const {
    const Int value = number(parse_whole, word, what);
    if (value < 0) refuse(what, word, "is negative");
    if (value > limit) refuse(what, word, fmt::format("is past the limit of {}", limit));
    return static_cast<int>(value);
  }

  [[nodiscard]] int node(std::string_view word, std::string_view what) const {
    const Int value = number(parse_whole, word, what);
    if (value < 1 || value > draft_.nodes) {
      refuse(what, word, fmt::format("is not among the nodes 1 to {}", draft_.nodes));
    }
    return static_cast<int>(value - 1);
  }

  TextInput& input_;
  const ReadOptions& options_;
  Notation notation_;
  NetworkDraft draft_;
  std::vector<std::string_view> words_;
  std::size_t problem_line_ = 0;
  std::size_t title_line_ = 0;
  std::size_t promised_arcs_ = 0;
  std::size_t cost_count_ = 0;
};

}  // namespace

NetworkDraft read_dimacs(TextInput& input, const ReadOptions& options) {
  return DimacsReader(input, options).read();
}

}  // namespace flowfront::io
