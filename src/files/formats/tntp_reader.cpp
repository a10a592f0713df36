// The networks of transport research: metadata in angle brackets, a header after ~, and a link on each line.
#include <fmt/format.h>

#include <algorithm>

#include "files/formats/network_reader.hpp"

namespace flowfront::io {
namespace {

struct TntpMetadata {
  std::optional<Int> links;
  Int first_thru_node = 1;
};

TntpMetadata read_metadata(TextInput& input) {
  TntpMetadata metadata;
  while (const auto next = input.next_line()) {
    const std::string line = folded(trimmed(*next));
    const std::string_view tag = std::string_view(line).substr(0, line.find('>') + 1);
    const auto value = [&] {
      const std::string_view text = trimmed(std::string_view(line).substr(tag.size()));
      try {
        return parse_whole(text);
      } catch (const NumberFault& fault) {
        input.fail(fmt::format("the value {} {}", in_quotes(text), fault.what()));
      }
    };
    if (tag == "<end of metadata>") break;
    if (tag == "<number of links>") metadata.links = value();
    if (tag == "<first thru node>") metadata.first_thru_node = value();
  }
  if (!metadata.links) input.fail("<NUMBER OF LINKS> is missing, so this is no TNTP file of a network");
  return metadata;
}

std::string_view without_semicolon(std::string_view line) {
  return trimmed(line.ends_with(';') ? line.substr(0, line.size() - 1) : line);
}

/// Older files write "Free Flow Time (min)" for free_flow_time, and part their names with tabs. Two tabs in a
/// row leave an empty name.
Cells tntp_header(std::string_view line) {
  Cells header = cells_of(line, line.find('\t') != std::string_view::npos ? '\t' : ' ');
  for (std::string& name : header) {
    name = folded(trimmed(std::string_view(name).substr(0, name.find('('))));
    std::ranges::replace(name, ' ', '_');
  }
  return header;
}

/// The first link shows whether the header's empty names are columns, and whether its last ones have no name.
void fit_header(Cells& header, std::size_t values) {
  const auto unnamed = static_cast<std::size_t>(std::ranges::count(header, ""));
  if (values < header.size() || values == header.size() - unnamed) std::erase(header, "");
  header.resize(std::max(header.size(), values));
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (header[column].empty()) header[column] = fmt::format("column_{}", column + 1);
  }
}

/// Tabs may only line the values up, so they mark an empty one only in a link that has too few.
void split_link(std::string_view line, std::size_t columns, std::vector<std::string_view>& values) {
  split_words(without_semicolon(trimmed(line)), values);
  if (values.size() >= columns || values.empty()) return;
  line = line.substr(0, line.rfind(';')).substr(values[0].data() - line.data());
  std::vector<std::string_view> cells;
  for (std::size_t start = 0; start <= line.size(); start += cells.back().size() + 1) {
    cells.push_back(line.substr(start, line.find('\t', start) - start));
  }
  if (cells.size() == columns + 1 && trimmed(cells.back()).empty()) cells.pop_back();
  if (cells.size() != columns) return;
  values.clear();
  for (const std::string_view cell : cells) values.push_back(trimmed(cell));
}

Table read_links(TextInput& input, const NetworkDraft& draft) {
  Cells header{"init_node", "term_node", "capacity", "length", "free_flow_time",
               "b",         "power",     "speed",    "toll",   "link_type"};
  std::size_t header_line = 0;
  std::optional<Table> table;
  std::vector<std::size_t> lines;
  std::vector<std::string_view> words;
  while (const auto next = input.next_line()) {
    const std::string_view line = without_semicolon(trimmed(*next));
    if (line.starts_with('~') && !table) {
      Cells names = tntp_header(trimmed(line.substr(1)));
      const auto second = std::find_if(names.begin() + (names.empty() ? 0 : 1), names.end(),
                                       [](const auto& name) { return !name.empty(); });
      if (names.size() > 2 && has_role(names[0], Role::from) && second != names.end() &&
          has_role(*second, Role::to)) {
        header = std::move(names);
        header_line = input.line();
      }
    }
    if (line.empty() || line.starts_with('~')) continue;
    split_link(*next, header.size(), words);
    if (!table && header_line == 0) {
      header.resize(std::min(header.size(), words.size()));
      draft.log(input.name(), "no line names the columns, so they are taken in the format's usual order");
    }
    if (!table && header_line != 0) fit_header(header, words.size());
    if (!table) table.emplace(input.name(), header, header_line, input.stop());
    if (words.size() != header.size()) {
      input.fail(fmt::format("the link has {} values for the {} columns {}", words.size(), header.size(),
                             listed(header)));
    }
    for (const std::string_view word : words) table->add_cell(word);
    table->end_row();
    lines.push_back(input.line());
  }
  if (!table) input.fail("the file has no links");
  table->set_locate(locate_by_lines(input.name(), std::move(lines)));
  return std::move(*table);
}

}  // namespace

void read_tntp(TextInput& input, NetworkDraft& draft) {
  const TntpMetadata metadata = read_metadata(input);
  Table table = read_links(input, draft);
  if (static_cast<Int>(table.rows()) != *metadata.links) {
    input.fail(fmt::format("the file has {} links, but announces {}", table.rows(), *metadata.links));
  }
  // The other columns describe congestion, and most networks have no tolls.
  std::vector<bool> costs;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    const std::string& name = table.header()[column];
    bool is_cost = name == "length" || name == "free_flow_time" || name == "fftt";
    for (std::size_t row = 0; name == "toll" && !is_cost && row < table.rows(); ++row) {
      is_cost = table.cell(row, column).find_first_of("123456789") != std::string_view::npos;
    }
    costs.push_back(is_cost);
  }
  read_arc_table(std::move(table), draft, [&](std::size_t column) { return costs[column]; });
  draft.spelling_source.clear();
  for (int node = 0; node < draft.nodes.size(); ++node) {
    try {
      if (parse_whole(draft.nodes.name(node)) < metadata.first_thru_node) draft.zones.push_back(node);
    } catch (const NumberFault& fault) {
      input.fail_at(0, fmt::format("the node {} {}", in_quotes(draft.nodes.name(node)), fault.what()));
    }
  }
  if (!draft.zones.empty()) {
    draft.log(input.name(), fmt::format("nothing passes through the zones, which are the nodes below {}",
                                        metadata.first_thru_node));
  }
}

}  // namespace flowfront::io
