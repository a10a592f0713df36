// Plans beside the user's own rows, summed by label, by node or by limit.
#pragma once

#include "commands/table/arc_rows.hpp"
#include "commands/table/plan_source.hpp"
#include "commands/table/sheet.hpp"

namespace flowfront::io {

struct TableOptions {
  std::vector<Int> points{};  ///< counted from 1; empty for all, or for a spread of them if there are many
  std::vector<std::string> by{};  ///< columns
  bool nodes = false;
  bool by_limit = false;
};

/// Throws `Error` on a point, a column or limits that are not there.
Sheet table_of_plans(PlanSource& plans, const ArcRows& rows, const TableOptions& options);

}  // namespace flowfront::io
