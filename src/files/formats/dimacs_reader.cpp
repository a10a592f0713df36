// The DIMACS formats for minimum cost flows, shortest paths and assignments, with one cost per objective.
#include <fmt/format.h>

#include <algorithm>

#include "files/formats/network_reader.hpp"
#include "files/formats/network_writer.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

enum class DimacsKind : std::uint8_t { min, sp, asn };

class DimacsReader {
 public:
  /// One of `files`, which are several only if each holds one objective.
  DimacsReader(std::span<TextInput> files, std::size_t file, bool has_supplies, NetworkDraft& draft)
      : input_(files[file]),
        file_(file),
        is_alone_(files.size() == 1),
        has_supplies_(has_supplies),
        draft_(draft),
        options_(draft.options),
        notation_(draft.dialect.notation()),
        // Only ways back and passages make anyone ask for an arc's line later.
        keeps_lines_(file == 0 && (options_.undirected || has_supplies)) {}

  void read() {
    while (const auto line = input_.next_line()) {
      split_words(*line, words_);
      if (!words_.empty()) read_line(*line);
    }
    check_end();
    // Without an arc, nothing tells how many objectives there are.
    if (arcs_ == 0 && is_alone_) choose_columns(2);
    if (file_ == 0) draft_.locate = locate_by_lines(input_.name(), std::move(lines_));
    const Locate by_line = [this](std::size_t line) {
      return fmt::format("{}, line {}", input_.name(), line);
    };
    rounded_.log(draft_, by_line, "a bound is rounded inwards to whole lots, which loses no flow");
    minus_ones_.log(draft_, by_line, minus_one_warning);
    forbidden_.log(draft_, by_line, "an infinite cost closes the arc");
  }

 private:
  [[nodiscard]] bool starts_with(char letter) const { return (words_[0][0] | ('a' - 'A')) == letter; }
  [[nodiscard]] bool is_a(char letter) const { return words_[0].size() == 1 && starts_with(letter); }
  [[nodiscard]] std::size_t first_cost() const { return kind_ == DimacsKind::min ? 5 : 3; }

