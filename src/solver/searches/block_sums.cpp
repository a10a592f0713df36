#include "solver/searches/block_sums.hpp"

#include <list>

#include "model/components.hpp"
#include "solver/searches/sums_job.hpp"

namespace flowfront {
namespace {

/// Each part of the subproblem is one job.
class BlockSums final : public Search {
 public:
  BlockSums(Subproblem& problem, bool with_flows, const Stop& stop)
      : problem_(problem), setting_{problem, with_flows, stop, cycle_blocks(problem.near->graph())} {
    // A large block is the likeliest to be too wide, and should show it before any other work is done.
    std::ranges::stable_sort(setting_.blocks, std::greater(), &std::vector<int>::size);
  }

  bool advance(Int steps, PointSink& sink, std::uint64_t& nodes) override {
    for (const Bytes& part : std::exchange(problem_.parts, {})) jobs_.emplace_back(setting_, part);
    for (const Int until = problem_.steps + steps; !problem_.given_up;) {
      take_back_finished_jobs();
      const auto job = std::ranges::find_if(jobs_, &SumsJob::can_work);
      if (job == jobs_.end()) break;
      if (problem_.steps >= until) return false;
      while (job->can_work() && problem_.steps < until && !problem_.given_up) job->work(until, sink, nodes);
    }
    return true;
  }

  void suspend() override {
    for (const SumsJob& job : jobs_) problem_.parts.push_back(job.stored());
  }

  [[nodiscard]] Offer offer(Int expected) const override {
    return jobs_.empty() ? Offer{} : jobs_.front().offer(expected);
  }

  std::vector<Bytes> give_away() override {
    if (offer(far_cost / Network::max_arcs).work == 0) return {};
    return {jobs_.front().lend()};
  }

 private:
  void take_back_finished_jobs() {
    const auto main = std::ranges::find_if(jobs_, &SumsJob::is_main);
    if (main == jobs_.end()) return;
    std::erase_if(jobs_, [&](SumsJob& job) {
      if (job.is_done() && !job.is_main()) main->take_back(job);
      return job.is_done();
    });
  }

  Subproblem& problem_;
  SumsSetting setting_;
  std::list<SumsJob> jobs_;
};

}  // namespace

std::unique_ptr<Search> make_block_sums(Subproblem& problem, bool with_flows, const Stop& stop) {
  return std::make_unique<BlockSums>(problem, with_flows, stop);
}

}  // namespace flowfront
