#include "files/columns/column_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

/// Each list of keys has a space at both ends.
struct Spellings {
  std::string_view role;
  std::string_view primary;
  std::string_view other;
};

/// In the order of `Role`.
constexpr std::array<Spellings, 8> spellings{{
    {"from", " from tail source origin fromnode ",
     " u i src start begin orig node1 anode fnode initnode startnode sourcenode originnode tailnode fromid "
     "startid "
     "sourceid originid fromnodeid startnodeid sourcenodeid "},
    {"to", " to head target destination tonode ",
     " v j dst dest end sink tgt node2 bnode tnode termnode endnode targetnode destinationnode headnode toid "
     "endid "
     "targetid destinationid tonodeid endnodeid targetnodeid "},
    {"capacity", " capacity cap upper upperbound ",
     " ub max maximum maxflow maximumflow maxcapacity upperlimit capacities arccapacity edgecapacity "
     "linkcapacity "},
    {"lower", " lower low lowerbound minimum ", " lb min minflow minimumflow mincapacity lowerlimit "},
    {"node", " node name location site ", " nodeid id osmid nodename label vertex city place "},
    {"supply", " supply balance netsupply ", " supplies "},
    {"demand", " demand ", " demands "},
    {"label",
     " id index no nr number arc arcid route routeid name label note notes comment comments description ",
     " key fid gid oid uid uuid osmid objectid linkid edgeid wayid link edge ref type linktype geometry geom "
     "thegeom wkt x1 y1 x2 y2 "},
}};

bool is_among(std::string_view keys, std::string_view key) {
  return !key.empty() && keys.find(' ' + std::string(key) + ' ') != std::string_view::npos;
}

bool has_word_among(std::string_view column_name, std::string_view keys) {
  const std::vector<std::string> words = words_of(column_name);
  return std::ranges::any_of(words, [&](const std::string& word) { return is_among(keys, word); });
}

}  // namespace

std::vector<std::string> words_of(std::string_view column_name) {
  std::string spaced;
  for (const char c : column_name.substr(0, column_name.find_first_of("(["))) {
    const bool starts_word =
        c >= 'A' && c <= 'Z' && !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
    spaced.append(starts_word ? 1 : 0, ' ').push_back(c);
  }
  std::vector<std::string> words(1);
  for (const char c : folded(spaced)) {
    if (std::string_view(" \t\n_-.:#").find(c) == std::string_view::npos) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.size() > 1 && words.back().empty()) words.pop_back();
  return words;
}

bool is_misspelling_of(std::string_view text, std::string_view word) {
  const std::size_t shorter = std::min(text.size(), word.size());
  const std::size_t front =
      std::mismatch(text.begin(), text.end(), word.begin(), word.end()).first - text.begin();
  const std::size_t back =
      std::mismatch(text.rbegin(), text.rend(), word.rbegin(), word.rend()).first - text.rbegin();
  return std::max(text.size(), word.size()) <= std::min(front + back, shorter) + 2;
}

std::string column_key(std::string_view column_name) {
  std::string key;
  for (const std::string& word : words_of(column_name)) key += word;
  return key;
}

std::vector<std::size_t> columns_like(std::span<const std::string> names, std::string_view wanted) {
  const auto unit_of = [](std::string_view name) {
    std::string unit = folded(name.substr(std::min(name.find_first_of("(["), name.size())));
    std::erase_if(unit, [](char c) { return std::string_view("([]) ").find(c) != std::string_view::npos; });
    return unit;
  };
  const std::string key = column_key(wanted);
  const std::string unit = unit_of(wanted);
  std::vector<std::size_t> found;
  for (std::size_t column = 0; column < names.size() && !key.empty(); ++column) {
    const std::string own_unit = unit_of(names[column]);
    if (column_key(names[column]) == key && (unit.empty() || own_unit.empty() || own_unit == unit))
      found.push_back(column);
  }
  return found;
}

Naming naming_of(std::string_view column_name, Role role) {
  const Spellings& known = spellings.at(static_cast<std::size_t>(role));
  const std::string key = column_key(column_name);
  if (is_among(known.primary, key)) return Naming::primary;
  if (is_among(known.other, key)) return Naming::other;
  if (role != Role::label) return Naming::none;
  const std::vector<std::string> words = words_of(column_name);
  const bool is_pandas_index = words.size() == 2 && words[0] == "unnamed";
  return is_pandas_index || is_among(" id fid ", words.back()) ? Naming::other : Naming::none;
}

std::string_view name(Role role) { return spellings.at(static_cast<std::size_t>(role)).role; }

