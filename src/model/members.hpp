// The members of a plain struct, in their order, without a list that could forget one.
#pragma once

#include <cstddef>
#include <tuple>

namespace flowfront {

/// Can initialise a member of any type. It is only used to count them.
struct AnyMember {
  template <class T>
  operator T() const;  // NOLINT(google-explicit-constructor)
};

template <class T, class... Counted>
consteval std::size_t member_count() {
  if constexpr (requires { T{Counted()..., AnyMember()}; }) {
    return member_count<T, Counted..., AnyMember>();
  } else {
    return sizeof...(Counted);
  }
}

/// A tuple of references.
template <class T>
auto members_of(T& value) {
  constexpr std::size_t count = member_count<T>();
  static_assert(count > 0 && count <= 16, "a larger struct lists its members in fields()");
#define FLOWFRONT_MEMBERS(size, ...) \
  if constexpr (count == (size)) {   \
    auto& [__VA_ARGS__] = value;     \
    return std::tie(__VA_ARGS__);    \
  }
  FLOWFRONT_MEMBERS(1, a)
  FLOWFRONT_MEMBERS(2, a, b)
  FLOWFRONT_MEMBERS(3, a, b, c)
  FLOWFRONT_MEMBERS(4, a, b, c, d)
  FLOWFRONT_MEMBERS(5, a, b, c, d, e)
  FLOWFRONT_MEMBERS(6, a, b, c, d, e, f)
  FLOWFRONT_MEMBERS(7, a, b, c, d, e, f, g)
  FLOWFRONT_MEMBERS(8, a, b, c, d, e, f, g, h)
  FLOWFRONT_MEMBERS(9, a, b, c, d, e, f, g, h, i)
  FLOWFRONT_MEMBERS(10, a, b, c, d, e, f, g, h, i, j)
  FLOWFRONT_MEMBERS(11, a, b, c, d, e, f, g, h, i, j, k)
  FLOWFRONT_MEMBERS(12, a, b, c, d, e, f, g, h, i, j, k, l)
  FLOWFRONT_MEMBERS(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
  FLOWFRONT_MEMBERS(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  FLOWFRONT_MEMBERS(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  FLOWFRONT_MEMBERS(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
#undef FLOWFRONT_MEMBERS
}

}  // namespace flowfront
