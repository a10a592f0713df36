#include "files/formats/network_reader.hpp"

#include <algorithm>
#include <optional>

#include "files/columns/columns.hpp"
#include "files/statement/reduced.hpp"
#include "flowfront/error.hpp"

namespace flowfront {
namespace io {
namespace {

enum class FileFormat : std::uint8_t { dimacs, tntp, table };

bool is_problem_line(std::string_view line) {
  if (line.empty() || (line[0] != 'p' && line[0] != 'P') || space_length(line.substr(1)) == 0) return false;
  const std::string rest = folded(trimmed(line.substr(1)));
  const bool has_kind = rest.starts_with("min") || rest.starts_with("sp") || rest.starts_with("asn");
  return has_kind && rest.back() >= '0' && rest.back() <= '9';
}

/// A table needs supplies or a source. Without them, the reader of DIMACS says what is missing.
FileFormat format_of(TextInput& input, bool may_be_table) {
  constexpr int most_titles = 20;
  std::optional<FileFormat> format;
  input.remember();
  for (int titles = 0; !format && titles < most_titles;) {
    const std::optional<std::string_view> next = input.next_line();
    if (!next) break;
    const std::string_view line = trimmed(*next);
    if (is_problem_line(line)) format = FileFormat::dimacs;
    if (line.starts_with('<') && folded(line).starts_with("<end of metadata>")) format = FileFormat::tntp;
    const bool is_comment = line.empty() || line == "c" || line.starts_with("c ") || line.starts_with('~');
    if (!is_comment) ++titles;
  }
  input.rewind();
  return format.value_or(may_be_table ? FileFormat::table : FileFormat::dimacs);
}

Table arc_table_of(TextInput& input, const ReadOptions& options) {
  const auto is_header = [&](const Cells& cells) {
    return offers(cells, Role::from, options) && offers(cells, Role::to, options);
  };
  return {input,
          {input, is_header, R"(the columns "from" and "to")", options.log,
           "; name the two with --column from=NAME --column to=NAME, or give --matrix for a matrix"}};
}

Table node_table_of(TextInput& input, const ReadOptions& options) {
  const auto is_header = [&](const Cells& cells) {
    if (cells.size() < 2) return false;
    const bool has_nodes = offers(cells, Role::node, options) || is_index_name(cells[0]);
    return has_nodes && settles_supplies(cells, options);
  };
  return {input,
          {input, is_header, R"(the columns "node" and "supply")", options.log,
           "; name them with --column node=NAME, and --column supply=NAME or --column demand=NAME"}};
}

void read_matrix_files(std::span<TextInput> files, TextInput* supplies, NetworkDraft& draft) {
  std::vector<Table> tables;
  std::vector<std::string> objectives;
  for (TextInput& file : files) {
    tables.push_back(matrix_of(file, draft.options));
    objectives.push_back(objective_of_file(file.name()));
  }
  std::optional<Table> nodes;
  if (supplies != nullptr) nodes.emplace(node_table_of(*supplies, draft.options));
  read_matrices(std::move(tables), objectives, nodes ? &*nodes : nullptr, draft);
}

}  // namespace

int standard_inputs(std::span<const std::filesystem::path> files, const ReadOptions& options) {
  return static_cast<int>(std::count(files.begin(), files.end(), "-") + (options.supplies == "-" ? 1 : 0) +
                          std::count(options.more_supplies.begin(), options.more_supplies.end(), "-"));
}

std::string objective_of_file(const std::string& file) {
  const std::filesystem::path path(file);
  return composed(
      repaired((folded(path.extension().string()) == ".gz" ? path.stem() : path).stem().string()));
}

NetworkDraft read_draft(std::span<TextInput> files, TextInput* supplies, const ReadOptions& options) {
  NetworkDraft draft(options);
  if (options.matrix) {
    read_matrix_files(files, supplies, draft);
    return draft;
  }
  const bool has_supplies = supplies != nullptr || !options.source.empty();
  const FileFormat format = format_of(files[0], has_supplies);
  if (format != FileFormat::dimacs && files.size() > 1) {
    files[1].fail_at(0, "several instance files need --matrix, or must be DIMACS \"p sp\" files");
  }
  if (format == FileFormat::tntp && !has_supplies) {
    files[0].fail_at(0, "a TNTP network has no supplies; give --source and --target, or --supplies FILE");
  }
  if (format == FileFormat::dimacs) read_dimacs(files, has_supplies, draft);
  if (format == FileFormat::tntp) read_tntp(files[0], draft);
  if (format == FileFormat::table) read_arc_table(arc_table_of(files[0], options), draft);
  if (supplies != nullptr) read_node_table(node_table_of(*supplies, options), draft);
  return draft;
}

NetworkDraft read_draft(std::span<const std::filesystem::path> files, const ReadOptions& options,
                        const Stop& stop) {
  if (files.empty()) throw Error(Error::Cause::input, "there is no file to read");
  if (standard_inputs(files, options) > 1) {
    throw Error(Error::Cause::input, "only one file can come from standard input");
  }
  std::vector<TextInput> inputs;
  inputs.reserve(files.size());
  for (const std::filesystem::path& file : files) inputs.emplace_back(file, options.encoding, stop);
  std::optional<TextInput> supplies;
  if (!options.supplies.empty()) supplies.emplace(options.supplies, options.encoding, stop);
  return read_draft(inputs, supplies ? &*supplies : nullptr, options);
}

Statement read_statement(std::span<const std::filesystem::path> files, const ReadOptions& options,
                         const Stop& stop) {
  return build(read_draft(files, options, stop), stop);
}

}  // namespace io

Statement read_statement(std::span<const std::filesystem::path> files, const ReadOptions& options) {
  return io::read_statement(files, options, Stop());
}

Statement read_statement(const std::filesystem::path& file, const ReadOptions& options) {
  return read_statement(std::span(&file, 1), options);
}

Network read_network(const std::filesystem::path& path, const ReadOptions& options) {
  return io::Reduced(read_statement(path, options), options.log, Stop()).take_network();
}

}  // namespace flowfront
