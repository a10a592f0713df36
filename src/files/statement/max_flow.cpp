#include "files/statement/max_flow.hpp"

#include <algorithm>

namespace flowfront::io {

void MaxFlow::add_arc(int tail, int head, Wide capacity) {
  leaving_[tail].push_back(count_of(darts_));
  darts_.push_back({head, capacity});
  leaving_[head].push_back(count_of(darts_));
  darts_.push_back({tail, 0});
}

Wide MaxFlow::send(int source, int sink) {
  Wide sent = 0;
  for (find_levels(source); reaches(sink); find_levels(source)) sent += send_blocking_flow(source, sink);
  return sent;
}

void MaxFlow::find_levels(int source) {
  stop_.check();
  std::fill(level_.begin(), level_.end(), -1);
  level_[source] = 0;
  std::vector<int> queue{source};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const int dart : leaving_[queue[next]]) {
      const int head = darts_[dart].head;
      if (darts_[dart].room == 0 || reaches(head)) continue;
      level_[head] = level_[queue[next]] + 1;
      queue.push_back(head);
    }
  }
}

Wide MaxFlow::send_blocking_flow(int source, int sink) {
  Wide sent = 0;
  std::vector<std::size_t> tried(leaving_.size());
  std::vector<int> path;
  const auto path_end = [&] { return path.empty() ? source : darts_[path.back()].head; };
  while (true) {
    const int node = path_end();
    if (node == sink) {
      stop_.check();
      const auto narrowest = std::min_element(path.begin(), path.end(),
                                              [&](int a, int b) { return darts_[a].room < darts_[b].room; });
      const Wide amount = darts_[*narrowest].room;
      for (const int dart : path) {
        darts_[dart].room -= amount;
        darts_[dart ^ 1].room += amount;
      }
      sent += amount;
      path.erase(narrowest, path.end());
    } else if (tried[node] < leaving_[node].size()) {
      const int dart = leaving_[node][tried[node]];
      if (darts_[dart].room > 0 && level_[darts_[dart].head] == level_[node] + 1) {
        path.push_back(dart);
      } else {
        ++tried[node];
      }
    } else if (path.empty()) {
      return sent;
    } else {
      path.pop_back();
      ++tried[path_end()];
    }
  }
}

}  // namespace flowfront::io
