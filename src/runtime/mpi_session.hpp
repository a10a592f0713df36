#pragma once

#include <memory>
#include <string>

namespace flowfront::runtime {

class Cluster;

/// MPI for the life of `main`. Unless it is `wanted`, it never calls MPI_Init, and is rank 0 of 1.
class MpiSession {
 public:
  MpiSession(int& argc, char**& argv, bool wanted);
  /// On rank 0, releases the other ranks from `serve`.
  ~MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;

  [[nodiscard]] int rank() const;
  /// The link to the other ranks; null when there are none.
  [[nodiscard]] Cluster* cluster() const;
  /// How the ranks' commands differ, the same on every rank; empty if they are one command.
  [[nodiscard]] const std::string& disagreement() const { return disagreement_; }

 private:
  std::string disagreement_;
  std::unique_ptr<Cluster> cluster_;
  bool started_ = false;
};

/// The MPI library's name and version, on one line. Does not start MPI.
std::string mpi_version();

}  // namespace flowfront::runtime