std::optional<Role> role_named(std::string_view spelling) {
  for (std::size_t index = 0; index < static_cast<std::size_t>(Role::label); ++index) {
    if (spellings.at(index).role == folded(trimmed(spelling))) return static_cast<Role>(index);
  }
  return std::nullopt;
}

std::string reversed_key(std::string_view column_name) {
  const std::string first = words_of(column_name).front();
  return first == "reverse" ? column_key(column_name).substr(first.size()) : "";
}

std::string name_without_way(std::string_view column_name, std::string_view way) {
  const std::vector<std::string> words = words_of(column_name);
  if (words.size() < 2 || words.back() != way) return {};
  const std::string_view name = column_name.substr(0, column_name.find_first_of("(["));
  const std::string_view stem =
      name.substr(0, std::max(name.find_last_of("abAB") + 1, way.size()) - way.size());
  return std::string(stem.substr(0, stem.find_last_not_of(" _-.") + 1));
}

bool is_zone_name(std::string_view column_name, Role end) {
  return is_among(end == Role::from ? " o ozone ozoneid originzone fromzone otaz "
                                    : " d dzone dzoneid destinationzone destzone tozone dtaz ",
                  column_key(column_name));
}

Naming commodity_naming(std::string_view column_name) {
  const std::vector<std::string> words = words_of(column_name);
  if (words.size() > 2 || (words.size() == 2 && !is_among(" id name type code no ", words[1])))
    return Naming::none;
  if (is_among(" commodity commodities ", words[0])) return Naming::primary;
  return is_among(" product products sku good goods produkt produit producto produto prodotto artikel ",
                  words[0])
             ? Naming::other
             : Naming::none;
}

bool looks_like_traffic_rule(std::string_view column_name) {
  return has_word_among(column_name, " speed height width grade uses ");
}

bool looks_like_cost(std::string_view column_name) {
  return has_word_among(column_name, " cost costs price prices fee fees toll charge profit revenue penalty ");
}

bool looks_like_fixed_cost(std::string_view column_name) {
  const std::string key = column_key(column_name);
  return has_word_among(column_name, " fixed fix setup opening startup activation ") ||
         key.starts_with("fixedc") || key.starts_with("fixk") || key.starts_with("fixc") ||
         key.starts_with("setup") || key.starts_with("onetime");
}

bool looks_like_loss(std::string_view column_name) {
  return has_word_among(
             column_name,
             " loss losses gain yield efficiency multiplier leakage spoilage shrinkage evaporation ") &&
         !has_word_among(column_name, " elevation height altitude ele ") && !looks_like_cost(column_name);
}

bool looks_like_coordinate(std::string_view column_name) {
  return has_word_among(column_name,
                        " x y z lat lon lng long latitude longitude coord pos easting northing ");
}

bool looks_like_direction(std::string_view column_name) {
  return is_among(" directed undirected bidirectional oneway twoway bothways direction dir dirflag ",
                  column_key(column_name));
}

bool looks_like_constraint(std::string_view column_name) {
  const std::string key = column_key(column_name);
  const std::vector<std::string> words = words_of(column_name);
  if (has_word_among(column_name, " cost costs price ")) return false;
  // At the end of a name, "min" is likely minutes.
  if (has_role(column_name, Role::capacity) || has_role(column_name, Role::lower) || words.front() == "min") {
    return true;
  }
  return key == "u" || key.find("capaci") != std::string::npos || key.starts_with("kapa") ||
         is_misspelling_of(key, "capacity") ||
         has_word_among(
             column_name,
             " cap limit limits bound upper lower ub max maximum minimum quota throughput bandwidth supply "
             "demand "
             "available required closed forbidden allowed ");
}

bool looks_like_margin(std::string_view label) {
  const std::vector<std::string> words = words_of(label);
  return is_among(
      " supply supplies demand demands total totals sum capacity available availability required "
      "requirement requirements ",
      words.back());
}

bool is_index_name(std::string_view column_name) {
  return column_name.empty() || column_key(column_name) == "unnamed0";
}

std::string name_of_cost_column(const std::string& objective_name) {
  if (naming_of(objective_name, Role::label) == Naming::primary) return "cost " + objective_name;
  const std::array roles{Role::from, Role::to, Role::capacity, Role::lower, Role::label};
  const bool is_taken =
      std::ranges::any_of(roles, [&](Role role) { return has_role(objective_name, role); }) ||
      looks_like_direction(objective_name) || !reversed_key(objective_name).empty();
  return is_taken ? fmt::format("cost of {} per unit", objective_name) : objective_name;
}

}  // namespace flowfront::io
