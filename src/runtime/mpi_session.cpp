// MPI's default error handler stays in place: a failed call ends the whole job, so no rank is left waiting.
#include "runtime/mpi_session.hpp"

#include <mpi.h>

#include <algorithm>
#include <filesystem>

#include "runtime/mpi_cluster.hpp"
#include "runtime/other_threads.hpp"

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
  cluster_ = cluster_on(MPI_COMM_WORLD);
  if (!cluster_) return;
  if (granted >= MPI_THREAD_FUNNELED) {
    MPI_Comm node = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    // Another node may lack the folder, and does not need it.
    if (texts_differ(working_folder(), node)) disagreement_ = "were started in different folders";
    MPI_Comm_free(&node);
  }
  if (texts_differ(joined_arguments(argc, argv), MPI_COMM_WORLD))
    disagreement_ = "were given different arguments";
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
