// A value that many tasks read and none changes, such as the points that were known at the start of a round.
// A task's bytes hold only its name, so that it travels once however many tasks need it. Such a value may
// refer to others, and then a rank gets only those that it lacks.
#pragma once

#include <memory>
#include <typeinfo>

#include "model/bytes.hpp"

namespace flowfront {

class SharedValue {
 public:
  explicit SharedValue(bool is_broadcast) : is_broadcast_(is_broadcast) {}
  virtual ~SharedValue() = default;

  /// Each rank keeps its copy of a broadcast value for as long as the root task keeps the original.
  [[nodiscard]] bool is_broadcast() const { return is_broadcast_; }
  /// The same on all ranks, since they run one program. It is never stored.
  [[nodiscard]] virtual std::string_view type() const = 0;
  virtual void write_to(Encoder& out) const = 0;

 private:
  bool is_broadcast_;
};

/// The runtime's table of shared values. The name 0 stands for none.
class SharedNames {
 public:
  using Pointer = std::shared_ptr<const SharedValue>;
  using Reader = Pointer (*)(Decoder& in, bool is_broadcast);

  virtual ~SharedNames() = default;
  virtual std::uint64_t name_of(const Pointer& value, bool is_part) = 0;
  /// Calls `read` unless this rank has the value already.
  virtual Pointer find(std::uint64_t name, std::string_view type, Reader read) = 0;
};

/// A handle on a shared value. A task that has ended is sent and saved without its values, so a parent that
/// joins it may find the handle empty. Only a `SharedPart`, which has `is_part`, stays with an answer.
template <class T, bool is_part = false>
class Shared {
 public:
  Shared() = default;
  /// Tasks call `Turn::share` instead.
  explicit Shared(T value, bool is_broadcast = false)
      : holder_(std::make_shared<const Holder>(std::move(value), is_broadcast)) {}

  explicit operator bool() const { return holder_ != nullptr; }
  const T& operator*() const { return holder_->value; }
  const T* operator->() const { return &holder_->value; }

  void write_to(Encoder& out) const { out.put(holder_ ? out.names().name_of(holder_, is_part) : 0); }
  void read_from(Decoder& in) {
    const auto name = in.next<std::uint64_t>();
    const auto read = [](Decoder& bytes, bool is_broadcast) -> SharedNames::Pointer {
      return std::make_shared<const Holder>(bytes.next<T>(), is_broadcast);
    };
    holder_ =
        name != 0
            ? std::dynamic_pointer_cast<const Holder>(in.names().find(name, typeid(Holder).name(), read))
            : nullptr;
    Decoder::require(name == 0 || holder_);
  }

 private:
  struct Holder final : SharedValue {
    Holder(T held, bool is_broadcast) : SharedValue(is_broadcast), value(std::move(held)) {}
    [[nodiscard]] std::string_view type() const override { return typeid(Holder).name(); }
    void write_to(Encoder& out) const override { out.put(value); }

    T value;
  };

  std::shared_ptr<const Holder> holder_;
};

/// A part of a larger value, which may outlive it in the next one. Any task may make it, and answer with it.
/// It is broadcast with the first value that holds it.
template <class T>
using SharedPart = Shared<T, true>;

}  // namespace flowfront
