#include "files/columns/node_index.hpp"

#include "files/text/decimal.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {

std::string node_key(std::string_view name) {
  const bool whole_float = name.ends_with(".0") && name.find_first_not_of("0123456789") == name.size() - 2;
  if (whole_float) name.remove_suffix(2);
  if (name.ends_with('.')) name.remove_suffix(1);
  return folded(name);
}

std::string NodeIndex::name(int node) const {
  return names_.empty() ? std::to_string(node + first_number_.value_or(1)) : names_[node];
}

std::optional<int> NodeIndex::find(std::string_view name) const {
  if (!first_number_) {
    const auto found = by_key_.find(node_key(name));
    return found == by_key_.end() ? std::nullopt : std::optional(found->second);
  }
  try {
    const Int number = parse_whole(name);
    if (number < *first_number_ || number - *first_number_ >= count_) return std::nullopt;
    return static_cast<int>(number - *first_number_);
  } catch (const NumberFault&) {
    return std::nullopt;
  }
}

std::optional<int> NodeIndex::find_exact(std::string_view name) const {
  if (first_number_) return find(name);
  if (const auto found = by_spelling_.find(name); found != by_spelling_.end()) return found->second;
  const auto found = by_key_.find(name);
  return found != by_key_.end() && names_[found->second] == name ? std::optional(found->second)
                                                                 : std::nullopt;
}

int NodeIndex::add(std::string_view name) {
  const auto [entry, added] = by_key_.try_emplace(node_key(name), count_);
  if (added) {
    names_.push_back(composed(name));
    ++count_;
  }
  if (name != entry->first) by_spelling_.emplace(name, entry->second);
  return entry->second;
}

}  // namespace flowfront::io
