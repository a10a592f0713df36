// One line of work of the block sums. The main job goes through the blocks and adds their points up. It can
// lend out a later block, or some of the sums with the present one, as a job that another search may do.
#pragma once

#include "solver/searches/front_programme.hpp"
#include "solver/searches/search.hpp"

namespace flowfront {

/// The kernel's blocks, the largest first, and what else all jobs of one search read.
struct SumsSetting {
  Subproblem& problem;
  bool with_flows;
  const Stop& stop;
  std::vector<std::vector<int>> blocks;
};

class SumsJob {
 public:
  /// From `stored`, or else the main job at its start. Keeps `setting` by reference.
  SumsJob(const SumsSetting& setting, std::string_view stored);
  [[nodiscard]] Bytes stored() const { return encode(at_); }

  [[nodiscard]] bool is_main() const { return at_.role == Role::main; }
  /// A lent job that is done waits to be taken back.
  [[nodiscard]] bool is_done() const { return at_.stage == Stage::done; }
  [[nodiscard]] bool can_work() const;
  /// One piece of work, which ends by about `until` steps of the subproblem.
  void work(Int until, PointSink& sink, std::uint64_t& nodes);

  [[nodiscard]] Offer offer(Int expected) const;
  /// Needs an offer.
  Bytes lend();
  void take_back(SumsJob& lent);

 private:
  enum class Role : std::uint8_t { main, block, sums };
  enum class Stage : std::uint8_t { programme, adding, offering, done };
  struct State {
    Role role = Role::main;
    Labels labels{};
    int block = 0;
    Stage stage = Stage::programme;
    LabelList total{};  ///< of the blocks before this one
    LabelList own{};    ///< of this one
    LabelList sums{};   ///< of `total` and the labels of `own` before the cursor
    Int cursor = 0;
    Int paid = 0;  ///< of the steps for setting up the programme
    FrontProgramme::Progress programme{};
    std::set<int> lent_blocks{};
    std::map<int, LabelList> returned{};  ///< by block
    Int lent_labels = 0;                  ///< of `own`, whose sums are not back yet
  };

  [[nodiscard]] bool is_block_lent() const { return at_.lent_blocks.contains(at_.block); }
  [[nodiscard]] Int spare_labels() const;
  [[nodiscard]] int next_block_to_lend() const;
  void start_block();
  void start_adding();
  void run_programme(Int until, std::uint64_t& nodes);
  void add_some();
  void offer_next(PointSink& sink);
  void collect_traces();

  const SumsSetting& setting_;
  Subproblem& problem_;
  const NearKernel& near_;
  Reservation memory_;
  State at_;
  std::optional<FrontProgramme> programme_;
};

}  // namespace flowfront
