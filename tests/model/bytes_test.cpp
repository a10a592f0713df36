#include "model/bytes.hpp"

#include <boost/test/unit_test.hpp>
#include <limits>
#include <random>

namespace flowfront::test {

// Checkpoints are known by these bytes, so the two ways of writing them must never differ.
BOOST_AUTO_TEST_CASE(many_numbers_at_once_give_the_bytes_of_one_by_one) {
  using Limits = std::numeric_limits<std::int64_t>;
  std::mt19937_64 random(1);
  std::vector<std::int64_t> numbers(1000, Limits::min());
  numbers.insert(numbers.end(), {Limits::max(), 0, -1});
  while (numbers.size() < 20000) {
    const auto bits = static_cast<std::int64_t>(random());
    numbers.push_back(bits >> random() % 64);
  }
  Bytes bytes = encode(numbers.size());
  Encoder(bytes).put_numbers([&](auto put) {
    for (const std::int64_t number : numbers) put(number);
  });
  BOOST_CHECK(bytes == encode(numbers));
  BOOST_CHECK(decode<std::vector<std::int64_t>>(bytes) == numbers);
}

}  // namespace flowfront::test
