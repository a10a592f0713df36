// Packed points, the archive and the corners, against loops over all points.
#include <boost/test/unit_test.hpp>
#include <set>

#include "solver/points/corners.hpp"
#include "support/oracle.hpp"
#include "support/points.hpp"

namespace flowfront::test {
namespace {

/// In each objective within one of some point, where rounding to 16 bits would go wrong.
Point query_near(const std::vector<Point>& points, std::mt19937_64& random) {
  Point query = points[random() % points.size()];
  const Point& other = points[random() % points.size()];
  for (std::size_t k = 0; k < query.size(); ++k)
    query[k] = (random() % 3 == 0 ? other[k] : query[k]) + static_cast<Int>(random() % 3) - 1;
  return query;
}

std::set<int> indices_under(const std::vector<Point>& points, const Point& query) {
  std::set<int> indices;
  for (int index = 0; index < count_of(points); ++index) {
    if (is_within(points[index], query)) indices.insert(index);
  }
  return indices;
}

/// A few parts at a time, and each time through their stored form.
Corners split_by(Corners open, const Archive& archive, int objectives) {
  Corners done(objectives);
  for (Int steps = 0; open.size() > 0;) {
    Corners unfinished(objectives);
    for (int index = 0; index < open.size(); ++index) {
      if (!open.split(index, archive, done, done.size() + 5, unfinished, steps))
        done.add(open.defining(index), none);
    }
    open = Corners(objectives, unfinished.compressed());
  }
  return done;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dominance)

BOOST_AUTO_TEST_CASE(packed_points_are_exact_for_each_size_of_cost_and_instruction_set) {
  std::mt19937_64 random(1);
  for (unsigned trial = 0; trial < scaled(160); ++trial) {
    const std::vector<Point> points =
        scattered_points(random, 1 + static_cast<int>(trial % 8), trial % 3 == 0 ? 2500 : 70);
    for (const InstructionSet set : usable_instruction_sets()) {
      const PackedPoints packed(flat_list(points), indices_below(count_of(points)), set);
      for (int asked = 0, leaf = 0; asked < 30 && !points.empty(); ++asked) {
        const Point query = query_near(points, random);
        std::set<int> found;
        packed.find_under(query.data(), [&](int index) { return !found.insert(index).second; });
        BOOST_REQUIRE_MESSAGE(found == indices_under(points, query), name(set) << ", trial " << trial);
        BOOST_REQUIRE_EQUAL(packed.covers(query.data(), leaf), !found.empty());
        BOOST_REQUIRE_EQUAL(packed.dominates(query.data()),
                            std::ranges::any_of(found, [&](int index) { return points[index] != query; }));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(an_archive_that_is_packed_piece_by_piece_covers_what_its_points_do) {
  std::mt19937_64 random(2);
  for (unsigned trial = 0; trial < scaled(100); ++trial) {
    const std::vector<int> bits(2 + trial % 4);
    Archive archive;
    std::vector<Point> known;
    for (int round = 0; round < 3; ++round) {
      const std::vector<Point> points = scattered_points(random, count_of(bits), 100);
      known.insert(known.end(), points.begin(), points.end());
      std::map<int, Archive> replacements;
      for (const auto& [piece, lists] : archive.deal(flat_list(points))) {
        PointList all;
        archive.piece(piece)->append_to(all);
        for (const Bytes& list : lists) append_compressed(list, all);
        replacements.try_emplace(piece, all, bits, 10);
      }
      archive = archive.with(replacements);
    }
    BOOST_REQUIRE_EQUAL(archive.size(), std::set(known.begin(), known.end()).size());
    Archive::Finger finger;
    for (int asked = 0; asked < 50 && !known.empty(); ++asked) {
      const Point query = query_near(known, random);
      BOOST_REQUIRE_EQUAL(archive.covers(query.data(), finger), !indices_under(known, query).empty());
    }
  }
}

BOOST_AUTO_TEST_CASE(corners_hold_just_what_no_point_covers) {
  std::mt19937_64 random(3);
  for (unsigned trial = 0; trial < scaled(200); ++trial) {
    const int objectives = 2 + static_cast<int>(trial % 4);
    const std::vector<Point> points = scattered_points(random, objectives, 60);
    Corners corners(objectives);
    corners.add(corner_of(Point(objectives, unlimited)));
    for (const std::ptrdiff_t known : {std::ssize(points) / 3, std::ssize(points)}) {
      const Archive archive(flat_list({points.begin(), points.begin() + known}), std::vector<int>(objectives),
                            8);
      corners = split_by(std::move(corners), archive, objectives);
    }
    for (int asked = 0; asked < 100 && !points.empty(); ++asked) {
      const Point query = query_near(points, random);
      const bool is_open = std::ranges::any_of(indices_below(corners.size()),
                                               [&](int index) { return is_within(query, corners[index]); });
      BOOST_REQUIRE_MESSAGE(is_open == indices_under(points, query).empty(), "trial " << trial);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::test
