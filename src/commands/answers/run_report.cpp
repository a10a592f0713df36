#include "commands/answers/run_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/crc.hpp>

#include "files/text/text.hpp"
#include "system/cpus.hpp"
#include "system/memory.hpp"

namespace flowfront::io {
namespace {

/// CRC-64/XZ of the numbers that decide the answer, each as 8 bytes from the lowest. Names do not count.
std::uint64_t checksum_of(const Network& network) {
  boost::crc_optimal<64, 0x42f0e1eba9ea3693, ~0ULL, ~0ULL, true, true> crc;
  const auto add = [&crc](std::initializer_list<Int> numbers) {
    for (const Int number : numbers) {
      for (int shift = 0; shift < 64; shift += 8)
        crc.process_byte(static_cast<unsigned char>(number >> shift));
    }
  };
  add({network.node_count(), network.arc_count(), network.objective_count()});
  for (const Objective& objective : network.objectives())
    add({objective.maximize ? 1 : 0, objective.decimals});
  for (int node = 0; node < network.node_count(); ++node) add({network.supply(node)});
  for (int index = 0; index < network.arc_count(); ++index) {
    const Arc& arc = network.arc(index);
    add({arc.tail, arc.head, arc.lower, arc.capacity});
    for (int k = 0; k < network.objective_count(); ++k) add({network.cost(index, k)});
  }
  return crc.checksum();
}

/// The members that tell which run this was, each after a comma.
std::string origin_json(const RunReport& report) {
  std::vector<std::string> words(report.arguments.size());
  std::ranges::transform(report.arguments, words.begin(), json_string);
  std::string text =
      fmt::format(",\n \"flowfront\": \"{}\", \"arguments\": [{}]", report.version, fmt::join(words, ", "));
  if (report.network != nullptr)
    text += fmt::format(",\n \"network_checksum\": \"{}\"", checksum_text(*report.network));
  if (!report.points_by_kind) return text;
  std::vector<std::string> counts;
  counts.reserve(all_kinds.size());
  for (const Kind kind : all_kinds)
    counts.push_back(
        fmt::format(R"("{}": {})", name(kind), report.points_by_kind->at(static_cast<std::size_t>(kind))));
  return fmt::format("{},\n \"points\": {{{}}}", text, fmt::join(counts, ", "));
}

}  // namespace

std::string checksum_text(const Network& network) { return fmt::format("{:016x}", checksum_of(network)); }

void RunReport::count_points(const Front& piece, std::size_t points) {
  if (piece.set() == Set::costs) return;
  if (!points_by_kind) points_by_kind.emplace();
  for (std::size_t point = 0; point < points; ++point)
    ++points_by_kind->at(static_cast<std::size_t>(piece.kind(point)));
}

std::string RunReport::json() const {
  std::string ranks;
  for (const Statistics::Rank& rank : statistics.ranks) {
    const double idle = std::max(rank.threads * statistics.solve_seconds - rank.busy_seconds, 0.0);
    ranks += fmt::format(R"({}{{"threads": {}, "tasks": {}, "busy_seconds": {:.6f}, "idle_seconds": {:.6f}, )"
                         R"("cpu_seconds": {:.6f}, "peak_memory_bytes": {}}})",
                         ranks.empty() ? "\n  " : ",\n  ", rank.threads, rank.tasks, rank.busy_seconds, idle,
                         rank.cpu_seconds, rank.peak_memory_bytes);
  }
  return fmt::format(R"({{"format": "flowfront-stats", "version": 1, "status": "{}"{},
 "seconds": {{"read": {:.6f}, "extreme": {:.6f}, "solve": {:.6f}, "write": {:.6f}, "total": {:.6f}}},
 "cpu_seconds": {:.6f}, "extreme_cpu_seconds": {:.6f}, "solve_cpu_seconds": {:.6f},
 "faces": {}, "branches": {}, "ilp_solves": {}, "search_nodes": {}, "steps": {},
 "peak_memory_bytes": {}, "master_busy_seconds": {:.6f}, "moved_tasks": {},
 "ranks": [{}]}}
)",
                     complete ? "complete" : "partial", origin_json(*this), read_seconds,
                     statistics.extreme_seconds, statistics.solve_seconds, write_seconds, total_seconds,
                     cpu_seconds, statistics.extreme_cpu_seconds, statistics.solve_cpu_seconds,
                     statistics.faces, statistics.branches, statistics.ilp_solves, statistics.search_nodes,
                     statistics.steps, peak_resident_bytes(), statistics.master_seconds,
                     statistics.moved_tasks, ranks);
}

}  // namespace flowfront::io
