// The limits that a result records, beside those that state its problem. They decide how the network is read,
// so they are looked up first.
#pragma once

#include <filesystem>
#include <vector>

#include "files/results/result_reader.hpp"
#include "flowfront/io.hpp"

namespace flowfront::io {

/// None unless the path is an ordinary file, which can be read once more.
std::vector<Limit> recorded_limits(const std::filesystem::path& result, const Stop& stop);
/// Adds the tightest limit on each name, unless the options have one on it.
void state_limits(const std::vector<Limit>& recorded, ReadOptions& options);

/// A stated limit that the result was not solved under, or null.
const Limit* first_unrecorded(const std::vector<Limit>& stated, const std::vector<Limit>& recorded);
/// A limit of the result that the stated ones do not ensure, or null.
const Limit* first_unstated(const std::vector<Limit>& stated, const std::vector<Limit>& recorded);

/// pandas drops the last row of a CSV file as a comment. Where the kinds and the stated limits show that
/// there was one, the result becomes a partial one under those limits, and the log hears of it.
void restore_question(Result& result, const std::vector<Limit>& stated,
                      const std::function<void(std::string_view)>& log);

}  // namespace flowfront::io
