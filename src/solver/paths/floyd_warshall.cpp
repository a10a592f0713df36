// Blocked Floyd-Warshall. Round k closes the diagonal tile k, carries it along row and column k, and
// then relaxes every other tile through that row and column. Tiles of one step are independent.
#include "solver/paths/floyd_warshall.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <new>

#include "flowfront/error.hpp"
#include "model/parallel_loop.hpp"

namespace flowfront {
namespace {

/// Up to here a whole round takes about as long as waking a thread.
constexpr int most_tiles_without_tasks = 4;

template <class Step>
void for_each_step(int count, bool as_tasks, const Step& step) {
  if (as_tasks) return parallel_loop(count, step);
  for (int index = 0; index < count; ++index) step(index);
}

template <class Lane>
class TiledTable {
 public:
  static constexpr Lane infinity = std::numeric_limits<Lane>::max() / 2;

  TiledTable(InstructionSet set, const MemoryShare* memory)
      : kernels_(tile_kernels<Lane>(set)), memory_(memory, Reservation::all) {}

  void reset(int nodes) {
    reserve(nodes);
    nodes_ = nodes;
    tiles_ = ceil_div(nodes, tile_side);
    // A lone tile is only closed, and that reads no padding rows.
    const int rows = tiles_ == 1 ? nodes : tile_side;
    for (int i = 0; i < tiles_; ++i) {
      for (int j = 0; j < tiles_; ++j) std::fill_n(tile(i, j), rows * tile_side, infinity);
    }
    for (int node = 0; node < nodes; ++node) cell(node, node) = 0;
  }

  void add_arc(int from, int to, Int length) {
    cell(from, to) = std::min(cell(from, to), static_cast<Lane>(length));
  }

  void close(const Stop& stop) {
    const bool as_tasks = tiles_ > most_tiles_without_tasks;
    for (int k = 0; k < tiles_; ++k) {
      kernels_.close(tile(k, k), extent(k));
      if (tiles_ == 1) return;
      for_each_step(tiles_, as_tasks, [&](int j) {
        if (j != k) relax(k, j, k);
      });
      for_each_step(tiles_, as_tasks, [&](int i) {
        if (i == k || stop.requested()) return;
        relax(i, k, k);
        for (int j = 0; j < tiles_; ++j) {
          if (j != k) relax(i, j, k);
        }
      });
      stop.check();
    }
  }

  [[nodiscard]] Int distance(int from, int to) const {
    const Lane value = cell(from, to);
    return value == infinity ? DistanceTable::unreachable : static_cast<Int>(value);
  }

 private:
  struct alignas(64) Tile {
    Lane cells[tile_side * tile_side];
  };

  void reserve(int nodes) {
    const auto side = static_cast<std::size_t>(ceil_div(nodes, tile_side));
    if (side * side <= capacity_) return;
    storage_.reset();
    capacity_ = 0;
    const double bytes = static_cast<double>(side * side) * sizeof(Tile);
    if (memory_.resize(static_cast<Int>(bytes))) storage_.reset(new (std::nothrow) Tile[side * side]);
    if (!storage_) {
      throw Error(Error::Cause::input,
                  fmt::format("the distance table of {} nodes needs {:.2f} GiB, which is too large for the "
                              "free memory; the other methods need no such table",
                              nodes, bytes / (1 << 30)));
    }
    capacity_ = side * side;
  }

  void relax(int i, int j, int k) {
    kernels_.relax(tile(i, j), tile(i, k), tile(k, j), extent(i), extent(j), extent(k));
  }

  [[nodiscard]] int extent(int index) const { return std::min(tile_side, nodes_ - index * tile_side); }
  [[nodiscard]] Lane* tile(int i, int j) const {
    return storage_[static_cast<std::size_t>(i) * tiles_ + j].cells;
  }
  [[nodiscard]] Lane& cell(unsigned from, unsigned to) const {
    return tile(from / tile_side, to / tile_side)[from % tile_side * tile_side + to % tile_side];
  }

  TileKernels<Lane> kernels_;
  Reservation memory_;
  std::unique_ptr<Tile[]> storage_;
  std::size_t capacity_ = 0;
  int nodes_ = 0;
  int tiles_ = 0;
};

}  // namespace

struct DistanceTable::Cells {
  Cells(InstructionSet set, const MemoryShare* memory) : narrow(set, memory), wide(set, memory) {}

  template <class Action>
  auto with_table(const Action& action) {
    return is_narrow ? action(narrow) : action(wide);
  }

  TiledTable<std::uint32_t> narrow;
  TiledTable<std::uint64_t> wide;
  bool is_narrow = true;
};

DistanceTable::DistanceTable(const MemoryShare* memory, InstructionSet set)
    : cells_(std::make_unique<Cells>(set, memory)) {}

DistanceTable::~DistanceTable() = default;

void DistanceTable::reset(int nodes, Int longest) {
  // Longer walks saturate at infinity, which is harmless: no shortest path contains one.
  cells_->is_narrow = longest < Int{TiledTable<std::uint32_t>::infinity};
  cells_->with_table([&](auto& table) { table.reset(nodes); });
}

void DistanceTable::add_arc(int from, int to, Int length) {
  cells_->with_table([&](auto& table) { table.add_arc(from, to, length); });
}

void DistanceTable::close(const Stop& stop) {
  cells_->with_table([&](auto& table) { table.close(stop); });
}

Int DistanceTable::distance(int from, int to) const {
  return cells_->with_table([&](const auto& table) { return table.distance(from, to); });
}

}  // namespace flowfront
