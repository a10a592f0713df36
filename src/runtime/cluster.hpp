#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_map>

#include "model/bytes.hpp"

namespace flowfront::runtime {

enum class Tag : std::uint8_t {
  part,      ///< any direction: the next bytes of a message that is too long for one piece
  start,     ///< to a worker: the threads asked for, then the job's description
  ready,     ///< to the master: a `ThreadChoice`
  task,      ///< to a worker: an `Assignment`, then its task
  report,    ///< to the master: a `Report`
  call,      ///< to a worker, empty: others are idle, so long tasks should share their work
  stop,      ///< any direction, empty: tasks should return now
  finish,    ///< to a worker, empty: the job is over, and no task is out
  shutdown,  ///< to a worker, empty: there are no more jobs
};

struct Message {
  int source = 0;
  Tag tag = Tag::part;
  Bytes bytes{};
};

/// Ordered messages of any length between ranks. One thread uses it, and no call waits for another rank.
class Cluster {
 public:
  struct Shape {
    int rank = 0;
    int size = 1;
    int ranks_on_my_cpus = 1;
    bool allows_threads = true;
    std::size_t max_piece = std::size_t{1} << 30;  ///< MPI counts bytes in an int
  };

  explicit Cluster(const Shape& shape) : shape_(shape) {}
  virtual ~Cluster() = default;

  [[nodiscard]] const Shape& shape() const { return shape_; }
  void send(int rank, Tag tag, Bytes bytes = {});
  /// One message of both, without a copy of a long `body`.
  void send(int rank, Tag tag, Bytes head, const std::shared_ptr<const Bytes>& body);
  /// To every rank but 0, which is the caller.
  void send_to_workers(Tag tag, Bytes bytes = {});
  std::optional<Message> poll();
  /// Polls, with pauses, until a message comes.
  Message wait();

  /// How long to pause after `quiet_seconds` without a message. Blocking MPI calls would spin instead.
  [[nodiscard]] static double pause_after(double quiet_seconds);
  /// The clock and the sleep are the cluster's, since a simulated one has its own time.
  [[nodiscard]] virtual double now() const = 0;
  virtual void sleep(double seconds) = 0;

 protected:
  /// `owner` keeps `piece` alive until it has gone.
  virtual void send_piece(int rank, Tag tag, std::string_view piece, std::shared_ptr<const Bytes> owner) = 0;
  virtual std::optional<Message> poll_piece() = 0;

 private:
  void send_shared(int rank, Tag tag, const std::shared_ptr<const Bytes>& bytes);

  Shape shape_;
  std::unordered_map<int, Bytes> unfinished_;  ///< by source
};

}  // namespace flowfront::runtime
