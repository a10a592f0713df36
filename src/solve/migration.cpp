// These versions hold the number of the phase in which the run had stopped, its effort, and the state of each
// phase that the request had. The tuples below spell those states, and must never change.
#include "solve/migration.hpp"

#include "solve/recipes/pair_recipe.hpp"
#include "solver/faces/epsilon_task.hpp"

namespace flowfront {
namespace {

template <class... Types>
struct Stored {
  std::tuple<Types...> values{};

  auto fields() {
    return std::apply([](auto&... value) { return std::tie(value...); }, values);
  }
};
template <class... Types>
using StoredList = std::vector<Stored<Types...>>;

using Planes = std::vector<std::vector<std::string>>;
using StoredRegion = Stored<int, Int, Bytes, Int, std::vector<Bytes>>;
/// Since version 3, this comes before the state of each phase that searches regions.
using StoredRegions = Stored<Int, Int, StoredList<Int, Int, StoredRegion>, std::vector<StoredRegion>, Bytes>;
/// Before version 3, this comes before the points of a search of three and more objectives.
using StoredBoxes = Stored<StoredList<Point, StoredList<Point, bool>, std::vector<Int>>, int>;

class Migration {
 public:
  Migration(runtime::Checkpoint& checkpoint, const Workbench& bench, Facts& facts)
      : checkpoint_(checkpoint),
        bench_(bench),
        request_(bench.request()),
        facts_(facts),
        has_regions_(checkpoint.version == 3),
        in_(checkpoint.books),
        stopped_in_(in_.next<int>()) {}

  std::optional<std::vector<FaceQueue>> run() {
    in_.get(checkpoint_.effort);
    const bool is_pair = bench_.problem().objectives() == 2;
    if (request_.question == Question::best_costs || request_.question == Question::exact_cost) {
      enter_regions();
      skip<bool>();
      keep_as(Kind::extreme, in_.next<FoundPoints>());
    } else if (request_.best || request_.within ||
               (!is_pair && has_regions_ && request_.set == Set::nondominated)) {
      read_front();
    } else if (is_pair) {
      read_two_objectives();
    } else {
      read_many_objectives();
    }
    if (request_.counts_by_blocks()) read_count();
    std::optional<std::vector<FaceQueue>> open_flows;
    if (request_.every_flow() && !request_.counts_by_blocks()) open_flows = read_listing();
    checkpoint_.is_finished = stopped_in_ >= phases_;
    return open_flows;
  }

 private:
  template <class... Types>
  void skip() {
    (in_.next<Types>(), ...);
  }
  void enter() { ++phases_; }
  void enter_regions() {
    enter();
    if (has_regions_) skip<StoredRegions>();
  }

  void keep(Bytes batch) {
    if (!batch.empty()) facts_.early_batches.push_back(std::move(batch));
  }
  void keep(const ProvenPoints& points) { keep(batch_of(points, request_)); }
  void keep_as(Kind kind, FoundPoints points) {
    if (!request_.every_flow()) keep(ProvenPoints::all_of_kind(std::move(points), kind));
  }

  void read_front() {
    enter_regions();
    skip<bool>();
    keep(in_.next<ProvenPoints>());
    HullFacts hull;
    in_.get(std::tie(hull.supports, hull.ranges));
    if (!hull.ranges.empty()) facts_.hull = std::move(hull);
  }

  void read_two_objectives() {
    enter();
    skip<bool>();
    in_.get(faces_);
    if (request_.every_flow()) return;
    faces_.sort();
    std::vector<CostPair> extreme;
    add_ends(faces_, extreme);
    if (stopped_in_ > 0 && !extreme.empty()) facts_.hull = facts_of(extreme, request_.budgets);
    const bool is_sequence = request_.set == Set::nondominated && uses_cbc(request_.method);
    keep_faces(request_.set != Set::extreme && !is_sequence ? read_values()
                                                            : std::vector<std::vector<BlockValues>>());
    if (request_.set != Set::nondominated) return;
    if (!has_regions_) {
      enter();
      skip<int, Int>();
      keep(classified_by(extreme, in_.next<FoundPoints>()));
    } else if (is_sequence) {
      enter();
      skip<bool>();
      keep(classified_by(extreme, in_.next<FoundPoints>()));
      enter();
    } else {
      enter_regions();
      skip<bool, StoredList<int, Int, int, double>>();
      for (FoundPoints& found : in_.next<std::vector<FoundPoints>>())
        keep(classified_by(extreme, std::move(found)));
      if (!in_.rest().empty()) read_front();  // which only a route has
    }
  }

