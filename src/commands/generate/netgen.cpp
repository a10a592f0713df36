// Sources come first among the nodes and sinks last. Each source heads a chain of inner nodes, and
// outlets from its chain take its supply to some sinks. These arcs are the skeleton.
#include <array>
#include <unordered_set>

#include "commands/generate/generate.hpp"
#include "commands/generate/generator_parts.hpp"

namespace flowfront::io {
namespace {

void check(const NetgenShape& shape) {
  require_range("--nodes", shape.nodes, 2, Network::max_nodes);
  require_range("--sources", shape.sources, 1, shape.nodes - 1);
  require_range("--sinks", shape.sinks, 1, shape.nodes - shape.sources);
  require_range("--transshipment-sources", shape.transshipment_sources, 0, shape.sources);
  require_range("--transshipment-sinks", shape.transshipment_sinks, 0, shape.sinks);
  const Int inner = shape.nodes - shape.sources - shape.sinks;
  const Int tails = shape.sources + inner + shape.transshipment_sinks;
  const Int heads = shape.sinks + inner + shape.transshipment_sources;
  const Int loops = inner + shape.transshipment_sources + shape.transshipment_sinks;
  require_range("--arcs", shape.arcs, inner + std::max(shape.sources, shape.sinks),
                std::min<Int>(tails * heads - loops, Network::max_arcs));
  require_range("--supply", shape.supply, std::max(shape.sources, shape.sinks));
  require_range("--min-cost", shape.min_cost, -largest_parameter);
  require_range("--max-cost", shape.max_cost, shape.min_cost);
  require_range("--min-capacity", shape.min_capacity, 0);
  require_range("--max-capacity", shape.max_capacity, shape.min_capacity);
  require_range("--max-cost-percent", shape.max_cost_percent, 0, 100);
  require_range("--capacitated-percent", shape.capacitated_percent, 0, 100);
}

class Netgen {
 public:
  Netgen(const NetgenShape& shape, const Draw& draw)
      : shape_(shape),
        network_(empty_network(shape.nodes, draw)),
        random_(draw.seed),
        sources_(static_cast<int>(shape.sources)),
        sinks_(static_cast<int>(shape.sinks)),
        first_sink_(network_.node_count() - sinks_),
        chains_(sources_) {}

  Network build() {
    grow_chains();
    choose_outlets();
    share_supply();
    add_skeleton();
    add_random_arcs();
    sort_by_ends(arcs_);
    const int objectives = network_.objective_count();
    for (const DrawnArc& arc : arcs_) {
      network_.add_arc(
          arc, random_.several(objectives, arc.dear ? shape_.max_cost : shape_.min_cost, shape_.max_cost));
    }
    return std::move(network_);
  }

 private:
  struct Chain {
    std::vector<int> nodes;
    std::vector<int> sinks;
  };
  struct DrawnArc : Arc {
    bool dear = false;
  };

  /// Three fifths of the inner nodes are dealt out evenly, and the rest at random.
  void grow_chains() {
    for (int source = 0; source < sources_; ++source) chains_[source].nodes.push_back(source);
    const std::vector<int> inner = random_.permutation(sources_, first_sink_ - sources_);
    for (int index = 0; index < count_of(inner); ++index) {
      const bool evenly = index < count_of(inner) * 3 / 5;
      chains_[evenly ? index % sources_ : random_.between(0, sources_ - 1)].nodes.push_back(inner[index]);
    }
  }

  /// Every source and sink gets an outlet. Long chains get more, while arcs and supply last.
  void choose_outlets() {
    const std::vector<int> sinks = random_.permutation(first_sink_, sinks_);
    const int needed = std::max(sources_, sinks_);
    for (int index = 0; index < needed; ++index)
      chains_[index % sources_].sinks.push_back(sinks[index % sinks_]);
    const int inner = first_sink_ - sources_;
    Int spare = std::min(shape_.arcs - inner, shape_.supply) - needed;
    for (Chain& chain : chains_) {
      const Int by_length = Int{2} * sinks_ * (count_of(chain.nodes) - 1) / std::max(inner, 1);
      const Int wanted = std::min<Int>(std::max<Int>(by_length, 2), sinks_);
      std::unordered_set<int> taken(chain.sinks.begin(), chain.sinks.end());
      while (spare > 0 && count_of(chain.sinks) < wanted) {
        const int sink = first_sink_ + random_.between(0, sinks_ - 1);
        if (!taken.insert(sink).second) continue;
        chain.sinks.push_back(sink);
        --spare;
      }
    }
  }

  /// Each outlet carries one unit and a random part of the rest.
  void share_supply() {
    int outlets = 0;
    for (const Chain& chain : chains_) outlets += count_of(chain.sinks);
    Point cuts = random_.several(outlets - 1, 0, shape_.supply - outlets);
    cuts.insert(cuts.end(), {0, shape_.supply - outlets});
    std::ranges::sort(cuts);
    int outlet = 0;
    for (int source = 0; source < sources_; ++source) {
      for (const int sink : chains_[source].sinks) {
        const Int amount = 1 + cuts[outlet + 1] - cuts[outlet];
        ++outlet;
        network_.set_supply(source, network_.supply(source) + amount);
        network_.set_supply(sink, network_.supply(sink) - amount);
      }
    }
  }

  void add_skeleton() {
    for (int source = 0; source < sources_; ++source) {
      const Chain& chain = chains_[source];
      const Int capacity = std::max(network_.supply(source), shape_.min_capacity);
      const int last = count_of(chain.nodes) - 1;
      for (int index = 0; index < last; ++index) {
        add(chain.nodes[index], chain.nodes[index + 1], capacity, random_.percent(shape_.max_cost_percent));
      }
      for (const int sink : chain.sinks) {
        const int tail = chain.nodes[sink == chain.sinks.front() ? last : random_.between(0, last)];
        add(tail, sink, capacity, random_.percent(shape_.max_cost_percent));
      }
    }
  }

  void add_random_arcs() {
    const int last_tail = first_sink_ + static_cast<int>(shape_.transshipment_sinks) - 1;
    const int first_head = sources_ - static_cast<int>(shape_.transshipment_sources);
    while (count_of(arcs_) < shape_.arcs) {
      const int tail = random_.between(0, last_tail);
      const int head = random_.between(first_head, network_.node_count() - 1);
      add(tail, head, random_.between(shape_.min_capacity, shape_.max_capacity), false);
    }
  }

  /// Skips loops and parallel arcs.
  void add(int tail, int head, Int capacity, bool dear) {
    if (tail == head || !linked_.insert(tail * shape_.nodes + head).second) return;
    if (!random_.percent(shape_.capacitated_percent)) capacity = shape_.supply;
    arcs_.push_back({{.tail = tail, .head = head, .capacity = capacity}, dear});
  }

  const NetgenShape& shape_;
  Network network_;
  Random random_;
  int sources_;
  int sinks_;
  int first_sink_;
  std::vector<Chain> chains_;
  std::vector<DrawnArc> arcs_;
  std::unordered_set<Int> linked_;
};

}  // namespace

NetgenShape paper_class(int number) {
  constexpr std::array<Int, paper_classes> nodes{50, 50, 100, 100, 200, 200, 1000, 1000, 2000, 2000, 5000};
  require_range("--class", number, 1, paper_classes);
  const Int size = nodes.at(number - 1);
  return {.nodes = size, .arcs = size * (number % 2 == 1 ? 2 : 4)};
}

Network netgen(const NetgenShape& shape, const Draw& draw) {
  check(shape);
  return Netgen(shape, draw).build();
}

}  // namespace flowfront::io
