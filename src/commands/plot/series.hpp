// What a plot shows: results, and plain tables of points such as a heuristic's.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "flowfront/front.hpp"
#include "model/stop.hpp"

namespace flowfront::io {

struct Series {
  std::string name;
  Front front;
  bool is_result = true;  ///< or else its set and its kinds mean nothing
};

/// All get the objectives of the first, in its order. Columns go by their names, or by their order if none of
/// them matches. Throws `Error` if a file has other objectives.
std::vector<Series> read_series(std::span<const std::filesystem::path> paths, const Stop& stop,
                                const std::function<void(std::string_view line)>& log);

}  // namespace flowfront::io
