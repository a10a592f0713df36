// A set of points that finds those above or below a given one. Points lie in the leaves of a binary tree in
// the order in which they came, and each node has the box around those beneath it. Where that order follows a
// line or a curve, as on a front with few dimensions of its own, a search takes logarithmic time. At worst it
// is a scan.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "commands/verify/meter.hpp"

namespace flowfront::io {

using WidePoint = std::vector<Wide>;

class BoxTree {
 public:
  struct Entry {
    WidePoint point;
    Wide tag = 0;  ///< the caller's own
  };
  enum class Side : std::uint8_t { below, above };

  /// No coordinate may pass it, with either sign.
  static constexpr Wide far = Wide{1} << 120;

  BoxTree(std::size_t dimensions, Meter& meter) : dimensions_(dimensions), meter_(meter) { rebuild(); }

  void add(Entry entry);
  /// One that is on this side of the point, or equal to it, in every dimension. Null if there is none.
  [[nodiscard]] const Entry* find(Side side, const WidePoint& point) const;
  /// Removes all such entries, and returns them.
  std::vector<Entry> take(Side side, const WidePoint& point);

 private:
  /// Calls `visit` with the slot of each such entry, until it returns false.
  template <class Visit>
  void search(Side side, const WidePoint& point, Visit visit) const;
  void set_leaf(std::size_t slot);
  void join_children(std::size_t node);
  void renew_boxes_above(std::size_t slot);
  /// Closes the gaps, and leaves room for as many again.
  void rebuild();

  std::size_t dimensions_;
  Meter& meter_;
  std::vector<std::optional<Entry>> slots_;
  /// The root is node 1, the children of node i are 2i and 2i + 1, and slot s is node `leaves_ + s`.
  std::size_t leaves_ = 0;
  std::vector<Wide> lowest_;  ///< by node, and then by dimension
  std::vector<Wide> highest_;
};

}  // namespace flowfront::io
