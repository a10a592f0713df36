#include "runtime/mpi_cluster.hpp"

#include <unistd.h>

#include "runtime/threads.hpp"
#include "system/cpus.hpp"

namespace flowfront::runtime {
namespace {

/// The most ranks of this node that may run on any one of this rank's CPUs.
int count_ranks_on_my_cpus(MPI_Comm node) {
  const std::vector<int> mine = allowed_cpus();
  int cpus = mine.back() + 1;
  MPI_Allreduce(MPI_IN_PLACE, &cpus, 1, MPI_INT, MPI_MAX, node);
  std::vector<int> users(cpus);
  for (const int cpu : mine) users[cpu] = 1;
  MPI_Allreduce(MPI_IN_PLACE, users.data(), cpus, MPI_INT, MPI_SUM, node);
  int most = 1;
  for (const int cpu : mine) most = std::max(most, users[cpu]);
  return most;
}

class MpiCluster final : public Cluster {
 public:
  MpiCluster(const Shape& shape, MPI_Comm ranks) : Cluster(shape), ranks_(ranks) {}
  ~MpiCluster() override { finish_sending(); }

  void finish_sending() override {
    MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
    requests_.clear();
    owners_.clear();
  }

  void sleep(double seconds) override { usleep(static_cast<useconds_t>(seconds * 1e6)); }

 private:
  // Sends never block: two ranks that send long messages to each other would wait for ever.
  void send_piece(int rank, Tag tag, std::string_view piece, std::shared_ptr<const Bytes> owner) override {
    owners_.push_back(std::move(owner));
    MPI_Isend(piece.data(), static_cast<int>(piece.size()), MPI_BYTE, rank, static_cast<int>(tag), ranks_,
              &requests_.emplace_back());
  }

  void release_sent() {
    if (requests_.empty()) return;
    int count = 0;
    sent_.resize(requests_.size());
    MPI_Testsome(static_cast<int>(requests_.size()), requests_.data(), &count, sent_.data(),
                 MPI_STATUSES_IGNORE);
    for (int i = 0; i < count; ++i) owners_[sent_[i]] = nullptr;
    std::erase(requests_, MPI_REQUEST_NULL);
    std::erase(owners_, nullptr);
  }

  std::optional<Message> poll_piece() override {
    release_sent();
    int arrived = 0;
    MPI_Status status;
    // Open MPI takes in new messages only after a probe has failed, so the second one sees them.
    for (int probe = 0; probe < (simulation != nullptr ? 1 : 2) && arrived == 0; ++probe) {
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, ranks_, &arrived, &status);
    }
    if (arrived == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), Bytes(size, '\0')};
    MPI_Recv(message.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, ranks_,
             MPI_STATUS_IGNORE);
    return message;
  }

  MPI_Comm ranks_;
  std::vector<MPI_Request> requests_;
  std::vector<std::shared_ptr<const Bytes>> owners_;  ///< per request
  std::vector<int> sent_;
};

}  // namespace

std::unique_ptr<Cluster> cluster_on(MPI_Comm ranks) {
  int granted = MPI_THREAD_SINGLE;
  MPI_Query_thread(&granted);
  Cluster::Shape shape{.allows_threads = granted >= MPI_THREAD_FUNNELED || simulation != nullptr};
  MPI_Comm_rank(ranks, &shape.rank);
  MPI_Comm_size(ranks, &shape.size);
  if (shape.size == 1) return nullptr;
  if (simulation == nullptr) {
    MPI_Comm node = MPI_COMM_NULL;
    MPI_Comm_split_type(ranks, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_size(node, &shape.ranks_on_my_node);
    shape.ranks_on_my_cpus = count_ranks_on_my_cpus(node);
    MPI_Comm_free(&node);
  }
  return std::make_unique<MpiCluster>(shape, ranks);
}

}  // namespace flowfront::runtime
