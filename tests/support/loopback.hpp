// Ranks as threads of this process, so that the protocol can be tested without MPI.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <mutex>
#include <random>
#include <thread>

#include "runtime/cluster.hpp"

namespace flowfront::test {

/// As in MPI, only the messages of one sender keep their order. Each is held back for a random number of its
/// receiver's polls, and a few for many, so those of other senders overtake it.
class Loopback final : public runtime::Cluster {
 public:
  struct Delayed {
    runtime::Message message;
    unsigned polls = 0;
  };
  struct Post {
    std::mutex mutex;
    std::mt19937 random;
    std::map<int, std::map<int, std::deque<Delayed>>> boxes;  ///< by receiver, and then by sender
    std::size_t sent_bytes = 0;
    int untaken = 0;
  };

  Loopback(Post& post, const Shape& shape) : Cluster(shape), post_(post) {}

  void sleep(double /*seconds*/) override { std::this_thread::sleep_for(std::chrono::microseconds(20)); }

 private:
  void send_piece(int rank, runtime::Tag tag, std::string_view piece,
                  std::shared_ptr<const Bytes> /*owner*/) override {
    if (piece.size() > shape().max_piece) throw std::length_error("a piece is too long");
    const std::lock_guard lock(post_.mutex);
    const unsigned most = tag == runtime::Tag::part ? 1 : post_.random() % 8 == 0 ? 30 : 3;
    post_.boxes[rank][shape().rank].push_back(
        {{shape().rank, tag, Bytes(piece)}, static_cast<unsigned>(post_.random() % most)});
    post_.sent_bytes += piece.size();
    ++post_.untaken;
  }
  std::optional<runtime::Message> poll_piece() override {
    const std::lock_guard lock(post_.mutex);
    std::vector<std::deque<Delayed>*> due;
    for (auto& [sender, queue] : post_.boxes[shape().rank]) {
      if (!queue.empty() && queue.front().polls == 0) due.push_back(&queue);
      for (Delayed& each : queue) each.polls -= each.polls > 0 ? 1 : 0;
    }
    if (due.empty()) return std::nullopt;
    std::deque<Delayed>& queue = *due[post_.random() % due.size()];
    runtime::Message message = std::move(queue.front().message);
    queue.pop_front();
    --post_.untaken;
    return message;
  }

  Post& post_;
};

class LoopbackRanks {
 public:
  /// `serve` is the life of each rank but 0. The seed draws the delays.
  LoopbackRanks(const runtime::Cluster::Shape& shape, const std::function<void(runtime::Cluster&)>& serve,
                unsigned seed = 0)
      : master_(post_, shape) {
    post_.random.seed(seed);
    for (int rank = 1; rank < shape.size; ++rank) {
      workers_.emplace_back([this, own = shape, rank, serve]() mutable {
        own.rank = rank;
        Loopback cluster(post_, own);
        serve(cluster);
      });
    }
  }
  ~LoopbackRanks() { master_.broadcast(runtime::Tag::shutdown); }
  LoopbackRanks(const LoopbackRanks&) = delete;
  LoopbackRanks& operator=(const LoopbackRanks&) = delete;

  runtime::Cluster* master() { return &master_; }
  /// Must hold between jobs. Under MPI, a rank whose long message nobody takes would wait for ever.
  bool is_every_message_taken() {
    const std::lock_guard lock(post_.mutex);
    return post_.untaken == 0;
  }
  std::size_t sent_bytes() {
    const std::lock_guard lock(post_.mutex);
    return post_.sent_bytes;
  }

 private:
  Loopback::Post post_;
  Loopback master_;
  std::vector<std::jthread> workers_;
};

}  // namespace flowfront::test
