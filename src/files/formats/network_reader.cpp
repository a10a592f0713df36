#include "files/formats/network_reader.hpp"

#include <algorithm>
#include <set>

#include "files/columns/columns.hpp"
#include "files/formats/commodities.hpp"
#include "files/formats/foreign_formats.hpp"
#include "files/formats/limit_table.hpp"
#include "files/formats/matrix_table.hpp"
#include "files/statement/reduced.hpp"
#include "flowfront/error.hpp"
#include "model/messages.hpp"

namespace flowfront {
namespace io {
namespace {

enum class FileFormat : std::uint8_t { dimacs, tntp, table };

bool is_problem_line(std::string_view line) {
  if (line.empty() || (line[0] != 'p' && line[0] != 'P') || space_length(line.substr(1)) == 0) return false;
  const std::string rest = folded(trimmed(line.substr(1)));
  const bool has_kind =
      rest.starts_with("min") || rest.starts_with("sp") || rest.starts_with("asn") || rest.starts_with("max");
  return has_kind && rest.back() >= '0' && rest.back() <= '9';
}

/// In DIMACS, TNTP, MPS or LP.
bool is_comment_line(std::string_view line) {
  if (line.empty() || std::string_view("~#*\\").find(line[0]) != std::string_view::npos) return true;
  return (line[0] == 'c' || line[0] == 'C') &&
         (line.size() == 1 || space_length(line.substr(1)) > 0 || line[1] == '-' || line[1] == '=');
}

/// The first lines that are no comment, each cut to a length that tells its format. Tabs around them stay.
Cells opening_of(TextInput& input) {
  constexpr std::size_t most_lines = 20;
  constexpr std::size_t longest_line = 1 << 12;
  Cells lines;
  input.look_ahead([&](std::string_view given) {
    const std::string_view line = trimmed(given);
    if (!is_comment_line(line)) lines.emplace_back(given.substr(0, longest_line));
    return lines.size() < most_lines && !is_problem_line(line);
  });
  return lines;
}

/// A table needs supplies or a source. Without them, the reader of DIMACS says what is missing.
FileFormat format_of(const Cells& opening, bool may_be_table) {
  for (const std::string& given : opening) {
    const std::string_view line = trimmed(given);
    if (is_problem_line(line)) return FileFormat::dimacs;
    if (line.starts_with('<') && folded(line).starts_with("<end of metadata>")) return FileFormat::tntp;
  }
  return may_be_table ? FileFormat::table : FileFormat::dimacs;
}

/// A title may look like the start of another format, so that is named only for a file that cannot be read.
template <class Read>
auto naming_foreign_formats(TextInput& input, Read read) {
  const Cells opening = opening_of(input);
  try {
    return read(opening);
  } catch (const Error&) {
    const std::string refusal = foreign_format(opening);
    if (refusal.empty() || is_problem_line(trimmed(opening.back()))) throw;
    input.fail_at(0, refusal);
  }
}

Table arc_table_of(TextInput& input, const ReadOptions& options) {
  const auto is_header = [&](const Cells& cells) {
    return offers(cells, Role::from, options) && offers(cells, Role::to, options);
  };
  return {input,
          {input, is_header, R"(the columns "from" and "to")", options.log,
           "; name the two with --column from=NAME --column to=NAME, or give --matrix for a matrix of "
           "origins and "
           "destinations, or --adjacency for one between nodes"}};
}

/// A header that names its column of nodes is the surer sign, since a title may well start with "Supply".
Table node_table_of(TextInput& input, const Cells& opening, bool needs_amounts, const NetworkDraft& draft) {
  const ReadOptions& options = draft.options;
  const auto names_nodes = [&](const Cells& cells) {
    return cells.size() > 1 && (may_have(cells, Role::node, options) || is_index_name(cells[0])) &&
           (!needs_amounts || has_amounts(cells, options));
  };
  std::set<std::string> objectives;
  for (const CostColumn& cost : draft.costs) objectives.insert(column_key(cost.objective().name));
  const auto is_objective = [&](const std::string& name) { return objectives.contains(column_key(name)); };
  const auto describes_nodes = [&](const Cells& cells) {
    if (cells.size() < 2) return false;
    if (has_amounts(cells, options) || may_head_trips(cells, draft)) return true;
    return !needs_amounts &&
           (may_have(cells, Role::capacity, options) || may_have(cells, Role::lower, options) ||
            std::ranges::any_of(cells, is_objective));
  };
  // Any row may start with an empty cell, as a header with an index does.
  const auto is_sure = [&](const Cells& cells) {
    return names_nodes(cells) && (!cells[0].empty() || describes_nodes(cells));
  };
  const bool is_named = std::ranges::any_of(opening, [&](const std::string& line) {
    return std::ranges::any_of(usual_separators,
                               [&](char separator) { return is_sure(cells_of(line, separator)); });
  });
  const auto is_header = [&](const Cells& cells) {
    return names_nodes(cells) || (!is_named && describes_nodes(cells));
  };
  return {input,
          {input, is_header, R"(the columns "node" and "supply")", options.log,
           "; name them with --column node=NAME, and --column supply=NAME or --column demand=NAME"}};
}

void read_node_files(std::span<TextInput> files, NetworkDraft& draft) {
  const bool needs_amounts = draft.options.source.empty() && files.size() == 1;
  std::vector<Table> tables;
  for (TextInput& file : files) {
    tables.push_back(naming_foreign_formats(
        file, [&](const Cells& opening) { return node_table_of(file, opening, needs_amounts, draft); }));
  }
  read_node_tables(tables, draft);
}

void read_matrix_files(std::span<TextInput> files, std::span<TextInput> supplies, NetworkDraft& draft) {
  std::vector<Table> tables;
  std::vector<std::string> objectives;
  for (TextInput& file : files) {
    tables.push_back(matrix_of(file, draft.options));
    objectives.push_back(objective_of_file(file.name()));
  }
  const auto read_nodes = [&] { read_node_files(supplies, draft); };
  read_matrices(std::move(tables), objectives, draft,
                supplies.empty() ? std::function<void()>() : read_nodes);
}

void read_arc_files(std::span<TextInput> files, const Cells& opening, bool has_supplies,
                    NetworkDraft& draft) {
  const FileFormat format = format_of(opening, has_supplies);
  if (format != FileFormat::dimacs && files.size() > 1) {
    files[1].fail_at(0,
                     "several instance files need --matrix or --adjacency, or must be DIMACS \"p sp\" files");
  }
  if (format == FileFormat::tntp && !has_supplies) {
    files[0].fail_at(0, "a TNTP network has no supplies; give --source and --target, or --supplies FILE");
  }
  if (format == FileFormat::dimacs) read_dimacs(files, has_supplies, draft);
  if (format == FileFormat::tntp) read_tntp(files[0], draft);
  if (format == FileFormat::table) read_arc_table(arc_table_of(files[0], draft.options), draft);
}

}  // namespace

int standard_inputs(std::span<const std::filesystem::path> files, const ReadOptions& options) {
  return static_cast<int>(std::ranges::count(files, "-") + (options.supplies == "-" ? 1 : 0) +
                          (options.limits == "-" ? 1 : 0) + std::ranges::count(options.more_supplies, "-"));
}

std::string objective_of_file(const std::string& file) {
  const std::filesystem::path path(file);
  return composed((folded(path.extension().string()) == ".gz" ? path.stem() : path).stem().string());
}

void read_inputs(std::span<TextInput> files, std::span<TextInput> supplies, NetworkDraft& draft) {
  const ReadOptions& options = draft.options;
  const bool has_matrices = options.matrix || options.adjacency;
  naming_foreign_formats(files[0], [&](const Cells& opening) {
    if (has_matrices) return read_matrix_files(files, supplies, draft);
    read_arc_files(files, opening, !supplies.empty() || !options.source.empty(), draft);
  });
  if (!has_matrices) read_node_files(supplies, draft);
}

void read_files(std::span<const std::filesystem::path> files, NetworkDraft& draft, const Stop& stop) {
  const ReadOptions& options = draft.options;
  if (files.empty()) refuse_input("there is no file to read");
  if (standard_inputs(files, options) > 1) {
    refuse_input("only one file can come from standard input");
  }
  read_limit_file(draft, stop);
  std::vector<TextInput> inputs;
  for (const std::filesystem::path& file : files) inputs.emplace_back(file, options.encoding, stop);
  if (!options.supplies.empty()) inputs.emplace_back(options.supplies, options.encoding, stop);
  for (const std::filesystem::path& file : options.more_supplies)
    inputs.emplace_back(file, options.encoding, stop);
  read_inputs(std::span(inputs).first(files.size()), std::span(inputs).subspan(files.size()), draft);
}

}  // namespace io

Statement read_statement(std::span<const std::filesystem::path> files, const ReadOptions& options) {
  const Stop never;
  io::NetworkDraft draft(options);
  io::read_files(files, draft, never);
  return io::build(std::move(draft), never);
}

Statement read_statement(const std::filesystem::path& file, const ReadOptions& options) {
  return read_statement(std::span(&file, 1), options);
}

Network read_network(const std::filesystem::path& path, const ReadOptions& options) {
  io::Reduced reduced(read_statement(path, options), options.log, Stop());
  reduced.refuse_limits("a plain network");
  return std::move(reduced).take_network();
}

}  // namespace flowfront
