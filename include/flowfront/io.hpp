// Files in and out. docs/formats.md describes each format. Bad input throws `Error` with the file, the
// line and the cause. Any file may be compressed with gzip, and the path "-" is standard input.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flowfront/front.hpp"
#include "flowfront/network.hpp"

namespace flowfront {

struct ReadOptions {
  /// A CSV table of supplies. With it the network's file is a CSV table of arcs, and without it DIMACS.
  std::filesystem::path supplies{};
  /// The cost columns to keep, in this order, each by name or by number from 1. Empty keeps all.
  std::vector<std::string> objectives{};
  /// The cost columns to maximise, named in the same way.
  std::vector<std::string> maximize{};
  /// Such as "windows-1251", for files that have no byte-order mark and are not UTF-8.
  std::string encoding{};
  /// '.' or ',', for files that leave it open whether 1,250 is a fraction.
  std::optional<char> decimal_mark{};
  /// Hears of whatever was skipped or assumed, such as a title or a column of text.
  std::function<void(std::string_view line)> log{};
};

Network read_network(const std::filesystem::path& path, const ReadOptions& options = {});

enum class Format : std::uint8_t { csv, json };

/// Writes the front as the command does, with its flows if it has them.
void write_front(std::ostream& out, const Front& front, Format format = Format::csv);

/// Reads a result in either format. CSV records neither the set nor which objectives were maximised: the
/// front gets the smallest set that holds its kinds, and objectives that are minimised.
Front read_front(const std::filesystem::path& path);

}  // namespace flowfront
