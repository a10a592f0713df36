#include "solver/presolve/short_cycles.hpp"

#include "model/components.hpp"
#include "model/dijkstra.hpp"

namespace flowfront {
namespace {

class ShortCycles {
 public:
  ShortCycles(const Circulation& graph, const std::vector<Int>& length, Int limit,
              const std::vector<char>& anchors)
      : limit_(limit), anchors_(graph.nodes) {
    std::vector<Int> free_room = graph.room;
    for (int dart = 0; dart < graph.darts(); ++dart) {
      if (length[arc_of(dart)] > 0) free_room[dart] = 0;
    }
    const std::vector<int> cluster = strong_components(graph, Incidence(graph), free_room);
    for (int node = 0; node < graph.nodes; ++node) anchors_[cluster[node]] |= anchors[node];
    links_.nodes = graph.nodes;
    for (int dart = 0; dart < graph.darts(); ++dart) {
      const int from = cluster[graph.from(dart)];
      const int to = cluster[graph.to(dart)];
      if (graph.room[dart] == 0 || from == to) continue;
      links_.add_arc(from, to, 1, 0, {&length[arc_of(dart)], 1});
      darts_.push_back(dart);
    }
  }

  void close_others(Circulation& graph, const Stop& stop) {
    const Incidence incidence(links_);
    std::vector<int> order;
    for (int node = 0; node < links_.nodes; ++node) {
      if (anchors_[node] && !incidence.leaving(node).empty()) order.push_back(node);
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return incidence.leaving(a).size() > incidence.leaving(b).size(); });
    removed_.assign(links_.nodes, 0);
    on_short_cycle_.assign(links_.arcs(), 0);
    for (Dijkstra& each : searches_) each = Dijkstra(links_.nodes);
    // Where anchors are few, it is worth more to settle them all: every other dart then closes.
    const Int passes = 8 * count_of(order) < links_.nodes ? 40 : 3;
    auto next = order.begin();
    for (; next != order.end() && work_ <= passes * links_.arcs(); ++next) {
      const Int before = work_;
      search(incidence, *next, 0);
      search(incidence, *next, 1);
      if (work_ - before > 1000) stop.check();
      removed_[*next] = 1;
    }
    for (int link = 0; link < links_.arcs(); ++link) {
      const bool settled = next == order.end() || removed_[links_.from(forward_dart(link))] ||
                           removed_[links_.to(forward_dart(link))];
      if (settled && !on_short_cycle_[link]) graph.room[darts_[link]] = 0;
    }
  }

 private:
  /// From `source` along the links, and then against them among the nodes that were reached.
  void search(const Incidence& incidence, int source, int direction) {
    Dijkstra& search = searches_[direction];
    search.restart();
    search.offer(source, 0);
    for (int node = 0; (node = search.take_nearest()) != none;) {
      work_ += count_of(incidence.leaving(node));
      for (const int dart : incidence.leaving(node)) {
        const int other = links_.to(dart);
        if ((dart & 1) != direction || removed_[other]) continue;
        const Int through = search.distance(node) + links_.costs[arc_of(dart)];
        if ((direction == 0 ? 0 : searches_[0].distance(other)) > limit_ - through) continue;
        if (direction == 1) on_short_cycle_[arc_of(dart)] = 1;
        search.offer(other, through);
      }
    }
  }

  Int limit_;
  Int work_ = 0;
  Circulation links_;
  std::vector<int> darts_;  ///< per link
  std::vector<char> anchors_;
  std::vector<char> removed_;
  std::vector<char> on_short_cycle_;
  Dijkstra searches_[2];
};

}  // namespace

void close_long_cycles(Circulation& graph, const std::vector<Int>& length, Int limit,
                       const std::vector<char>& anchors, const Stop& stop) {
  ShortCycles(graph, length, limit, anchors).close_others(graph, stop);
}

}  // namespace flowfront
