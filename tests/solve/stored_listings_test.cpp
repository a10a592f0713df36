// A listing of flows that any release has stopped must go on with just the flows that it had not visited. The
// extension of each stored file is the sum of the hashes of those that it had. A release that changes the
// version of its tasks adds its own with `test_solver -t stored_listings/record`.
#include <fmt/format.h>
#include <zlib.h>

#include <boost/test/unit_test.hpp>

#include "solve/recipes/recipes.hpp"
#include "support/files.hpp"
#include "support/networks.hpp"
#include "support/oracle.hpp"

namespace flowfront::test {
namespace {

namespace fs = std::filesystem;

/// Their normal forms differ from them in units, in tolls and in the number of objectives.
std::map<std::string, Network> listed_networks() {
  const auto in_tens = [](const Network& plain, int distinct) {
    return with_costs(plain, [&](int arc, int k) {
      return 10 * (k + 1) * plain.cost(arc, k % distinct) + 3 * (plain.arc(arc).head - plain.arc(arc).tail);
    });
  };
  return {{"pair", in_tens(ring_network(2, 14, 90, 24, 2), 2)},
          {"triple", in_tens(ring_network(1, 14, 70, 14, 3, 3), 3)},
          {"nondominated", in_tens(ring_network(2, 14, 90, 24, 9), 2)},
          {"repeated", in_tens(ring_network(1, 16, 110, 24, 3, 3), 2)}};
}

Set set_of(const std::string& name) { return name == "nondominated" ? Set::nondominated : Set::supported; }

struct Listings : io::test::Folder {
  fs::path stored = fs::path(FLOWFRONT_SOURCE_DIR) / "tests/solve/stopped_listings";
  fs::path scratch = folder / "state";

  /// Returns the sum of the hashes of the flows. It asks for a stop after `flows` of them.
  static Int list(const Network& network, Set set, const fs::path& checkpoint, Int flows = unlimited) {
    Int sum = 0;
    const auto visit = [&](std::span<const Int> cost, const Flow& flow) {
      const std::string text = text_of(cost, flow);
      sum += static_cast<Int>(crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()));
      return --flows > 0;
    };
    const bool is_complete =
        for_each_flow(network, visit, {.run = {.threads = 1, .checkpoint = checkpoint}, .set = set});
    BOOST_CHECK_EQUAL(is_complete, flows > 0);
    return sum;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(stored_listings, Listings)

BOOST_AUTO_TEST_CASE(every_released_listing_goes_on_with_the_flows_that_are_left) {
  const auto networks = listed_networks();
  BOOST_REQUIRE(!fs::is_empty(stored));
  for (const fs::directory_entry& entry : fs::directory_iterator(stored)) {
    const fs::path& file = entry.path();
    BOOST_TEST_INFO_SCOPE(file);
    const Network& network = networks.at(file.stem().stem());
    const Set set = set_of(file.stem().stem());
    fs::copy_file(file, scratch, fs::copy_options::overwrite_existing);
    BOOST_CHECK_EQUAL(std::stol(file.extension().string().substr(1)) + list(network, set, scratch),
                      list(network, set, {}));
  }
}

BOOST_AUTO_TEST_CASE(record, *boost::unit_test::disabled()) {
  for (const auto& [name, network] : listed_networks()) {
    fs::remove(scratch);
    const Int sum = list(network, set_of(name), scratch,
                         std::stol(count_flows(network, {.set = set_of(name)}).digits) / 3);
    fs::copy_file(scratch, stored / fmt::format("{}.tasks-{}.{}", name, task_version, sum));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
