#include "solver/points/mix_programme.hpp"

#include <boost/test/unit_test.hpp>
#include <numeric>
#include <random>

namespace flowfront::test {

BOOST_AUTO_TEST_SUITE(mix_programme)

// A mix and prices that have the same value prove each other optimal.
BOOST_AUTO_TEST_CASE(the_mix_and_the_prices_of_a_game_meet_at_its_value) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937_64 random(seed);
    const double size = seed % 2 == 0 ? 1 : 1e9;
    std::vector<std::vector<double>> columns(2 + random() % 30, std::vector<double>(1 + random() % 8));
    for (std::vector<double>& column : columns)
      std::ranges::generate(column, [&] { return size * (static_cast<double>(random() % 9) - 4); });
    MixProgramme game(std::vector(columns.begin(), columns.end() - 1));
    game.solve();
    game.add_column(columns.back());
    game.solve();
    const std::vector<double> prices = game.prices();
    std::vector<double> mix(prices.size());
    double shares = 0;
    double cheapest = HUGE_VAL;
    for (int column = 0; column < count_of(columns); ++column) {
      shares += game.share(column);
      for (std::size_t row = 0; row < mix.size(); ++row)
        mix[row] += game.share(column) * columns[column][row];
      cheapest =
          std::min(cheapest, std::inner_product(prices.begin(), prices.end(), columns[column].begin(), 0.));
    }
    BOOST_TEST_CONTEXT("seed " << seed) {
      BOOST_CHECK_SMALL(shares - 1, 1e-9);
      BOOST_CHECK_SMALL((std::ranges::max(mix) - game.value()) / size, 1e-9);
      BOOST_CHECK_SMALL((cheapest - game.value()) / size, 1e-9);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
