// A study under mpirun. The ranks form teams, and each team solves its share of the networks.
//
// usage: mpirun -n 4 mpi_study TEAMS NETWORK...
#include <cstdlib>
#include <flowfront/error.hpp>
#include <flowfront/io.hpp>
#include <flowfront/mpi.hpp>
#include <iostream>

namespace {

void study(MPI_Comm team, const std::string& path) {
  // Only the network of the team's first rank counts. All read it, so that a bad file fails them all alike.
  const flowfront::Network network = flowfront::read_network(path);
  flowfront::Statistics statistics;
  const auto front = flowfront::mpi::solve(
      team, network, {.set = flowfront::Set::nondominated, .run = {.statistics = &statistics}});
  const auto flows = flowfront::mpi::count_flows(team, network, {.set = flowfront::Set::nondominated});
  if (!front || !flows) return;
  // One write keeps the teams' lines apart.
  std::cout << path + ": " + std::to_string(front->size()) + " points and " + flows->digits + " flows on " +
                   std::to_string(statistics.ranks.size()) + " ranks\n"
            << std::flush;
}

}  // namespace

int main(int argc, char** argv) {
  int granted = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &granted);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const long teams = argc > 2 ? std::strtol(argv[1], nullptr, 10) : 0;
  if (teams < 1 || teams > ranks) {
    if (rank == 0) std::cerr << "usage: mpirun -n RANKS mpi_study TEAMS NETWORK...\n";
    MPI_Finalize();
    return 2;
  }
  const auto own_team = static_cast<int>(rank * teams / ranks);
  MPI_Comm team = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, own_team, rank, &team);
  int status = 0;
  for (long index = 2 + own_team; index < argc; index += teams) {
    try {
      study(team, argv[index]);
    } catch (const flowfront::Error& error) {
      std::cerr << std::string(error.what()) + '\n';
      status = 1;
    }
  }
  MPI_Comm_free(&team);
  MPI_Finalize();
  return status;
}
