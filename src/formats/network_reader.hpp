#pragma once

#include <filesystem>

#include "flowfront/io.hpp"
#include "formats/network_draft.hpp"
#include "model/stop.hpp"
#include "text/text_input.hpp"

namespace flowfront::io {

/// Throws `Interrupted` soon after a stop.
Network read_network(const std::filesystem::path& path, const ReadOptions& options, const Stop& stop);

NetworkDraft read_dimacs(TextInput& input, const ReadOptions& options);
NetworkDraft read_tables(TextInput& arcs, TextInput& supplies, const ReadOptions& options);

}  // namespace flowfront::io
