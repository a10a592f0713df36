#pragma once

#include <boost/multiprecision/cpp_int.hpp>

namespace flowfront {

/// For counts of flows and for weights of three or more objectives, which no fixed width holds.
using BigInt =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

}  // namespace flowfront
