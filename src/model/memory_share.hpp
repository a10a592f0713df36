// The memory that the tables and lists of one rank's searches may take together. A search that is refused
// gives way to another, so no number of threads makes a rank outgrow its share.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <utility>

#include "model/integers.hpp"

namespace flowfront {

/// Safe to use from all threads.
class MemoryShare {
 public:
  /// Asking the system costs more than filling a few megabytes, so `measure` is called only once those are
  /// taken.
  explicit MemoryShare(std::function<double()> measure) : measure_(std::move(measure)) {}

  [[nodiscard]] double bytes() const {
    std::call_once(measured_, [&] { bytes_ = measure_(); });
    return bytes_;
  }

 private:
  friend class Reservation;
  static constexpr Int unmeasured_bytes = 8 << 20;

  std::function<double()> measure_;
  mutable std::once_flag measured_;
  mutable double bytes_ = 0;
  mutable std::atomic<Int> taken_ = 0;
};

/// One table's part of a share. Without a share it grants everything.
class Reservation {
 public:
  /// A search that can give way leaves the rest for the points, and for the copies that growing a table
  /// takes.
  static constexpr double half = 0.5;
  static constexpr double all = 1;

  /// It grows only while all reservations together take no more than this part of the share.
  explicit Reservation(const MemoryShare* share = nullptr, double part = half) : share_(share), part_(part) {}
  Reservation(Reservation&& other) noexcept
      : share_(other.share_), part_(other.part_), bytes_(std::exchange(other.bytes_, 0)) {}
  Reservation& operator=(Reservation other) noexcept {
    std::swap(share_, other.share_);
    std::swap(part_, other.part_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Reservation() { resize(0); }

  /// Returns false, and keeps its size, if the share has no room for so many bytes.
  bool resize(Int bytes) {
    constexpr Int grain = 1 << 16;
    const Int growth = bytes / grain * grain - bytes_;
    if (share_ == nullptr || growth == 0) return true;
    const Int taken = share_->taken_ += growth;
    const bool fits = growth < 0 || taken <= MemoryShare::unmeasured_bytes ||
                      static_cast<double>(taken) <= part_ * share_->bytes();
    if (fits) {
      bytes_ += growth;
    } else {
      share_->taken_ -= growth;
    }
    return fits;
  }

 private:
  const MemoryShare* share_;
  double part_;
  Int bytes_ = 0;
};

/// What a vector holds.
template <class T>
Int bytes_of(const std::vector<T>& items) {
  return static_cast<Int>(items.capacity() * sizeof(T));
}

}  // namespace flowfront
