// The binary form of tasks, results and checkpoints: variable-length integers, the same on every
// platform. A struct takes part by listing its members in `fields()`. Their order is stored in users'
// checkpoints, so changing one needs a new checkpoint version.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "flowfront/error.hpp"
#include "model/integers.hpp"

namespace flowfront {

using Bytes = std::string;

template <class T>
concept Whole = std::is_integral_v<T> || std::is_enum_v<T>;

template <class T>
concept Record = requires(T& value) {
  value.fields();
};

class Encoder;
class Decoder;

/// Spells itself out, where a list of fields would be too slow.
template <class T>
concept Spelled = requires(T& value, Encoder& out, Decoder& in) {
  std::as_const(value).write_to(out);
  value.read_from(in);
};

/// Is stored behind its length, so that a release which does not know the type can pass over it.
template <class T>
struct Skippable : T {};

class Encoder {
 public:
  explicit Encoder(Bytes& out) : out_(out) {}

  template <Whole T>
  void put(T value) {
    spell(static_cast<std::int64_t>(value), [this](char byte) { out_.push_back(byte); });
  }
  /// Like `put` on each number that `list` passes to its argument, and quicker for many.
  template <class List>
  void put_numbers(List list) {
    constexpr int batch = 4096;
    constexpr int longest_number = 10;
    char buffer[batch + longest_number];
    std::size_t size = 0;
    list([&](std::int64_t value) {
      char* end = buffer + size;
      spell(value, [&](char byte) { *end++ = byte; });
      size = end - buffer;
      if (size >= batch) out_.append(buffer, std::exchange(size, 0));
    });
    out_.append(buffer, size);
  }
  void put(double value) { put(std::bit_cast<std::int64_t>(value)); }
  void put(Wide value) {
    put(static_cast<Int>(value >> 64));
    put(static_cast<Int>(value));
  }
  template <class T>
  void put(const Skippable<T>& item) {
    Bytes inner;
    Encoder(inner).put(static_cast<const T&>(item));
    put(inner);
  }
  void put(const std::string& text) {
    constexpr std::size_t to_follow = 256;  // or else the next number would copy a long text again
    if (out_.size() + text.size() + 10 > out_.capacity()) out_.reserve(out_.size() + text.size() + to_follow);
    put(text.size());
    out_ += text;
  }
  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    if constexpr (Whole<T>) {
      put_numbers([&](auto put_one) {
        for (const T item : items) put_one(static_cast<std::int64_t>(item));
      });
    } else {
      for (const T& item : items) put(item);
    }
  }
  template <class T>
  void put(const std::optional<T>& item) {
    put(item.has_value());
    if (item) put(*item);
  }
  template <class... T>
  void put(const std::tuple<T...>& items) {
    std::apply([this](const auto&... item) { (this->put(item), ...); }, items);
  }
  template <Record T>
  void put(const T& record) {
    put(const_cast<T&>(record).fields());  // only read, and spares every record a const overload
  }
  template <Spelled T>
  void put(const T& item) {
    item.write_to(*this);
  }

 private:
  template <class Write>
  static void spell(std::int64_t value, Write write) {
    auto bits = (static_cast<std::uint64_t>(value) << 1) ^ static_cast<std::uint64_t>(value >> 63);
    for (; bits >= 0x80; bits >>= 7) write(static_cast<char>(bits | 0x80));
    write(static_cast<char>(bits));
  }

  Bytes& out_;
};

class Decoder {
 public:
  explicit Decoder(std::string_view in) : in_(in) {}

  [[nodiscard]] std::string_view rest() const { return in_; }

  template <Whole T>
  void get(T& value) {
    std::uint64_t bits = 0;
    const std::string_view in = in_;
    std::size_t used = 0;
    for (std::uint8_t byte = 0x80; byte >= 0x80; ++used) {
      require(used < in.size() && used < 10);
      byte = static_cast<std::uint8_t>(in[used]);
      bits |= static_cast<std::uint64_t>(byte & 0x7f) << (7 * used);
    }
    in_.remove_prefix(used);
    value = static_cast<T>(static_cast<std::int64_t>((bits >> 1) ^ (0 - (bits & 1))));
  }
  void get(double& value) { value = std::bit_cast<double>(next<std::int64_t>()); }
  void get(Wide& value) {
    value = next<Int>() * (Wide{1} << 64);
    value += next<std::uint64_t>();
  }
  template <class T>
  void get(Skippable<T>& item) {
    const std::size_t size = length();
    Decoder(in_.substr(0, size)).get(static_cast<T&>(item));
    in_.remove_prefix(size);
  }
  void get(std::string& text) {
    const std::size_t size = length();
    text = in_.substr(0, size);
    in_.remove_prefix(size);
  }
  template <class T>
  void get(std::vector<T>& items) {
    items.resize(length());
    for (T& item : items) get(item);
  }
  template <class T>
  void get(std::optional<T>& item) {
    item.reset();
    if (next<bool>()) item = next<T>();
  }
  template <class... T>
  void get(std::tuple<T&...> items) {
    std::apply([this](auto&... item) { (this->get(item), ...); }, items);
  }
  template <Record T>
  void get(T& record) {
    get(record.fields());
  }
  template <Spelled T>
  void get(T& item) {
    item.read_from(*this);
  }
  template <class T>
  T next() {
    T value{};
    get(value);
    return value;
  }

  static void require(bool holds) {
    if (!holds) [[unlikely]]
      refuse();
  }
  /// Every item takes at least a byte, which bounds what damaged data can allocate.
  std::size_t length() {
    const auto size = next<std::size_t>();
    require(size <= in_.size());
    return size;
  }

 private:
  [[noreturn, gnu::noinline]] static void refuse() {
    throw Error(Error::Cause::input, "stored data is damaged");
  }

  std::string_view in_;
};

template <class... T>
Bytes encode(const T&... values) {
  Bytes out;
  Encoder encoder(out);
  (encoder.put(values), ...);
  return out;
}

template <class T>
T decode(std::string_view bytes) {
  return Decoder(bytes).next<T>();
}

}  // namespace flowfront
