#include "runtime/cluster.hpp"

#include <algorithm>
#include <numeric>

#include "runtime/threads.hpp"

namespace flowfront::runtime {

void Cluster::send_shared(int rank, Tag tag, const std::shared_ptr<const Bytes>& bytes) {
  std::string_view rest = *bytes;
  for (; rest.size() > shape_.max_piece; rest.remove_prefix(shape_.max_piece)) {
    send_piece(rank, Tag::part, rest.substr(0, shape_.max_piece), bytes);
  }
  send_piece(rank, tag, rest, bytes);
}

void Cluster::send(int rank, Tag tag, Bytes bytes) {
  send_shared(rank, tag, std::make_shared<const Bytes>(std::move(bytes)));
}

void Cluster::broadcast(std::vector<int> ranks, Tag tag, const std::shared_ptr<const Bytes>& bytes,
                        std::uint64_t label) {
  while (!ranks.empty()) {
    const auto half = ranks.begin() + std::ssize(ranks) / 2;
    send(*half, Tag::relay, encode(label, std::vector<int>(half + 1, ranks.end())));
    send_shared(*half, tag, bytes);
    ranks.erase(half, ranks.end());
  }
}

std::vector<int> Cluster::workers() const {
  std::vector<int> ranks(shape_.size - 1);
  std::iota(ranks.begin(), ranks.end(), 1);
  return ranks;
}

std::optional<Message> Cluster::poll() {
  while (std::optional<Message> piece = poll_piece()) {
    if (auto earlier = unfinished_.extract(piece->source))
      piece->bytes = std::move(earlier.mapped()) + piece->bytes;
    if (piece->tag == Tag::part) {
      unfinished_[piece->source] = std::move(piece->bytes);
    } else if (piece->tag == Tag::relay) {
      relays_[piece->source] = std::move(piece->bytes);
    } else {
      if (auto relay = relays_.extract(piece->source)) {
        Decoder in(relay.mapped());
        in.get(piece->label);
        piece->broadcast = std::make_shared<const Bytes>(std::exchange(piece->bytes, {}));
        broadcast(in.next<std::vector<int>>(), piece->tag, piece->broadcast, piece->label);
      }
      return piece;
    }
  }
  return std::nullopt;
}

Message Cluster::wait() {
  for (const double start = now();; sleep(pause_after(now() - start))) {
    if (std::optional<Message> message = poll()) return std::move(*message);
  }
}

// A rank that waits between two rounds must wake soon. One that has waited for a second can sleep longer.
double Cluster::pause_after(double quiet_seconds) {
  return std::clamp(quiet_seconds / 8, 20e-6, std::clamp(quiet_seconds / 1000, 200e-6, 1e-3));
}

}  // namespace flowfront::runtime
