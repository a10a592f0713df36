#include "runtime/cluster.hpp"

#include "runtime/policy.hpp"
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
  letter_balance_ += tag == Tag::letter ? 1 : 0;
  send_shared(rank, tag, std::make_shared<const Bytes>(std::move(bytes)));
}

// A rank's children differ from it in one of the bits below its lowest.
void Cluster::broadcast(Tag tag, const std::shared_ptr<const Bytes>& bytes) {
  const auto rank = static_cast<unsigned>(shape_.rank);
  const auto size = static_cast<unsigned>(shape_.size);
  for (unsigned bit = (rank == 0 ? std::bit_ceil(size) : rank & (0 - rank)) / 2; bit > 0; bit /= 2) {
    if (rank + bit < size) send_shared(static_cast<int>(rank + bit), tag, bytes);
  }
}

std::optional<Message> Cluster::poll() {
  while (std::optional<Message> piece = poll_piece()) {
    if (auto earlier = unfinished_.extract(piece->source))
      piece->bytes = std::move(earlier.mapped()) + piece->bytes;
    if (piece->tag == Tag::part) {
      unfinished_[piece->source] = std::move(piece->bytes);
      continue;
    }
    letter_balance_ -= piece->tag == Tag::letter ? 1 : 0;
    if (piece->tag == Tag::start || piece->tag == Tag::order || piece->tag == Tag::shutdown) {
      piece->broadcast = std::make_shared<const Bytes>(std::exchange(piece->bytes, {}));
      broadcast(piece->tag, piece->broadcast);
    }
    return piece;
  }
  return std::nullopt;
}

Message Cluster::wait() {
  for (const double start = now();; sleep(pause_between_polls(now() - start))) {
    if (std::optional<Message> message = poll()) return std::move(*message);
  }
}

}  // namespace flowfront::runtime
