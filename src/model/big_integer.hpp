#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "model/bytes.hpp"

namespace flowfront {

/// For counts of flows and for weights of three or more objectives, which no fixed width holds.
using BigInt =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

inline BigInt ten_to(int exponent) { return pow(BigInt(10), static_cast<unsigned>(exponent)); }

/// Divides the numbers by their greatest common divisor.
inline std::vector<BigInt> in_lowest_terms(std::vector<BigInt> numbers) {
  BigInt divisor = 0;
  for (const BigInt& number : numbers) divisor = gcd(divisor, number);
  for (BigInt& number : numbers) number /= std::max(divisor, BigInt(1));
  return numbers;
}

template <std::same_as<BigInt> T>
void write_to(Encoder& out, const T& number) {
  const bool is_small = number >= -far_cost && number <= far_cost;
  out.put(is_small ? number.template convert_to<Int>() : unlimited);
  if (!is_small) out.put(number.str());
}

template <std::same_as<BigInt> T>
void read_from(Decoder& in, T& number) {
  const Int small = in.next<Int>();
  number = small != unlimited ? BigInt(small) : BigInt(in.next<std::string>());
}

}  // namespace flowfront
