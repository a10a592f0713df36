// MPI's default error handler stays in place: a failed call ends the whole job, so no rank is left waiting.
#include "runtime/mpi_session.hpp"

#include <mpi.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "runtime/cluster.hpp"
#include "runtime/other_threads.hpp"
#include "runtime/threads.hpp"
#include "system/cpus.hpp"

namespace flowfront::runtime {
namespace {

/// Whether any rank of the job has another text than the first rank of its `group`.
bool texts_differ(const std::string& mine, MPI_Comm group) {
  int size = static_cast<int>(mine.size());
  MPI_Bcast(&size, 1, MPI_INT, 0, group);
  std::string first = mine;
  first.resize(size);
  MPI_Bcast(first.data(), size, MPI_BYTE, 0, group);
  int differs = first == mine ? 0 : 1;
  MPI_Allreduce(MPI_IN_PLACE, &differs, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
  return differs != 0;
}

std::string joined_arguments(int argc, char** argv) {
  std::string joined;
  for (int index = 1; index < argc; ++index) joined.append(argv[index]).push_back('\0');
  return joined;
}

std::string working_folder() {
  std::error_code removed;
  return std::filesystem::current_path(removed);
}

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
  using Cluster::Cluster;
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
    MPI_Isend(piece.data(), static_cast<int>(piece.size()), MPI_BYTE, rank, static_cast<int>(tag),
              MPI_COMM_WORLD, &requests_.emplace_back());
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
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
    }
    if (arrived == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), Bytes(size, '\0')};
    MPI_Recv(message.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return message;
  }

  std::vector<MPI_Request> requests_;
  std::vector<std::shared_ptr<const Bytes>> owners_;  ///< per request
  std::vector<int> sent_;
};

}  // namespace

MpiSession::MpiSession(int& argc, char**& argv, bool wanted) : started_(wanted) {
  if (!started_) return;
  int granted = MPI_THREAD_SINGLE;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &granted);
#ifdef OPEN_MPI
  // Open MPI 4 leaves an event of its start to a helper thread. On a busy node a short run can end first,
  // and the event then calls code that MPI_Finalize has unloaded.
  await_other_threads(1);
#endif
  Cluster::Shape shape{.allows_threads = granted >= MPI_THREAD_FUNNELED || simulation != nullptr};
  MPI_Comm_rank(MPI_COMM_WORLD, &shape.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &shape.size);
  if (shape.size == 1) return;
  if (granted >= MPI_THREAD_FUNNELED) {
    MPI_Comm node = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_size(node, &shape.ranks_on_my_node);
    shape.ranks_on_my_cpus = count_ranks_on_my_cpus(node);
    // Another node may lack the folder, and does not need it.
    if (texts_differ(working_folder(), node)) disagreement_ = "were started in different folders";
    MPI_Comm_free(&node);
  }
  if (texts_differ(joined_arguments(argc, argv), MPI_COMM_WORLD))
    disagreement_ = "were given different arguments";
  cluster_ = std::make_unique<MpiCluster>(shape);
}

MpiSession::~MpiSession() {
  if (!started_) return;
  // A worker that an exception brought here has left the master waiting for it.
  if (rank() != 0 && std::uncaught_exceptions() > 0) MPI_Abort(MPI_COMM_WORLD, 1);
  if (cluster_ && rank() == 0 && disagreement_.empty()) cluster_->broadcast(Tag::shutdown);
  cluster_.reset();
  MPI_Finalize();
}

int MpiSession::rank() const { return cluster_ ? cluster_->shape().rank : 0; }

Cluster* MpiSession::cluster() const { return cluster_.get(); }

std::string mpi_version() {
  std::string version(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(version.data(), &length);
  version.resize(std::min(version.find_first_of(",\n"), version.find('\0')));
  std::replace(version.begin(), version.end(), '\t', ' ');
  return version;
}

}  // namespace flowfront::runtime
