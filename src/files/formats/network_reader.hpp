// The formats of networks. Each reader fills a draft, and `build` makes the statement of it.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "files/formats/network_draft.hpp"
#include "files/text/table.hpp"
#include "files/text/text_input.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

/// These, and the tables of nodes and of limits that the draft's options name. Throws `Interrupted` soon
/// after a stop.
void read_files(std::span<const std::filesystem::path> files, NetworkDraft& draft, const Stop& stop);
/// Tells the format by the options and the first lines.
void read_inputs(std::span<TextInput> files, std::span<TextInput> supplies, NetworkDraft& draft);

/// How many of the files and those tables are "-".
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
/// Whether the header of a table of nodes has supplies or demands.
bool has_amounts(const Cells& header, const ReadOptions& options);
/// After the arcs. The tables count together.
void read_node_tables(std::span<Table> tables, NetworkDraft& draft);

/// One objective for each table, under these names. `read_nodes`, if there is one, is called after the arcs.
void read_matrices(std::vector<Table> tables, std::span<const std::string> objectives, NetworkDraft& draft,
                   const std::function<void()>& read_nodes = {});

}  // namespace flowfront::io
