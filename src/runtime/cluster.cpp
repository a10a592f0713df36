#include "runtime/cluster.hpp"

#include <algorithm>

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

void Cluster::send(int rank, Tag tag, Bytes head, const std::shared_ptr<const Bytes>& body) {
  constexpr std::size_t cheap_to_copy = 16 << 10;
  if (body->size() <= cheap_to_copy) return send(rank, tag, std::move(head) + *body);
  send(rank, Tag::part, std::move(head));
  send_shared(rank, tag, body);
}

void Cluster::send_to_workers(Tag tag, Bytes bytes) {
  const auto shared = std::make_shared<const Bytes>(std::move(bytes));
  for (int rank = 1; rank < shape_.size; ++rank) send_shared(rank, tag, shared);
}

std::optional<Message> Cluster::poll() {
  while (std::optional<Message> piece = poll_piece()) {
    if (auto earlier = unfinished_.extract(piece->source))
      piece->bytes = std::move(earlier.mapped()) + piece->bytes;
    if (piece->tag != Tag::part) return piece;
    unfinished_[piece->source] = std::move(piece->bytes);
  }
  return std::nullopt;
}

Message Cluster::wait() {
  for (const double start = now();; sleep(pause_after(now() - start))) {
    if (std::optional<Message> message = poll()) return std::move(*message);
  }
}

double Cluster::pause_after(double quiet_seconds) { return std::clamp(quiet_seconds / 8, 20e-6, 1e-3); }

}  // namespace flowfront::runtime
