#pragma once

#include "commands/table/arc_rows.hpp"
#include "commands/table/plan_source.hpp"

namespace flowfront::io {

/// One HTML page that needs no other file. Throws as `PlanSource::amounts_of` does.
std::string report_page(PlanSource& plans, const ArcRows& rows, std::string_view title);

}  // namespace flowfront::io
