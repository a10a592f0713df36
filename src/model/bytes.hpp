// The binary form of tasks, results and checkpoints: variable-length integers, the same on every
// platform. A plain struct is stored as its members, and any other type lists them in `fields()`. Their order
// is stored in users' checkpoints; docs/architecture.md says which version must rise when one changes.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "flowfront/error.hpp"
#include "model/integers.hpp"
#include "model/members.hpp"

namespace flowfront {

using Bytes = std::string;

template <class T>
concept Whole = std::is_integral_v<T> || std::is_enum_v<T>;

class Encoder;
class Decoder;
class SharedNames;

/// Spells itself out, where a list of fields would be too slow.
template <class T>
concept Spelled = requires(T& value, Encoder& out, Decoder& in) {
  std::as_const(value).write_to(out);
  value.read_from(in);
};

/// Likewise for a type of another library, by functions that stand in this namespace.
template <class T>
concept SpelledOutside = requires(T& value, Encoder& out, Decoder& in) {
  write_to(out, std::as_const(value));
  read_from(in, value);
};

template <class T>
concept ListsFields = requires(T& value) {
  value.fields();
};
template <class T>
concept Record = ListsFields<T> ||(std::is_class_v<T>&& std::is_aggregate_v<T> && !Spelled<T>);
/// A vector, a set or a map, which is stored as its size and its items.
template <class T>
concept Collection = !std::is_convertible_v<T, std::string_view> && requires(T & items) {
  items.erase(items.begin());
};

template <Record T>
auto fields_of(T& record) {
  if constexpr (ListsFields<T>) {
    return record.fields();
  } else {
    return members_of(record);
  }
}

/// Numbers that are copied as they lie in memory. For large tables that many ranks must read quickly.
template <class T>
struct Flat : std::vector<T> {
  static_assert(std::is_arithmetic_v<T> && std::endian::native == std::endian::little);
  using std::vector<T>::vector;
};

class Encoder {
 public:
  /// Only tasks and shared values need `names`, for the values that they share.
  explicit Encoder(Bytes& out, SharedNames* names = nullptr) : out_(out), names_(names) {}

  [[nodiscard]] SharedNames& names() const { return *names_; }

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
  void put(const Flat<T>& numbers) {
    put(std::string_view(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(T)));
  }
  void put(std::string_view text) {
    constexpr std::size_t to_follow = 256;  // or else the next number would copy a long text again
    if (out_.size() + text.size() + 10 > out_.capacity()) out_.reserve(out_.size() + text.size() + to_follow);
    put(text.size());
    out_ += text;
  }
  template <Collection T>
  void put(const T& items) {
    put(items.size());
    if constexpr (Whole<typename T::value_type>) {
      put_numbers([&](auto put_one) {
        for (const auto item : items) put_one(static_cast<std::int64_t>(item));
      });
    } else if constexpr (requires { typename T::mapped_type; }) {
      for (const auto& [key, item] : items) put(std::tie(key, item));
    } else {
      for (const auto& item : items) put(item);
    }
  }
  template <class T, std::size_t size>
  void put(const std::array<T, size>& items) {
    for (const T& item : items) put(item);
  }
  template <class T>
  void put(const std::optional<T>& item) {
    put(item.has_value());
    if (item) put(*item);
  }
  template <class T>
  void put(const std::shared_ptr<const T>& item) {
    put(item != nullptr);
    if (item) put(*item);
  }
  template <class... T>
  void put(const std::tuple<T...>& items) {
    std::apply([this](const auto&... item) { (this->put(item), ...); }, items);
  }
  template <Record T>
  void put(const T& record) {
    put(fields_of(const_cast<T&>(record)));  // only read, and spares every record a const overload
  }
  template <Spelled T>
  void put(const T& item) {
    item.write_to(*this);
  }
  template <SpelledOutside T>
  void put(const T& item) {
    write_to(*this, item);
  }

 private:
  template <class Write>
  static void spell(std::int64_t value, Write write) {
    auto bits = (static_cast<std::uint64_t>(value) << 1) ^ static_cast<std::uint64_t>(value >> 63);
    for (; bits >= 0x80; bits >>= 7) write(static_cast<char>(bits | 0x80));
    write(static_cast<char>(bits));
  }

  Bytes& out_;
  SharedNames* names_;
};

class Decoder {
 public:
  explicit Decoder(std::string_view in, SharedNames* names = nullptr) : in_(in), names_(names) {}

  [[nodiscard]] SharedNames& names() const { return *names_; }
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
  void get(Flat<T>& numbers) {
    const auto bytes = next<std::string_view>();
    require(bytes.size() % sizeof(T) == 0);
    numbers.resize(bytes.size() / sizeof(T));
    if (!bytes.empty()) std::memcpy(numbers.data(), bytes.data(), bytes.size());
  }
  /// The view points into the decoder's input.
  void get(std::string_view& text) {
    const std::size_t size = length();
    text = in_.substr(0, size);
    in_.remove_prefix(size);
  }
  void get(std::string& text) { text = next<std::string_view>(); }
  template <Collection T>
  void get(T& items) {
    items.resize(length());
    for (auto& item : items) get(item);
  }
  template <class T, std::size_t size>
  void get(std::array<T, size>& items) {
    for (T& item : items) get(item);
  }
  template <class T>
  void get(std::optional<T>& item) {
    item.reset();
    if (next<bool>()) item = next<T>();
  }
  template <class T>
  void get(std::shared_ptr<const T>& item) {
    item = next<bool>() ? std::make_shared<const T>(next<T>()) : nullptr;
  }
  template <class T>
  void get(std::set<T>& items) {
    items.clear();
    for (std::size_t left = length(); left > 0; --left) items.insert(items.end(), next<T>());
  }
  template <class Key, class T>
  void get(std::map<Key, T>& items) {
    items.clear();
    for (std::size_t left = length(); left > 0; --left)
      get(items.try_emplace(items.end(), next<Key>())->second);
  }
  template <class... T>
  void get(std::tuple<T&...> items) {
    std::apply([this](auto&... item) { (this->get(item), ...); }, items);
  }
  template <Record T>
  void get(T& record) {
    get(fields_of(record));
  }
  template <Spelled T>
  void get(T& item) {
    item.read_from(*this);
  }
  template <SpelledOutside T>
  void get(T& item) {
    read_from(*this, item);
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
  SharedNames* names_;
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
