#include "solver/searches/walk_tables.hpp"

#include <queue>

#include "model/dijkstra.hpp"
#include "solver/paths/floyd_warshall.hpp"

namespace flowfront {
namespace {

/// A tenth of a second, which also keeps the tables within about 100 MiB.
constexpr Int most_steps_for_tables = 10'000'000;

/// A spanning forest of the arcs with room both ways, the widest first. Each tree is a *cluster*.
struct TwoWayForest : Forest {
  std::vector<int> cluster;  ///< per node
  int clusters = 0;

  explicit TwoWayForest(const Circulation& graph) : Forest(graph.nodes), cluster(graph.nodes, none) {
    const Incidence incidence(graph);
    std::priority_queue<std::pair<Int, int>> widest;
    const auto reach = [&](int node) {
      cluster[node] = clusters;
      order.push_back(node);
      for (const int dart : incidence.leaving(node)) {
        const Int width = std::min(graph.room[dart], graph.room[reverse(dart)]);
        if (width > 0 && cluster[graph.to(dart)] == none) widest.emplace(width, dart);
      }
    };
    for (int root = 0; root < graph.nodes; ++root) {
      if (cluster[root] != none) continue;
      for (reach(root); !widest.empty();) {
        const int dart = widest.top().second;
        widest.pop();
        if (cluster[graph.to(dart)] != none) continue;
        attach(graph, dart);
        reach(graph.to(dart));
      }
      ++clusters;
    }
  }
};

bool list_links(const NearKernel& near, WalkTables& tables) {
  const Circulation& graph = near.graph();
  const TwoWayForest forest(graph);
  tables.clusters = forest.clusters;
  int line_arc = none;
  const auto width = [&](int arc) { return graph.room[forward_dart(arc)] + graph.room[backward_dart(arc)]; };
  for (int dart = 0; dart < graph.darts(); ++dart) {
    const int arc = arc_of(dart);
    if (graph.room[dart] == 0 || near.slack[arc] > near.limit || forest.holds(graph, arc)) continue;
    const WalkTables::Link link{dart, forest.cluster[graph.from(dart)], forest.cluster[graph.to(dart)],
                                static_cast<int>(near.slack[arc])};
    tables.links.push_back(link);
    if (link.from == link.to && link.slack == 0 && (line_arc == none || width(arc) > width(line_arc)))
      line_arc = arc;
  }
  std::ranges::stable_sort(
      tables.links, [](const WalkTables::Link& a, const WalkTables::Link& b) { return a.slack > b.slack; });
  for (int index = 0; index < count_of(tables.links); ++index) {
    WalkTables::Link& link = tables.links[index];
    if (arc_of(link.dart) == line_arc) tables.line = index;
    link.first_load = count_of(tables.loads);
    forest.append_cycle(graph, link.dart, tables.loads);
    if (count_of(tables.loads) > most_steps_for_tables || !tables.memory.resize(bytes_of(tables.loads)))
      return false;
    for (int k = 0; k < graph.objectives; ++k) {
      Int cost = graph.dart_cost(link.dart, k);
      for (int load = link.first_load; load < count_of(tables.loads); ++load)
        cost += graph.dart_cost(tables.loads[load], k);
      tables.costs.push_back(cost);
    }
  }
  tables.links.push_back({.first_load = count_of(tables.loads)});
  return true;
}

class MoveLister {
 public:
  MoveLister(WalkTables& tables, Int limit)
      : tables_(tables), limit_(limit), removed_(tables.clusters), list_(tables.clusters) {
    for (int index = 0; index + 1 < count_of(tables.links); ++index) {
      if (tables.line == none || arc_of(tables.links[index].dart) != arc_of(tables.links[tables.line].dart))
        usable_.push_back(index);
    }
    std::ranges::reverse(usable_);
    for (Dijkstra& search : searches_) search = Dijkstra(tables.clusters, limit + 1);
  }

  bool list_moves(Int& steps, const Stop& stop) {
    const Int nodes = tables_.clusters;
    const Int table_steps = steps_of_table(nodes);
    if (table_steps < std::min(most_steps_for_tables, nodes * count_of(usable_) / 2)) {
      fill_table(stop);
      steps_ += table_steps;
    }
    index_links();
    std::vector<int> roots = indices_below(tables_.clusters);
    const auto cycles = [&](int node) {
      return Int{count_of(links_at(0, node))} * count_of(links_at(1, node));
    };
    std::ranges::stable_sort(roots, [&](int a, int b) { return cycles(a) > cycles(b); });
    for (int rank = 0; rank < nodes && steps_ <= most_steps_for_tables; ++rank) {
      list_moves_at(roots[rank], rank);
      if (rank % 64 == 63) stop.check();
      if (!tables_.memory.resize(bytes_of(tables_.loads) + bytes_of(tables_.moves)))
        steps_ = most_steps_for_tables + 1;
    }
    tables_.openings = count_of(tables_.moves);
    tables_.moves.insert(tables_.moves.end(), openings_.begin(), openings_.end());
    end_list(tables_.openings);
    steps += steps_;
    return steps_ <= most_steps_for_tables;
  }