  std::vector<std::vector<BlockValues>> read_values() {
    enter();
    skip<BlockPlace>();
    auto values = in_.next<std::vector<std::vector<BlockValues>>>();
    if (!has_regions_) return values;
    skip<StoredList<BlockPlace, Int, Runs>>();
    enter_regions();
    skip<int>();
    return values;
  }

  void keep_faces(std::vector<std::vector<BlockValues>> values) {
    const Stop never;
    Quota all{never};
    values.resize(faces_.faces.size());
    std::vector<FacePoints> points;
    for (std::size_t face = 0; face < values.size(); ++face) {
      BlockSum sum = sum_of_blocks(faces_.faces[face], values[face], request_.budgets[0], false);
      sum.advance(all, &bench_.memory());
      points.emplace_back(faces_.faces[face], sum);
    }
    keep(batch_of_faces(faces_, values, points, request_));
  }

  void read_many_objectives() {
    enter();
    skip<bool>();
    keep_as(Kind::extreme, in_.next<FoundPoints>());
    has_regions_ ? skip<std::vector<Kind>>() : skip<std::vector<int>, std::vector<int>>();
    if (request_.set == Set::extreme) return;
    if (request_.set == Set::supported) read_maximal_faces();
    if (request_.every_flow()) return;
    if (request_.set == Set::supported) {
      enter();
      skip<int, std::vector<int>>();
      keep(in_.next<ProvenPoints>());
    }
    enter_regions();
    has_regions_ ? skip<int>() : skip<StoredBoxes>();
    keep(in_.next<ProvenPoints>());
  }

  void read_maximal_faces() {
    enter();
    skip<bool>();
    in_.get(facts_.faces);
    skip<StoredList<std::vector<std::string>, Int, Planes>>();
    in_.get(faces_);
    if (has_regions_) skip<int, Bytes>();
  }

  void read_count() {
    enter();
    skip<BlockPlace>();
    const auto counts = in_.next<std::vector<std::vector<std::string>>>();
    Decoder::require(counts.size() <= faces_.faces.size());
    for (std::size_t face = 0; face < counts.size(); ++face) {
      BigInt product = 1;
      for (const std::string& count : counts[face]) product *= std::max(BigInt(count), BigInt(1));
      facts_.counted.sum += product * faces_.faces[face].multiplicity;
      facts_.counted.most_on_one_face = std::max(facts_.counted.most_on_one_face, product);
    }
  }

  std::optional<std::vector<FaceQueue>> read_listing() {
    const bool had_begun = stopped_in_ >= phases_;
    enter();
    const int next_face = in_.next<int>();
    in_.get(std::tie(facts_.visited_flows, facts_.mark));
    if (!had_begun) return std::nullopt;
    std::vector<FaceQueue> queues;
    for (const Bytes& task : checkpoint_.old_tasks) {
      const auto [phase, items] = decode<Stored<int, std::vector<Bytes>>>(task).values;
      for (const Bytes& item : items) {
        auto [face, kernel, shared, subtrees] =
            decode<Stored<int, Kernel, Planes, std::vector<Subtree>>>(item).values;
        queues.emplace_back(
            FaceWalk{std::move(kernel), std::move(shared), PartitionWalk(std::move(subtrees))});
      }
    }
    queues.emplace_back(std::move(faces_), next_face);
    return queues;
  }

  runtime::Checkpoint& checkpoint_;
  const Workbench& bench_;
  const Request& request_;
  Facts& facts_;
  bool has_regions_;
  Decoder in_;
  int stopped_in_;
  int phases_ = 0;  ///< that have been read
  FaceList faces_;
};

}  // namespace

std::optional<std::vector<FaceQueue>> migrate(runtime::Checkpoint& checkpoint, const Workbench& bench,
                                              Facts& facts) {
  return Migration(checkpoint, bench, facts).run();
}

}  // namespace flowfront
