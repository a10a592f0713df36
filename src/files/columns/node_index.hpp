#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace flowfront::io {

/// The same for spellings that are likely meant as one node: Bonn, BONN and "Bonn.", or 7 and 7.0.
std::string node_key(std::string_view name);

/// How a file calls its nodes: by names, or by consecutive numbers.
class NodeIndex {
 public:
  NodeIndex() = default;
  /// `names` is empty, or has what messages call each of the `count` nodes.
  NodeIndex(int count, int first_number, std::vector<std::string> names = {})
      : count_(count), first_number_(first_number), names_(std::move(names)) {}

  [[nodiscard]] int size() const { return count_; }
  [[nodiscard]] bool is_numbered() const { return first_number_.has_value(); }
  [[nodiscard]] std::string name(int node) const;
  /// Takes any spelling with the same `node_key`.
  [[nodiscard]] std::optional<int> find(std::string_view name) const;
  /// Quick, and only for a spelling that `add` has had.
  [[nodiscard]] std::optional<int> find_exact(std::string_view name) const;
  /// Returns the node that has this name's key, which is new if there was none. Not for numbered nodes.
  int add(std::string_view name);
  std::vector<std::string> take_names() { return std::move(names_); }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  using Map = std::unordered_map<std::string, int, Hash, std::equal_to<>>;

  int count_ = 0;
  std::optional<int> first_number_;
  std::vector<std::string> names_;
  Map by_key_;
  Map by_spelling_;  ///< only those that differ from their key
};

}  // namespace flowfront::io
