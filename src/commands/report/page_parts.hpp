// The files of page/, which the build puts into page_parts.cpp.in.
#pragma once

#include <string_view>

namespace flowfront::io {

extern const std::string_view page_style;
extern const std::string_view page_body;
extern const std::string_view page_script;

}  // namespace flowfront::io
