#include "files/statement/distinct_flows.hpp"

#include <algorithm>
#include <utility>

#include "model/network_copy.hpp"

namespace flowfront::io {

DistinctFlows::DistinctFlows(const Reduced& reduced) : reduced_(reduced), map_(reduced.map()) {
  const Network& given = reduced.network();
  std::vector<int> free = reduced.two_way_arcs();
  for (int k = 0; k < given.objective_count(); ++k) {
    std::erase_if(
        free, [&](int back) { return given.cost(back, k) != 0 || given.cost(reduced.row_of(back), k) != 0; });
  }
  if (free.empty()) return;
  std::vector<Arc> arcs(given.arc_count());
  for (int index = 0; index < given.arc_count(); ++index) arcs[index] = given.arc(index);
  std::vector<int> endless;
  for (const int index : free) {
    Arc& back = arcs[index];
    Arc& forth = arcs[reduced.row_of(index)];
    if (back.tail != forth.head || back.head != forth.tail) {
      map_.has_repeats = true;
    } else if (back.capacity != unlimited) {
      forth.lower = -std::exchange(back.capacity, 0);
    } else if (forth.capacity != unlimited) {
      back.lower = -std::exchange(forth.capacity, 0);
    } else {
      endless.push_back(index);
    }
  }
  const std::vector<int> roots = join(endless, arcs);
  rebuild(arcs, roots);
}

// A link that closes a cycle of joints stays, as a loop. The solver then finds infinitely many flows.
std::vector<int> DistinctFlows::join(const std::vector<int>& back_arcs, std::vector<Arc>& arcs) {
  const int nodes = reduced_.network().node_count();
  std::vector<std::vector<int>> links(nodes);
  for (const int back : back_arcs) {
    links[arcs[back].tail].push_back(back);
    links[arcs[back].head].push_back(back);
  }
  std::vector<int> roots(nodes, -1);
  for (int root = 0; root < nodes; ++root) {
    if (roots[root] >= 0) continue;
    roots[root] = root;
    for (std::vector<int> open{root}; !open.empty();) {
      const int parent = open.back();
      open.pop_back();
      for (const int back : links[parent]) {
        const bool child_is_tail = arcs[back].tail == parent;
        const int child = child_is_tail ? arcs[back].head : arcs[back].tail;
        if (roots[child] >= 0) continue;
        roots[child] = root;
        open.push_back(child);
        map_.joints.push_back({reduced_.row_of(back), child, parent, child_is_tail});
        arcs[back].capacity = 0;
        arcs[reduced_.row_of(back)].capacity = 0;
      }
    }
  }
  std::ranges::reverse(map_.joints);
  if (map_.joints.empty()) return roots;
  for (const Arc& arc : arcs) map_.ends.insert(map_.ends.end(), {arc.tail, arc.head});
  for (int node = 0; node < nodes; ++node) map_.supplies.push_back(reduced_.network().supply(node));
  return roots;
}

void DistinctFlows::rebuild(const std::vector<Arc>& arcs, const std::vector<int>& roots) {
  const Network& given = reduced_.network();
  Network& network =
      network_.emplace(changed_copy(given, given.objective_count(), [&](int index, Arc& arc, Point&) {
        arc = {roots[arcs[index].tail], roots[arcs[index].head], arcs[index].lower, arcs[index].capacity};
      }));
  std::vector<std::string> names(given.node_count());
  for (int node = 0; node < given.node_count(); ++node) {
    const int root = roots[node];
    names[node] = given.node_name(node);
    if (root == node) continue;
    const Wide supply = Wide{network.supply(root)} + given.supply(node);
    network.set_supply(root, static_cast<Int>(std::clamp<Wide>(supply, -unlimited, unlimited)));
    network.set_supply(node, 0);
    names[root] += " = " + names[node];
  }
  network.set_node_names(std::move(names));
}

}  // namespace flowfront::io
