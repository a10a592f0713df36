#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_map>

#include "model/bytes.hpp"

namespace flowfront::runtime {

enum class Tag : std::uint8_t {
  part,      ///< any direction: the next bytes of a message that is too long for one piece
  start,     ///< broadcast: the threads asked for, the `Policy`, and the job's description
  order,     ///< broadcast: an `Order`
  shutdown,  ///< broadcast, empty: there are no more jobs
  letter,    ///< any direction: a `Letter`
  ready,     ///< to the master: a `ThreadChoice`
  news,      ///< to the master: a `News`
  farewell,  ///< to the master: the rank's `letter_balance` as it leaves the job
  stray,     ///< to the master, empty: the rank has got a letter since its farewell
};

struct Message {
  int source = 0;
  Tag tag = Tag::part;
  Bytes bytes{};
  /// A broadcast has these instead. Its bytes are not copied, since they may still be on their way to others.
  std::shared_ptr<const Bytes> broadcast{};
};

/// Messages of any length between ranks. Those of one sender keep their order. One thread uses it, and `send`
/// and `broadcast` never wait for the receiver.
class Cluster {
 public:
  struct Shape {
    int rank = 0;
    int size = 1;
    int ranks_on_my_cpus = 1;
    int ranks_on_my_node = 1;
    bool allows_threads = true;
    std::size_t max_piece = std::size_t{1} << 30;  ///< MPI counts bytes in an int
  };

  explicit Cluster(const Shape& shape) : shape_(shape) {}
  virtual ~Cluster() = default;

  [[nodiscard]] const Shape& shape() const { return shape_; }
  void send(int rank, Tag tag, Bytes bytes = {});
  /// From rank 0 to all others, along a binomial tree, so the time grows only with the logarithm of the
  /// ranks. A rank passes the message on when it polls. Broadcasts keep their order, but other messages may
  /// overtake them.
  void broadcast(Tag tag, const std::shared_ptr<const Bytes>& bytes = std::make_shared<const Bytes>());
  /// The letters that this rank has ever sent, less those that it has taken.
  [[nodiscard]] Int letter_balance() const { return letter_balance_; }
  /// For a rank that is about to be busy for long: some MPIs move data only while they are called.
  virtual void finish_sending() {}
  std::optional<Message> poll();
  /// Polls, with pauses, until a message comes.
  Message wait();

  /// The sleep is the cluster's, since a simulated one has its own time.
  virtual void sleep(double seconds) = 0;

 protected:
  /// `owner` keeps `piece` alive until it has gone.
  virtual void send_piece(int rank, Tag tag, std::string_view piece, std::shared_ptr<const Bytes> owner) = 0;
  virtual std::optional<Message> poll_piece() = 0;

 private:
  void send_shared(int rank, Tag tag, const std::shared_ptr<const Bytes>& bytes);

  Shape shape_;
  std::unordered_map<int, Bytes> unfinished_;  ///< by source
  Int letter_balance_ = 0;
};

}  // namespace flowfront::runtime
