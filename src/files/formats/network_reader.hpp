// The formats of networks. Each reader fills a draft, and `build` makes the statement of it.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "files/formats/network_draft.hpp"
#include "files/text/table.hpp"
#include "files/text/text_input.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

/// Throws `Interrupted` soon after a stop.
Statement read_statement(std::span<const std::filesystem::path> files, const ReadOptions& options,
                         const Stop& stop);
NetworkDraft read_draft(std::span<const std::filesystem::path> files, const ReadOptions& options,
                        const Stop& stop);
/// Tells the format by the options and the first lines. `supplies` may be null.
NetworkDraft read_draft(std::span<TextInput> files, TextInput* supplies, const ReadOptions& options);

/// How many of the files and the tables of nodes are "-".
int standard_inputs(std::span<const std::filesystem::path> files, const ReadOptions& options);
/// The objective that a file stands for: its name without folder and extension.
std::string objective_of_file(const std::string& file);

/// `p min`, `p sp` or `p asn`. Only `p sp` may come in several files.
void read_dimacs(std::span<TextInput> files, bool has_supplies, NetworkDraft& draft);
void read_tntp(TextInput& input, NetworkDraft& draft);

/// The draft's nodes are the names in the table, unless they are numbered already. Unless the options
/// choose, `is_cost` may keep further columns from being objectives.
void read_arc_table(Table table, NetworkDraft& draft,
                    const std::function<bool(std::size_t column)>& is_cost = {});
/// Whether the header of a table of nodes has supplies or demands, or needs none.
bool settles_supplies(const Cells& header, const ReadOptions& options);
/// After the arcs.
void read_node_table(Table table, NetworkDraft& draft);

Table matrix_of(TextInput& input, const ReadOptions& options);
/// One objective for each table, under these names. `nodes` may be null.
void read_matrices(std::vector<Table> tables, std::span<const std::string> objectives, Table* nodes,
                   NetworkDraft& draft);

}  // namespace flowfront::io
