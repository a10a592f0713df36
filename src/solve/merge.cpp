#include "solve/merge.hpp"

#include <mutex>
#include <numeric>

#include "solver/faces/face_batch.hpp"

namespace flowfront {

// Batches that follow each other share at most the point where they meet.
double least_points_of(const std::vector<BatchHead>& heads) {
  std::vector<int> order = indices_below(count_of(heads));
  std::ranges::sort(order, {}, [&](int index) -> const Point& { return heads[index].last; });
  std::vector<double> most_up_to{0};
  for (const int index : order) {
    const BatchHead& head = heads[index];
    const auto earlier = std::span(order).first(most_up_to.size() - 1);
    const auto before =
        std::ranges::partition_point(earlier, [&](int other) { return heads[other].last <= head.first; });
    const double shared = before != earlier.begin() && heads[before[-1]].last == head.first ? 1 : 0;
    most_up_to.push_back(std::max(
        most_up_to.back(), most_up_to[before - earlier.begin()] + static_cast<double>(head.points) - shared));
  }
  return most_up_to.back();
}

class Merge::OpenBatch {
 public:
  explicit OpenBatch(Bytes bytes) : bytes_(std::move(bytes)), reader(bytes_) { reader.next(); }

  [[nodiscard]] std::pair<Int, Int> key() const {
    return {reader.cost()[0], reader.cost().size() > 1 ? reader.cost()[1] : 0};
  }
  /// What `flow` needs to know of the present point.
  [[nodiscard]] Int flow_key() const {
    if (reader.head().flows == BatchFlows::listed) return reader.position();
    const auto [own, first] = std::ranges::mismatch(reader.cost(), reader.head().first);
    return own != reader.cost().end() ? *own - *first : 0;
  }

  SparseFlow flow(Int key) {
    const std::lock_guard lock(mutex_);
    if (reader.head().flows == BatchFlows::by_faces) {
      if (!by_faces_) by_faces_.emplace(reader);
      return by_faces_->flow(key);
    }
    if (order_.empty()) Decoder(reader.flow_bytes()).get(std::tie(listed_, order_));
    return listed_.at(order_[key]);
  }

 private:
  Bytes bytes_;
  std::mutex mutex_;
  std::optional<FaceFlows> by_faces_;
  FlowList listed_;
  std::vector<int> order_;

 public:
  BatchReader reader;
};

Merge::Merge(const std::vector<BatchHead>& heads, std::function<Bytes(std::size_t)> batch_at)
    : heads_(heads), batch_at_(std::move(batch_at)), unopened_(heads.size()) {
  std::iota(unopened_.begin(), unopened_.end(), 0);
  std::ranges::sort(unopened_, std::greater(),
                    [&](std::size_t index) -> const Point& { return heads[index].first; });
}

Merge::~Merge() = default;

bool Merge::is_later(const Entry& entry, const Entry& other) {
  if (entry.key != other.key) return entry.key > other.key;
  const BatchReader& one = entry.batch->reader;
  const BatchReader& two = other.batch->reader;
  const auto order = one.cost() <=> two.cost();
  return order != 0 ? order > 0 : one.kind() > two.kind();
}

void Merge::open_batches_that_are_due() {
  while (!unopened_.empty() &&
         (open_.empty() || heads_[unopened_.back()].first <= open_.front().batch->reader.cost())) {
    const auto batch = std::make_shared<OpenBatch>(batch_at_(unopened_.back()));
    unopened_.pop_back();
    open_.push_back({batch->key(), batch});
    std::ranges::push_heap(open_, is_later);
  }
}

// The standard's heap would move a batch down and up again where it simply stays first, as in a long run.
void Merge::advance_first() {
  if (open_.front().batch->reader.next()) {
    open_.front().key = open_.front().batch->key();
  } else {
    std::swap(open_.front(), open_.back());
    open_.pop_back();
  }
  for (std::size_t at = 0, child = 1; child < open_.size(); at = child, child = 2 * at + 1) {
    if (child + 1 < open_.size() && is_later(open_[child], open_[child + 1])) ++child;
    if (!is_later(open_[at], open_[child])) break;
    std::swap(open_[at], open_[child]);
  }
}

void Merge::fill(Front& front, std::size_t most_points, const FlowExporter* exporter) {
  std::vector<std::pair<std::shared_ptr<OpenBatch>, Int>> flows;
  while (front.size() < most_points && !has_ended()) {
    open_batches_that_are_due();
    const std::shared_ptr<OpenBatch>& first = open_.front().batch;
    front.add(first->reader.cost(), first->reader.kind());
    if (exporter != nullptr) flows.emplace_back(first, first->flow_key());
    const std::span<const Int> added = front.cost(front.size() - 1);
    do {
      advance_first();
    } while (!open_.empty() && open_.front().key.first == added[0] &&
             std::ranges::equal(open_.front().batch->reader.cost(), added));
  }
  if (exporter == nullptr) return;
  front.set_flows([places = std::make_shared<const decltype(flows)>(std::move(flows)),
                   to_user = *exporter](std::size_t point) {
    const auto& [batch, key] = (*places)[point];
    return to_user(batch->flow(key));
  });
}

}  // namespace flowfront
