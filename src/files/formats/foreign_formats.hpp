// Formats that people bring, and that flowfront does not read.
#pragma once

#include <span>
#include <string>

namespace flowfront::io {

/// Which such format a file with these first lines has, and what to do instead. Empty if it shows none.
std::string foreign_format(std::span<const std::string> lines);

}  // namespace flowfront::io
