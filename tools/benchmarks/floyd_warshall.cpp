// Times the distance table against a plain vectorised triple loop and against the core's peak rate of
// add-and-min, all in 32-bit lanes of the widest instruction set. Prints JSON for tools/benchmark.
#include "solver/paths/floyd_warshall.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <future>
#include <random>
#include <vector>

#include "runtime/threads.hpp"

namespace {

using flowfront::clock_seconds;
using Lane = std::uint32_t;
using Vector128 [[gnu::vector_size(16)]] = Lane;
using Vector256 [[gnu::vector_size(32)]] = Lane;
using Vector512 [[gnu::vector_size(64)]] = Lane;

constexpr int repeats = 5;
constexpr Lane longest_arc = 1'000'000;

#ifdef __x86_64__
[[gnu::target_clones("default", "avx2", "avx512f")]]
#endif
void plain_loop(Lane* table, std::size_t nodes) {
  for (std::size_t k = 0; k < nodes; ++k) {
    for (std::size_t i = 0; i < nodes; ++i) {
      const Lane to_k = table[i * nodes + k];
#pragma omp simd
      for (std::size_t j = 0; j < nodes; ++j) {
        const Lane known = table[i * nodes + j];
        const Lane through_k = to_k + table[k * nodes + j];
        table[i * nodes + j] = through_k < known ? through_k : known;
      }
    }
  }
}

/// Cell updates per second of twelve independent chains that never leave the registers.
template <class Vector>
[[gnu::always_inline]] inline double register_rate() {
  constexpr int chains = 12;
  constexpr int rounds = 40'000'000;
  volatile Lane opaque = 1;
  const Vector step = Vector{} + opaque;
  const Vector cap = step + opaque * longest_arc;
  Vector values[chains];
  for (Vector& value : values) value = Vector{} + opaque;
  const double start = clock_seconds();
  for (int round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
    for (Vector& value : values) {
      const Vector sum = value + step;
      value = sum < cap ? sum : cap;
    }
  }
  Vector total{};
  for (const Vector& value : values) total += value;
  opaque = total[0];
  return static_cast<double>(rounds) * chains * sizeof(Vector) / sizeof(Lane) / (clock_seconds() - start);
}

#ifdef __x86_64__
[[gnu::target("avx2")]] double avx2_rate() { return register_rate<Vector256>(); }
[[gnu::target("avx512f")]] double avx512_rate() { return register_rate<Vector512>(); }
#endif

double peak_rate([[maybe_unused]] flowfront::InstructionSet set) {
#ifdef __x86_64__
  if (set == flowfront::InstructionSet::avx512) return avx512_rate();
  if (set == flowfront::InstructionSet::avx2) return avx2_rate();
#endif
  return register_rate<Vector128>();
}

double time_table(flowfront::DistanceTable& table, const std::vector<Lane>& lengths, int nodes, int threads) {
  table.reset(nodes, longest_arc);
  for (int cell = 0; cell < nodes * nodes; ++cell) table.add_arc(cell / nodes, cell % nodes, lengths[cell]);
  std::packaged_task<double()> timed([&] {
    const double start = clock_seconds();
    table.close(flowfront::Stop());
    return clock_seconds() - start;
  });
  std::future<double> seconds = timed.get_future();
  const auto pool = flowfront::runtime::make_threads(threads);
  pool->start(std::ref(timed));
  return seconds.get();
}

}  // namespace

int main(int argc, char** argv) {
  const int nodes = argc == 2 ? std::atoi(argv[1]) : 0;
  if (nodes < 1 || nodes > 16384) {
    fmt::print(stderr, "usage: benchmark_floyd_warshall NODES (1 to 16384)\n");
    return 2;
  }
  std::mt19937 random(1);
  std::vector<Lane> lengths(static_cast<std::size_t>(nodes) * nodes);
  for (int cell = 0; cell < nodes * nodes; ++cell) {
    lengths[cell] = cell / nodes == cell % nodes ? 0 : 1 + random() % longest_arc;
  }

  const auto set = flowfront::usable_instruction_sets().back();
  flowfront::DistanceTable table;
  std::vector<Lane> expected;
  double plain = 1e300, one_thread = 1e300, two_threads = 1e300, peak = 0, peak_of_two = 0;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    expected = lengths;
    const double start = clock_seconds();
    plain_loop(expected.data(), nodes);
    plain = std::min(plain, clock_seconds() - start);
    one_thread = std::min(one_thread, time_table(table, lengths, nodes, 1));
    two_threads = std::min(two_threads, time_table(table, lengths, nodes, 2));
    peak = std::max(peak, peak_rate(set));
    // Two CPUs may be halves of one core, and then their peak is far less than double.
    auto other = std::async(std::launch::async, peak_rate, set);
    const double own = peak_rate(set);
    peak_of_two = std::max(peak_of_two, 2 * std::min(own, other.get()));
  }
  for (int cell = 0; cell < nodes * nodes; ++cell) {
    if (table.distance(cell / nodes, cell % nodes) != expected[cell]) {
      fmt::print(stderr, "the table and the plain loop disagree\n");
      return 1;
    }
  }
  fmt::print(
      R"({{"instructions": "{}", "plain": {}, "one_thread": {}, "two_threads": {}, "peaks": [{}, {}]}})"
      "\n",
      name(set), plain, one_thread, two_threads, peak, peak_of_two);
}
