#include "files/formats/label_index.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/columns/node_index.hpp"

namespace flowfront::io {

std::span<const int> LabelIndex::rows_with(std::span<const Label> labels) {
  std::vector<std::size_t> columns;
  Keys wanted;
  for (const Label& label : labels) {
    columns.push_back(label.column);
    wanted.push_back(node_key(label.text));
  }
  const auto [entry, is_new] = rows_.try_emplace(columns);
  Keys keys(columns.size());
  for (std::size_t row = 0; is_new && row < table_.rows(); ++row) {
    table_.check_stop(row);
    for (std::size_t at = 0; at < columns.size(); ++at) keys[at] = node_key(table_.cell(row, columns[at]));
    entry->second[keys].push_back(static_cast<int>(row));
  }
  const auto found = entry->second.find(wanted);
  return found == entry->second.end() ? std::span<const int>() : found->second;
}

std::string LabelIndex::why_no_row(std::span<const Label> labels) {
  const auto spelled = [this](const Label& label) {
    return fmt::format("{} in column {}", in_quotes(label.text), in_quotes(table_.header()[label.column]));
  };
  const auto unknown = std::ranges::find_if(labels, [this](const Label& label) {
    return rows_with({&label, 1}).empty();
  });
  if (unknown == labels.end())
    return fmt::format("no row of {} has {} at once", table_.name(), joined(labels, " and ", spelled));
  constexpr std::size_t most_shown = 20;
  Cells known;
  for (std::size_t row = 0; row < table_.rows() && known.size() < most_shown; ++row) {
    const std::string_view cell = table_.cell(row, unknown->column);
    if (!cell.empty() && std::ranges::count(known, cell) == 0) known.emplace_back(cell);
  }
  return fmt::format("no row of {} has the label {}{}", table_.name(), spelled(*unknown),
                     known.empty() ? "" : ", which has " + listed(known));
}

}  // namespace flowfront::io
