#pragma once

#include <map>
#include <memory>
#include <set>

#include "model/bytes.hpp"

namespace flowfront::runtime {

/// The open tasks. One stays here while it runs, so a checkpoint at any moment holds all that is undone.
class Ledger {
 public:
  struct Loan {
    std::shared_ptr<const Bytes> task;  ///< shared with the message that carries it
    int rank = 0;
    double since = 0;
  };

  [[nodiscard]] int waiting() const { return static_cast<int>(waiting_.size()); }
  [[nodiscard]] int running() const { return static_cast<int>(running_.size()); }

  /// The newest go out first, which keeps few tasks open.
  void add(std::vector<Bytes> tasks) {
    std::move(tasks.rbegin(), tasks.rend(), std::back_inserter(waiting_));
  }

  /// Returns the loan's number and its task.
  std::pair<std::uint64_t, std::shared_ptr<const Bytes>> lend(int rank, double now) {
    const Loan& loan =
        running_[++last_id_] = {std::make_shared<const Bytes>(std::move(waiting_.back())), rank, now};
    waiting_.pop_back();
    return {last_id_, loan.task};
  }

  /// Replaces a running task by what is left of it, and returns the rank that ran it.
  int settle(std::uint64_t id, std::vector<Bytes> rest) {
    add(std::move(rest));
    return running_.extract(id).mapped().rank;
  }

  /// A task that failed is still undone.
  void take_back(std::uint64_t id) { settle(id, {*running_.at(id).task}); }

  [[nodiscard]] std::set<int> ranks_busy_since(double time) const {
    std::set<int> ranks;
    for (auto loan = running_.begin(); loan != running_.end() && loan->second.since <= time; ++loan) {
      ranks.insert(loan->second.rank);
    }
    return ranks;
  }

  [[nodiscard]] std::vector<Bytes> open_tasks() const {
    std::vector<Bytes> tasks;
    tasks.reserve(running_.size() + waiting_.size());
    for (const auto& [id, loan] : running_) tasks.push_back(*loan.task);
    tasks.insert(tasks.end(), waiting_.rbegin(), waiting_.rend());
    return tasks;
  }

 private:
  std::vector<Bytes> waiting_;
  std::map<std::uint64_t, Loan> running_;
  std::uint64_t last_id_ = 0;
};

}  // namespace flowfront::runtime
