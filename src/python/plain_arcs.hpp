// A short cut past the text, which would take as long as a quick solve. It knows no rule: it takes only
// numbers that the reader of tables would leave as they are.
#pragma once

#include "files/formats/network_draft.hpp"
#include "python/tables.hpp"

namespace flowfront::python {

/// The table has the columns "from" and "to", perhaps "capacity" and "lower", and then the costs. Returns
/// false, and leaves the draft as it was, if any cell needs the reader.
bool take_plain_arcs(const GivenTable& table, io::NetworkDraft& draft, const Stop& stop);

}  // namespace flowfront::python
