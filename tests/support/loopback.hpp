// Ranks as threads of this process, so that the protocol can be tested without MPI.
#pragma once

#include <algorithm>
#include <deque>
#include <mutex>
#include <thread>

#include "runtime/cluster.hpp"

namespace flowfront::test {

class Loopback final : public runtime::Cluster {
 public:
  struct Post {
    std::mutex mutex;
    std::map<int, std::deque<runtime::Message>> boxes;
  };

  Loopback(Post& post, const Shape& shape) : Cluster(shape), post_(post) {}

  void sleep(double /*seconds*/) override { std::this_thread::sleep_for(std::chrono::microseconds(20)); }

 private:
  void send_piece(int rank, runtime::Tag tag, std::string_view piece,
                  std::shared_ptr<const Bytes> /*owner*/) override {
    if (piece.size() > shape().max_piece) throw std::length_error("a piece is too long");
    const std::lock_guard lock(post_.mutex);
    post_.boxes[rank].push_back({shape().rank, tag, Bytes(piece)});
  }
  /// As in MPI, only the messages of one sender keep their order.
  std::optional<runtime::Message> poll_piece() override {
    const std::lock_guard lock(post_.mutex);
    auto& box = post_.boxes[shape().rank];
    if (box.empty()) return std::nullopt;
    const auto first = std::ranges::find(box, box.back().source, &runtime::Message::source);
    runtime::Message message = std::move(*first);
    box.erase(first);
    return message;
  }

  Post& post_;
};

class LoopbackRanks {
 public:
  /// `serve` is the life of each rank but 0.
  LoopbackRanks(const runtime::Cluster::Shape& shape, const std::function<void(runtime::Cluster&)>& serve)
      : master_(post_, shape) {
    for (const int rank : master_.workers()) {
      workers_.emplace_back([this, own = shape, rank, serve]() mutable {
        own.rank = rank;
        Loopback cluster(post_, own);
        serve(cluster);
      });
    }
  }
  ~LoopbackRanks() { shut_down(); }
  LoopbackRanks(const LoopbackRanks&) = delete;
  LoopbackRanks& operator=(const LoopbackRanks&) = delete;

  runtime::Cluster* master() { return &master_; }
  /// Ends the ranks. Under MPI, one whose long message the master has not taken would wait for ever.
  bool has_master_taken_everything() {
    shut_down();
    return !master_.poll();
  }

 private:
  void shut_down() {
    for (const int rank : master_.workers()) master_.send(rank, runtime::Tag::shutdown);
    workers_.clear();
  }

  Loopback::Post post_;
  Loopback master_;
  std::vector<std::jthread> workers_;
};

}  // namespace flowfront::test
