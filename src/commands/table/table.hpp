// Plans beside the user's own rows, summed by label, or by node.
#pragma once

#include "commands/table/arc_rows.hpp"
#include "commands/table/plan_source.hpp"
#include "commands/table/sheet.hpp"

namespace flowfront::io {

struct TableOptions {
  std::vector<Int> points{};  ///< counted from 1; empty for all, or for a spread of them if there are many
  std::string by{};           ///< a column
  bool nodes = false;
};

/// Throws `Error` on a point or a column that is not there.
Sheet table_of_plans(PlanSource& plans, const ArcRows& rows, const TableOptions& options);

}  // namespace flowfront::io