 private:
  struct Neighbour {
    int node = 0;
    int slack = 0;
    int link = 0;
  };

  void fill_table(const Stop& stop) {
    table_.emplace();
    table_->reset(tables_.clusters, limit_);
    for (const int index : usable_) {
      table_->add_arc(tables_.links[index].from, tables_.links[index].to, tables_.links[index].slack);
    }
    table_->close(stop);
    std::erase_if(usable_, [&](int index) {
      const WalkTables::Link& link = tables_.links[index];
      return table_->distance(link.to, link.from) > limit_ - link.slack;
    });
  }

  /// Side 0 has the links that leave each node, and side 1 those that enter it, by rising slack.
  void index_links() {
    for (const int side : {0, 1}) {
      neighbours_[side] = NodeLists<Neighbour>(tables_.clusters, [&](auto add) {
        for (const int index : usable_) {
          const WalkTables::Link& link = tables_.links[index];
          add(side == 0 ? link.from : link.to, {side == 0 ? link.to : link.from, link.slack, index});
        }
      });
    }
  }
  [[nodiscard]] std::span<const Neighbour> links_at(int side, int node) const {
    return neighbours_[side].at(node);
  }

  [[nodiscard]] Int way_out(int root, int node) const {
    return table_ ? table_->distance(root, node) : searches_[0].distance(node);
  }

  /// Dijkstra's algorithm away from the root, or back to it among the nodes that a short cycle can reach.
  void measure(int side, int root) {
    Dijkstra& search = searches_[side];
    search.restart();
    search.offer(root, 0);
    reached_.clear();
    for (int node = 0; (node = search.take_nearest()) != none;) {
      reached_.push_back(node);
      steps_ += 3 + count_of(links_at(side, node)) / 3;
      for (const Neighbour& other : links_at(side, node)) {
        const Int through = search.distance(node) + other.slack;
        if (through > limit_) break;
        if (through >= search.distance(other.node) || removed_[other.node]) continue;
        if (side == 0 || way_out(root, other.node) <= limit_ - through) search.offer(other.node, through);
      }
    }
  }

  void end_list(int start) {
    std::sort(tables_.moves.begin() + start, tables_.moves.end(),
              [](const WalkTables::Move& a, const WalkTables::Move& b) {
                return std::pair(a.extra, a.link) < std::pair(b.extra, b.link);
              });
    tables_.moves.push_back({WalkTables::end_of_list});
  }

  /// Until now the move names the node that it leads to.
  void lead_to_list(WalkTables::Move& move) const {
    move.next = list_[move.next];
    const bool is_forced = move.next != none && tables_.moves[move.next].extra != WalkTables::end_of_list &&
                           tables_.moves[move.next + 1].extra == WalkTables::end_of_list;
    move.next_dart = is_forced ? tables_.moves[move.next].dart : move.dart;
  }

  void list_moves_at(int root, int rank) {
    if (!table_) measure(0, root);
    measure(1, root);
    const std::vector<Int>& back = searches_[1].distances();
    const std::size_t first_move = tables_.moves.size();
    const std::size_t first_opening = openings_.size();
    for (const int node : reached_) {
      const Int spare = limit_ - way_out(root, node);
      list_[node] = node == root ? none : count_of(tables_.moves);
      for (const Neighbour& other : links_at(0, node)) {
        if (other.slack > spare) break;
        const Int home = other.slack + back[other.node];
        if (home > spare) continue;
        (node == root ? openings_ : tables_.moves)
            .push_back({static_cast<int>(home - back[node]), other.link, other.node, rank, node,
                        tables_.links[other.link].dart});
        steps_ += 2;
      }
      if (node != root) end_list(list_[node]);
    }
    for (WalkTables::Move& move : std::span(tables_.moves).subspan(first_move)) {
      if (move.extra != WalkTables::end_of_list) lead_to_list(move);
    }
    for (WalkTables::Move& move : std::span(openings_).subspan(first_opening)) lead_to_list(move);
    removed_[root] = 1;
  }

  WalkTables& tables_;
  Int limit_;
  Int steps_ = 0;
  std::vector<int> usable_;
  std::optional<DistanceTable> table_;
  NodeLists<Neighbour> neighbours_[2];
  Dijkstra searches_[2];
  std::vector<int> reached_;  ///< by the last search, the nearest first
  std::vector<char> removed_;
  std::vector<int> list_;  ///< per node, for the present root
  std::vector<WalkTables::Move> openings_;
};

}  // namespace

std::shared_ptr<const WalkTables> make_walk_tables(const NearKernel& near, Int& steps,
                                                   const MemoryShare* memory, const Stop& stop) {
  auto tables = std::make_shared<WalkTables>();
  tables->memory = Reservation(memory);
  const bool listed = list_links(near, *tables);
  tables->steps = 300 + 10 * Int{near.graph().arcs()} + count_of(tables->loads);
  const bool is_complete = listed && MoveLister(*tables, near.limit).list_moves(tables->steps, stop);
  steps += tables->steps;
  return is_complete ? tables : nullptr;
}

}  // namespace flowfront
