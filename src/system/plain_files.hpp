// Reading and writing at a given place of an open file. A failure throws `std::system_error`.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "system/descriptor.hpp"

namespace flowfront {

/// A new, empty file that no name leads to, so it is gone when it is closed.
Descriptor nameless_file_in(const std::filesystem::path& folder);

std::size_t size_of(const Descriptor& file);
/// Returns fewer bytes only where the file ends.
std::string read_at(const Descriptor& file, std::size_t offset, std::size_t size);
void write_at(const Descriptor& file, std::size_t offset, std::string_view bytes);
void make_durable(const Descriptor& file);

}  // namespace flowfront
