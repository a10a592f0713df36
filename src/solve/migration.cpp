#include "solve/migration.hpp"

#include "solve/phases/costs_phase.hpp"
#include "solve/phases/count_phase.hpp"
#include "solve/phases/epsilon_phase.hpp"
#include "solve/phases/face_regions_phase.hpp"
#include "solve/phases/flows_phase.hpp"
#include "solve/phases/front_phase.hpp"
#include "solve/phases/strips_phase.hpp"

namespace flowfront {
namespace {

struct StoredStrips {
  int face = 0;
  Int point = 0;
  FoundPoints found{};

  auto fields() { return std::tie(face, point, found); }
};

struct StoredWeights {
  bool started = false;
  FoundPoints extreme{};
  std::vector<int> hints{};
  std::vector<int> unchecked{};

  auto fields() { return std::tie(started, extreme, hints, unchecked); }
};

struct StoredBoxes {
  struct Box {
    Point corner{};
    bool handed_out = false;

    auto fields() { return std::tie(corner, handed_out); }
  };
  struct Space {
    Point ideal{};
    std::vector<Box> boxes{};
    std::vector<Int> closed{};

    auto fields() { return std::tie(ideal, boxes, closed); }
  };

  std::vector<Space> spaces{};
  int seeded = 0;
  PointStore points{};

  auto fields() { return std::tie(spaces, seeded, points); }
};

class Migration {
 public:
  Migration(Pipeline& pipeline, const PlannedPhases& phases, const Workbench& bench, std::string_view state,
            const std::vector<Bytes>& tasks)
      : pipeline_(pipeline), phases_(phases), bench_(bench), in_(state), stored_present_(in_.next<int>()) {
    pipeline.add_effort(in_.next<Effort>());
    for (const Bytes& task : tasks) {
      for (Bytes& item : decode<Batch>(task).items) items_.push_back(std::move(item));
    }
    pipeline.start_at(nullptr);
  }

  std::vector<Bytes> run() {
    if (phases_.costs != nullptr) {
      load_costs();
    } else if (phases_.sweep != nullptr) {
      load_two_objectives();
    } else {
      load_many_objectives();
    }
    if (phases_.count != nullptr) load_unchanged(*phases_.count);
    if (phases_.flows != nullptr) load_unchanged(*phases_.flows);
    return std::move(open_);
  }

 private:
  /// Goes on to the next stored phase, which `phase` replaces. Returns whether the run had stopped in it.
  bool enter(const Phase& phase) {
    const bool is_present = stored_phase_++ == stored_present_;
    if (is_present) pipeline_.start_at(&phase);
    return is_present;
  }
  [[nodiscard]] bool had_ended() const { return stored_phase_ <= stored_present_; }

  void keep_items(const Phase& phase) {
    for (const Bytes& item : items_) open_.push_back(encode(Batch{pipeline_.index_of(&phase), {item}}));
  }

  template <class SamePhase>
  void load_unchanged(SamePhase& phase) {
    if (enter(phase)) keep_items(phase);
    phase.load_state(in_);
  }

  void load_costs() {
    CostsState& costs = phases_.costs->own();
    in_.get(std::tie(costs.started, costs.found));
    if (enter(*phases_.costs) && !items_.empty()) costs.next = decode<CostWindow>(items_.front());
  }

  void load_two_objectives() {
    load_unchanged(*phases_.sweep);
    if (phases_.front != nullptr) phases_.front->own().started = true;
    if (phases_.values != nullptr) load_unchanged(*phases_.values);
    if (phases_.epsilon != nullptr) {
      auto stored = in_.next<StoredStrips>();
      phases_.epsilon->own() = {stored.face != 0, {std::move(stored.found)}};
      if (enter(*phases_.epsilon)) keep_items(*phases_.epsilon);
    }
    if (phases_.strips != nullptr) load_strips();
  }

  /// A face is searched again if one of its strips was open.
  void load_strips() {
    auto stored = in_.next<StoredStrips>();
    phases_.strips->own().found.push_back(std::move(stored.found));
    if (!enter(*phases_.strips)) return;
    const std::vector<Face>& faces = phases_.sweep->list().faces;
    std::vector<char> is_open(faces.size());
    for (const Bytes& item : items_) {
      const auto strip = decode<Strip>(item);
      auto face = std::partition_point(faces.begin(), faces.end(),
                                       [&](const Face& each) { return each.far[1] > strip.epsilon + 1; });
      for (; face != faces.end() && face->anchor[1] >= strip.lowest; ++face)
        is_open[face - faces.begin()] = 1;
    }
    phases_.strips->plan([&](int face) { return face >= stored.face || is_open[face] != 0; }, Stop());
  }

  void load_many_objectives() {
    const auto weights = in_.next<StoredWeights>();
    PointStore& points =
        phases_.cells != nullptr ? phases_.cells->own().extreme : phases_.front->own().points;
    points.add(weights.extreme, bench_.request().with_flows, [](int) { return Kind::extreme; });
    if (phases_.front != nullptr) return load_front(weights.extreme.points.to_vector());
    enter(*phases_.cells);
    phases_.cells->own().started = had_ended();
    if (phases_.faces != nullptr) load_unchanged(*phases_.faces);
    if (phases_.face_points == nullptr) return;
    load_unchanged(*phases_.face_points);
    enter(*phases_.face_regions);
    phases_.face_regions->own().points = in_.next<StoredBoxes>().points;
  }

  void load_front(const std::vector<Point>& extreme) {
    FrontState& front = phases_.front->own();
    const auto boxes = in_.next<StoredBoxes>();
    front.points.add(boxes.points.found(), bench_.request().with_flows,
                     [&](int index) { return boxes.points.kind(index); });
    if (enter(*phases_.front) || !enter(*phases_.front)) return;

    Region region = Region::under(bench_.request().budgets, bench_.cost_bits());
    SearchRegion corners(std::move(region.open));
    for (const Point& point : front.points.found().points.to_vector()) corners.add_point(point);
    const std::size_t size = corners.objectives();
    for (const StoredBoxes::Space& space : boxes.spaces) {
      for (std::size_t first = 0; first < space.closed.size(); first += size)
        corners.close_within({&space.closed[first], size});
    }
    region.open = corners.store();
    region.extremes = extreme;
    front.started = true;
    phases_.front->add_region(std::move(region));
  }

  Pipeline& pipeline_;
  const PlannedPhases& phases_;
  const Workbench& bench_;
  Decoder in_;
  int stored_present_;
  int stored_phase_ = 0;
  std::vector<Bytes> items_;  ///< of the phase in which the run had stopped
  std::vector<Bytes> open_;
};

}  // namespace

std::vector<Bytes> migrate_checkpoint(Pipeline& pipeline, const PlannedPhases& phases, const Workbench& bench,
                                      std::string_view state, const std::vector<Bytes>& tasks) {
  return Migration(pipeline, phases, bench, state, tasks).run();
}

}  // namespace flowfront
