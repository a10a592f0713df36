#pragma once

#include "cli/invocation.hpp"

namespace flowfront::cli {

/// solve, flows and costs.
Exit answer_question(const Invocation& invocation);

Exit verify_result(const Invocation& invocation);
Exit write_table(const Invocation& invocation);
Exit write_report(const Invocation& invocation);
Exit plot_result(const Invocation& invocation);
Exit generate_network(const Invocation& invocation);
Exit convert_network(const Invocation& invocation);

}  // namespace flowfront::cli