  void read_line(std::string_view line) {
    if (starts_with('c') || words_[0][0] == '#') return read_comment(line);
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

  void read_comment(std::string_view line) {
    if (problem_line_ == 0 && trimmed(line).starts_with(stand_in_comment)) stand_in_ = words_.back();
  }

  void skip_title() {
    if ((is_a('a') || is_a('n')) && words_.size() > 1 && words_[1][0] >= '0' && words_[1][0] <= '9') {
      input_.fail("the problem line \"p min NODES ARCS\" must come before all nodes and arcs");
    }
    if (title_line_ == 0) title_line_ = input_.line();
  }

  void read_problem() {
    if (problem_line_ != 0) input_.fail(fmt::format("line {} was the problem line already", problem_line_));
    const std::string kind = words_.size() == 4 ? folded(words_[1]) : "";
    if (kind == "max") {
      input_.fail(
          "a \"p max\" file has no costs, so flowfront does not read it; write \"p min\", drop the node "
          "lines, give "
          "each arc as \"a TAIL HEAD 0 CAPACITY COST\", and ask for --amount max with --source and --target");
    }
    if (kind != "min" && kind != "sp" && kind != "asn") {
      input_.fail("the problem line must read \"p min NODES ARCS\", or have sp or asn in place of min");
    }
    if (kind != "min") kind_ = kind == "sp" ? DimacsKind::sp : DimacsKind::asn;
    if (!is_alone_ && kind_ != DimacsKind::sp)
      input_.fail("only \"p sp\" files and matrices can come as several files");
    if (kind_ == DimacsKind::sp && !has_supplies_) {
      input_.fail("a \"p sp\" file has no supplies; give --source and --target, or --supplies FILE");
    }
    if (kind_ == DimacsKind::asn && has_supplies_) {
      input_.fail("a \"p asn\" file has one unit at each node, so it takes neither --supplies nor --source");
    }
    const int nodes = size(words_[2], "number of nodes", Network::max_nodes);
    promised_arcs_ = size(words_[3], "number of arcs", Network::max_arcs);
    if (file_ == 0) draft_.nodes = NodeIndex(nodes, 1);
    if (file_ > 0 && (nodes != draft_.nodes.size() || promised_arcs_ != draft_.arcs.size())) {
      input_.fail(
          fmt::format("the first file has {} nodes and {} arcs", draft_.nodes.size(), draft_.arcs.size()));
    }
    if (kind_ == DimacsKind::asn) draft_.other_supplies = amount("-1");
    problem_line_ = input_.line();
    if (title_line_ != 0 && options_.log) {
      options_.log(input_.at(title_line_, "skipped the text above the problem line"));
    }
  }

  void read_supply() {
    if (kind_ == DimacsKind::sp) input_.fail("a \"p sp\" file has no node lines; give --source and --target");
    const bool assigns = kind_ == DimacsKind::asn;
    if (words_.size() != (assigns ? 2 : 3)) {
      input_.fail(assigns ? "a node line must read \"n NODE\"" : "a node line must read \"n NODE SUPPLY\"");
    }
    if (assigns && arcs_ > 0) input_.fail("the node lines must come before all arcs");
    const int index = node(words_[1], "node");
    if (!draft_.supplies.emplace(index, amount(assigns ? "1" : words_[2])).second) {
      input_.fail(fmt::format("node {} has a supply already", index + 1));
    }
  }

  void read_arc() {
    if (words_.size() <= first_cost()) {
      input_.fail(fmt::format("an arc line must read \"a TAIL HEAD{}\" and then at least one cost",
                              kind_ == DimacsKind::min ? " LOW CAPACITY" : ""));
    }
    if (arcs_ == promised_arcs_) {
      input_.fail(fmt::format("there are more arcs than the {} of the problem line", promised_arcs_));
    }
    const std::size_t costs = words_.size() - first_cost();
    if (arcs_ == 0 && is_alone_) choose_columns(costs);
    if (costs != cost_count_) {
      input_.fail(is_alone_ ? fmt::format("the number of costs is {} here, but {} on the first arc", costs,
                                          cost_count_)
                            : "each of several files has one cost on each arc");
    }
    Arc arc{.tail = node(words_[1], "tail"), .head = node(words_[2], "head")};
    if (kind_ == DimacsKind::min) read_bounds(arc);
    if (kind_ == DimacsKind::asn &&
        (!draft_.supplies.contains(arc.tail) || draft_.supplies.contains(arc.head))) {
      input_.fail("an arc must lead from a node that has a node line to one that has none");
    }
    if (file_ == 0) keep(arc);
    Arc& kept = draft_.arcs[arcs_++];
    if (kept.tail != arc.tail || kept.head != arc.head) {
      input_.fail(
          fmt::format("in the first file, arc {} leads from {} to {}", arcs_, kept.tail + 1, kept.head + 1));
    }
    if (keeps_lines_) lines_.push_back(input_.line());
    if (read_costs()) return;
    forbidden_.note(input_.line());
    if (!close_arc(kept)) input_.fail("the arc is closed, but its bounds ask for flow");
  }

  /// Room grows in few steps towards the promised number, which only the arcs read so far make credible.
  void keep(const Arc& arc) {
    constexpr std::size_t growth = 16;
    if (arcs_ == draft_.arcs.capacity()) draft_.arcs.reserve(std::min(promised_arcs_, growth * (arcs_ + 1)));
    draft_.arcs.push_back(arc);
  }

  /// The format has whole bounds. Only --lot says that others are meant.
  void read_bounds(Arc& arc) {
    if (words_[4] == stand_in_) words_[4] = "inf";
    const std::optional<Int> lower = plain_digits(words_[3]);
    const std::optional<Int> capacity = plain_digits(words_[4]);
    if (lower && capacity && *lower <= *capacity && options_.lot.empty()) {
      arc.lower = *lower;
      arc.capacity = *capacity;
      return;
    }
    const auto whole = [&](Lots::Count count) {
      if (!count.exact) rounded_.note(input_.line());
      return options_.lot.empty() ? draft_.lots.require_exact(count) : count.lots;
    };
    arc.lower =
        number(words_[3], "lower bound", [&] { return whole(draft_.lots.at_least(words_[3], notation_)); });
    if (is_minus_one(words_[3], notation_)) minus_ones_.note(input_.line());
    arc.capacity = number(words_[4], "capacity", [&] {
      return means_unlimited(words_[4], notation_, arc.lower)
                 ? unlimited
                 : whole(draft_.lots.at_most(words_[4], notation_));
    });
    if (arc.lower > arc.capacity) input_.fail(bounds_fault(arc, draft_.lots, !options_.lot.empty()));
  }

  /// Returns false if one is infinite.
  bool read_costs() {
    bool finite = true;
    for (CostColumn& column : draft_.costs) {
      if (!is_alone_ && column.source() != file_) continue;
      const std::string_view word = words_[first_cost() + (is_alone_ ? column.source() : 0)];
      finite = number(word, "cost", [&] { return column.add(word, notation_); }) && finite;
    }
    return finite;
  }

  void choose_columns(std::size_t count) {
    std::vector<std::string> names;
    for (std::size_t k = 1; k <= count; ++k) names.push_back(fmt::format("c{}", k));
    draft_.set_costs(chosen_columns(names, options_, input_.name()), names);
    cost_count_ = count;
  }

  void check_end() const {
    if (input_.line() == 0) input_.fail("the file is empty");
    if (problem_line_ == 0) {
      input_.fail_at(
          0,
          "there is no problem line \"p min NODES ARCS\"; a CSV table of arcs needs --supplies FILE, or "
          "--source and --target, and a matrix needs --matrix or --adjacency");
    }
    if (arcs_ < promised_arcs_) {
      input_.fail(fmt::format("the file ends after {} of the {} arcs that line {} announces", arcs_,
                              promised_arcs_, problem_line_));
    }
  }

  [[noreturn]] void refuse(std::string_view what, std::string_view word, std::string_view cause) const {
    input_.fail(fmt::format("the {} {} {}", what, in_quotes(word), cause));
  }

  template <class Parse>
  auto number(std::string_view word, std::string_view what, Parse parse) const -> decltype(parse()) {
    try {
      return parse();
    } catch (const NumberFault& fault) {
      refuse(what, word, fault.what());
    }
  }

  [[nodiscard]] Int amount(std::string_view word) const {
    return number(word, "supply", [&] { return draft_.amount(word, notation_, false); });
  }

  [[nodiscard]] int size(std::string_view word, std::string_view what, int limit) const {
    const Int value = number(word, what, [&] { return parse_whole(word, notation_); });
    if (value < 0) refuse(what, word, "is negative");
    if (value > limit) refuse(what, word, fmt::format("is past the limit of {}", limit));
    return static_cast<int>(value);
  }

  [[nodiscard]] int node(std::string_view word, std::string_view what) const {
    const Int value = number(word, what, [&] { return parse_whole(word, notation_); });
    if (value < 1 || value > draft_.nodes.size()) {
      refuse(what, word, fmt::format("is not among the nodes 1 to {}", draft_.nodes.size()));
    }
    return static_cast<int>(value - 1);
  }

  TextInput& input_;
  std::size_t file_;
  bool is_alone_;
  bool has_supplies_;
  NetworkDraft& draft_;
  const ReadOptions& options_;
  Notation notation_;
  bool keeps_lines_;
  DimacsKind kind_ = DimacsKind::min;
  std::vector<std::string_view> words_;
  std::string stand_in_;  ///< the capacity that a comment declares to be unlimited
  std::vector<std::size_t> lines_;
  std::size_t problem_line_ = 0;
  std::size_t title_line_ = 0;
  std::size_t promised_arcs_ = 0;
  std::size_t arcs_ = 0;
  std::size_t cost_count_ = 1;
  Remark rounded_;
  Remark minus_ones_;
  Remark forbidden_;
};

}  // namespace

void read_dimacs(std::span<TextInput> files, bool has_supplies, NetworkDraft& draft) {
  if (files.size() > 1) {
    std::vector<std::string> names;
    for (const TextInput& file : files) names.push_back(objective_of_file(file.name()));
    draft.set_costs(columns_of_files(names, draft.options), names);
  }
  for (std::size_t file = 0; file < files.size(); ++file)
    DimacsReader(files, file, has_supplies, draft).read();
}

}  // namespace flowfront::io
