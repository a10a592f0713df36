// A value that many tasks read and none changes, such as the points that were known at the start of a round.
// A task's bytes hold only its name, so that it travels once however many tasks need it.
#pragma once

#include <functional>
#include <memory>

#include "model/bytes.hpp"

namespace flowfront {

class SharedValue {
 public:
  explicit SharedValue(bool is_broadcast) : is_broadcast_(is_broadcast) {}
  virtual ~SharedValue() = default;

  /// Each rank keeps its copy of a broadcast value for as long as the root task keeps the original.
  [[nodiscard]] bool is_broadcast() const { return is_broadcast_; }
  [[nodiscard]] virtual Bytes encoded() const = 0;

 private:
  bool is_broadcast_;
};

/// The runtime's table of shared values. The name 0 stands for none.
class SharedNames {
 public:
  using Pointer = std::shared_ptr<const SharedValue>;
  using Reader = std::function<Pointer(std::string_view bytes, bool is_broadcast)>;

  virtual ~SharedNames() = default;
  virtual std::uint64_t name_of(const Pointer& value) = 0;
  /// Calls `read` unless this rank has the value already.
  virtual Pointer find(std::uint64_t name, const Reader& read) = 0;
};

/// It is empty in a finished task that has come from another rank or run.
template <class T>
class Shared {
 public:
  Shared() = default;
  /// Tasks call `Turn::share` instead.
  explicit Shared(T value, bool is_broadcast = false)
      : holder_(std::make_shared<const Holder>(std::move(value), is_broadcast)) {}

  explicit operator bool() const { return holder_ != nullptr; }
  const T& operator*() const { return holder_->value; }
  const T* operator->() const { return &holder_->value; }

  void write_to(Encoder& out) const { out.put(holder_ ? out.names().name_of(holder_) : 0); }
  void read_from(Decoder& in) {
    const auto name = in.next<std::uint64_t>();
    const auto read = [](std::string_view bytes, bool is_broadcast) {
      return std::make_shared<const Holder>(decode<T>(bytes), is_broadcast);
    };
    holder_ = name != 0 ? std::dynamic_pointer_cast<const Holder>(in.names().find(name, read)) : nullptr;
    Decoder::require(name == 0 || holder_);
  }

 private:
  struct Holder final : SharedValue {
    Holder(T held, bool is_broadcast) : SharedValue(is_broadcast), value(std::move(held)) {}
    [[nodiscard]] Bytes encoded() const override { return encode(value); }

    T value;
  };

  std::shared_ptr<const Holder> holder_;
};

}  // namespace flowfront
