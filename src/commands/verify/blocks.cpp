#include "commands/verify/blocks.hpp"

#include "commands/verify/incidence.hpp"

namespace flowfront::io {
namespace {

/// What a depth-first search learns of a node.
struct SearchedNode {
  int order = -1;
  int lowest = 0;  ///< the least order that a link from its subtree reaches
  int parent = -1;
  Wide supply = 0;  ///< of its subtree
  std::size_t tried = 0;
  int joint = -1;  ///< the node that its own block hangs on
  int copy = -1;   ///< the block's copy of that node
};

/// Returns the nodes in the order of the search.
std::vector<int> search_depth_first(const Subnetwork& part, std::vector<SearchedNode>& nodes) {
  const NodeLists<int> incidence = open_links(part);
  std::vector<int> in_order;
  const auto enter = [&](int node, int parent) {
    nodes[node] = {count_of(in_order), count_of(in_order), parent, part.supplies[node]};
    in_order.push_back(node);
    return node;
  };
  for (int root = 0; root < part.nodes; ++root) {
    for (int node = nodes[root].order < 0 ? enter(root, -1) : -1; node >= 0;) {
      SearchedNode& here = nodes[node];
      if (here.tried < incidence.at(node).size()) {
        const int next = far_end(part.links[incidence.at(node)[here.tried++]], node);
        if (nodes[next].order < 0) {
          node = enter(next, node);
        } else {
          here.lowest = std::min(here.lowest, nodes[next].order);
        }
      } else if (node = here.parent; node >= 0) {
        nodes[node].lowest = std::min(nodes[node].lowest, here.lowest);
        nodes[node].supply += here.supply;
      }
    }
  }
  return in_order;
}

}  // namespace

void separate_blocks(Subnetwork& part) {
  std::vector<SearchedNode> nodes(part.nodes);
  for (const int node : search_depth_first(part, nodes)) {
    SearchedNode& here = nodes[node];
    if (here.parent < 0) continue;
    const SearchedNode& parent = nodes[here.parent];
    const bool starts_block = here.lowest >= parent.order;
    here.joint = starts_block ? here.parent : parent.joint;
    here.copy = starts_block ? part.nodes++ : parent.copy;
    if (!starts_block) continue;
    part.supplies.push_back(-here.supply);
    part.supplies[here.parent] += here.supply;
  }
  // A link belongs to the block of its deeper end. One that can carry nothing may stay anywhere.
  for (Subnetwork::Link& link : part.links) {
    if (!is_open(link)) continue;
    const bool is_tail_deeper = nodes[link.tail].order > nodes[link.head].order;
    const SearchedNode& deeper = nodes[is_tail_deeper ? link.tail : link.head];
    if (int& upper = is_tail_deeper ? link.head : link.tail; upper == deeper.joint) upper = deeper.copy;
  }
}

}  // namespace flowfront::io
