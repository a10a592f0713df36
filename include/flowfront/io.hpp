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
#include <utility>
#include <vector>

#include "flowfront/front.hpp"
#include "flowfront/network.hpp"

namespace flowfront {

struct ReadOptions {
  /// A CSV table of supplies, and of the nodes' limits and costs.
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

  /// Which column has which role: from, to, capacity, lower, node, supply or demand, and then its name.
  std::vector<std::pair<std::string, std::string>> columns{};
  /// Two nodes, in place of a table of supplies.
  std::string source{};
  std::string target{};
  /// What goes from the source to the target: a number, or "max". Empty is one unit. "any" ships only as much
  /// as pays, and also goes with supplies.
  std::string amount{};
  bool allow_surplus = false;   ///< supplies are upper limits
  bool allow_shortage = false;  ///< demands are upper limits
  bool undirected = false;      ///< every arc can be used either way
  bool matrix = false;          ///< each file is a table of one objective, origins by destinations
  /// Amounts are whole multiples of this number, such as "0.25". Empty is 1.
  std::string lot{};
  /// Round the costs to this many decimals.
  std::optional<int> decimals{};

  /// Like `matrix`, but a row and a column with one label are one node, and the diagonal is skipped.
  bool adjacency = false;
  /// Further tables of nodes, which count together with `supplies`.
  std::vector<std::filesystem::path> more_supplies{};
  /// Limits on all flows, each a name and a number. The name is that of a column of numbers, or COLUMN:LABEL
  /// for the amount on the rows with that label, or several of these joined by " & ". Only a `Statement` can
  /// hold them.
  std::vector<std::pair<std::string, std::string>> at_most{};
  std::vector<std::pair<std::string, std::string>> at_least{};
  /// A CSV table of further limits.
  std::filesystem::path limits{};
  /// The column of the table of arcs that holds today's amounts. It is no objective.
  std::string baseline{};
};

/// Where the problem is more than a plain network, this is `Reduction::network()` of reduction.hpp, whose
/// flows count lots and may use helper arcs. A `Reduction` answers in the file's own terms.
Network read_network(const std::filesystem::path& path, const ReadOptions& options = {});

/// Writes what the command `convert` does, in the format of the path's extension: .min, .csv, .vlp or .lp.
/// With .csv the supplies go to a second file, which ends in .supplies.csv.
void write_network(const std::filesystem::path& path, const Network& network);

enum class Format : std::uint8_t { csv, json };

/// Writes the front as the command does, with its flows if it has them.
void write_front(std::ostream& out, const Front& front, Format format = Format::csv);

/// Reads a result in either format. CSV records neither the set nor which objectives were maximised: the
/// front gets the smallest set that holds its kinds, and objectives that are minimised.
Front read_front(const std::filesystem::path& path);

}  // namespace flowfront
