// The ways in which a flow may move on from the base of a subnetwork.
#pragma once

#include "commands/verify/subnetwork.hpp"
#include "model/node_lists.hpp"

namespace flowfront::io {

inline bool is_open(const Subnetwork::Link& link) { return link.lower < link.upper; }
inline bool may_leave(const Subnetwork::Link& link, int node) {
  return link.tail == node ? link.upper > 0 : link.lower < 0;
}
inline int far_end(const Subnetwork::Link& link, int node) {
  return link.tail == node ? link.head : link.tail;
}

/// The open links at each node, without loops.
inline NodeLists<int> open_links(const Subnetwork& part) {
  return {part.nodes, [&](auto add) {
            for (int index = 0; index < count_of(part.links); ++index) {
              const Subnetwork::Link& link = part.links[index];
              if (!is_open(link) || link.tail == link.head) continue;
              add(link.tail, index);
              add(link.head, index);
            }
          }};
}

}  // namespace flowfront::io
