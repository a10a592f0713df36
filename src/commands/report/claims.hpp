// What a result's question was and what it proves, in sentences for a reader who has not seen the manual.
#pragma once

#include "commands/table/plan_source.hpp"
#include "files/text/csv_records.hpp"

namespace flowfront::io {

Cells what_was_asked(const PlanSource& plans);
Cells what_is_proven(const PlanSource& plans);

}  // namespace flowfront::io
