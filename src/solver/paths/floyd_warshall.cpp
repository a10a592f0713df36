// Blocked Floyd-Warshall. Round k closes the diagonal tile k, carries it along row and column k, and
// then relaxes every other tile through that row and column. Tiles of one step are independent.
#include "solver/paths/floyd_warshall.hpp"

#include <algorithm>
#include <limits>
#include <new>

#include "model/messages.hpp"
#include "model/parallel_loop.hpp"

namespace flowfront {
namespace {

/// Up to here a whole round takes about as long as waking a thread.
constexpr int most_tiles_without_tasks = 4;

template <class Lane>
constexpr Lane infinite_lane = std::numeric_limits<Lane>::max() / 2;

}  // namespace

template <class Action>
auto DistanceTable::with_cells(Action action) const {
  void* const cells = storage_.get();
  return is_narrow_ ? action(static_cast<std::uint32_t*>(cells)) : action(static_cast<std::uint64_t*>(cells));
}

std::size_t DistanceTable::place_of(unsigned from, unsigned to) const {
  const std::size_t tile = std::size_t{from / tile_side} * tiles_ + to / tile_side;
  return (tile * tile_side + from % tile_side) * tile_side + to % tile_side;
}

void DistanceTable::reset(int nodes, Int longest) {
  // Longer walks saturate at infinity, which is harmless: no shortest path contains one.
  is_narrow_ = longest < Int{infinite_lane<std::uint32_t>};
  nodes_ = nodes;
  tiles_ = ceil_div(nodes, tile_side);
  const std::size_t side = static_cast<std::size_t>(tiles_) * tile_side;
  if (const double bytes = static_cast<double>(side * side) * (is_narrow_ ? 4 : 8);
      bytes > static_cast<double>(capacity_)) {
    storage_.reset();
    const auto size = static_cast<std::size_t>(bytes);
    if (memory_.resize(static_cast<Int>(size)))
      storage_.reset(new (std::nothrow) CacheLine[size / sizeof(CacheLine)]);
    capacity_ = storage_ ? size : 0;
    if (!storage_) {
      refuse_input(
          "the distance table of {} nodes needs {:.2f} GiB, which is too large for the free memory; the "
          "other methods need no such table",
          nodes, bytes / gibibyte);
    }
  }
  with_cells([&]<class Lane>(Lane* cells) {
    // A lone tile is only closed, and that reads no padding rows.
    std::fill_n(cells, side * (tiles_ == 1 ? nodes : side), infinite_lane<Lane>);
    for (int node = 0; node < nodes; ++node) cells[place_of(node, node)] = 0;
  });
}

void DistanceTable::add_arc(int from, int to, Int length) {
  const std::size_t place = place_of(from, to);
  with_cells(
      [&]<class Lane>(Lane* cells) { cells[place] = std::min(cells[place], static_cast<Lane>(length)); });
}

void DistanceTable::close(const Stop& stop) {
  const auto extent = [&](int index) { return std::min(tile_side, nodes_ - index * tile_side); };
  const auto for_each_tile = [&](const auto& step) {
    if (tiles_ > most_tiles_without_tasks) return parallel_loop(tiles_, step);
    for (int index = 0; index < tiles_; ++index) step(index);
  };
  with_cells([&]<class Lane>(Lane* cells) {
    const TileKernels<Lane> kernels = tile_kernels<Lane>(set_);
    const auto tile = [&](int i, int j) { return cells + place_of(i * tile_side, j * tile_side); };
    for (int k = 0; k < tiles_; ++k) {
      const auto relax = [&](int i, int j) {
        kernels.relax(tile(i, j), tile(i, k), tile(k, j), extent(i), extent(j), extent(k));
      };
      kernels.close(tile(k, k), extent(k));
      if (tiles_ == 1) return;
      for_each_tile([&](int j) {
        if (j != k) relax(k, j);
      });
      for_each_tile([&](int i) {
        if (i == k || stop.requested()) return;
        relax(i, k);
        for (int j = 0; j < tiles_; ++j) {
          if (j != k) relax(i, j);
        }
      });
      stop.check();
    }
  });
}

Int DistanceTable::distance(int from, int to) const {
  return with_cells([&]<class Lane>(const Lane* cells) {
    const Lane value = cells[place_of(from, to)];
    return value == infinite_lane<Lane> ? unreachable : static_cast<Int>(value);
  });
}

}  // namespace flowfront
