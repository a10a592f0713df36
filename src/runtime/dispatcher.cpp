#include "runtime/dispatcher.hpp"

#include <algorithm>
#include <utility>

namespace flowfront::runtime {

Dispatcher::Dispatcher(Cluster& cluster, const Policy& policy, std::string_view description, int threads)
    : cluster_(cluster),
      policy_(policy),
      thread_choices_(cluster.shape().size),
      ranks_(cluster.shape().size),
      still_running_(cluster.shape().size - 1),
      still_sending_(still_running_) {
  cluster.broadcast(cluster.workers(), Tag::start,
                    std::make_shared<const Bytes>(encode(threads, policy).append(description)));
  for (int waiting = still_running_; waiting > 0;) {
    const Message message = cluster.wait();
    if (message.tag == Tag::news) {
      early_news_.emplace_back(message.source, decode<News>(message.bytes));
      continue;
    }
    thread_choices_[message.source] = decode<ThreadChoice>(message.bytes);
    --waiting;
  }
}

// A long message that nobody takes keeps its sender waiting for ever, so each rank is heard to the end.
Dispatcher::~Dispatcher() {
  const auto listen_while = [this](const int& awaited) {
    for (const double start = now(); awaited > 0;) {
      if (!poll()) cluster_.sleep(Cluster::pause_after(now() - start));
    }
  };
  if (!is_halting_) command_all(Command::halt);
  listen_while(still_running_);
  command_all(Command::finish);
  listen_while(still_sending_);
}

std::optional<std::pair<int, News>> Dispatcher::poll() {
  std::optional<std::pair<int, News>> next;
  if (!early_news_.empty()) {
    next = std::move(early_news_.front());
    early_news_.pop_front();
  } else if (const std::optional<Message> message = cluster_.poll()) {
    next.emplace(message->source, decode<News>(message->bytes));
  } else {
    return next;
  }
  const int source = next->first;
  const News& news = next->second;
  Rank& rank = ranks_[source];
  still_running_ -= news.has_halted ? 1 : 0;
  still_sending_ -= news.is_last ? 1 : 0;
  const bool gives =
      std::ranges::any_of(news.outbox.parcels, [](const Parcel& each) { return !each.lineage.has_ended(); });
  rank.hunger = news.orders_taken >= rank.last_gift ? news.hunger : 0;
  if (rank.is_asked && (gives || rank.hunger > 0)) {
    rank.is_asked = false;
    std::erase_if(asked_at_, [&](const auto& wish) { return wish.second == source; });
  }
  if (rank.hunger > 0) {
    hungry_.insert(source);
  } else {
    note_busy(source);
  }
  return next;
}

void Dispatcher::note_busy(int rank) {
  hungry_.erase(rank);
  ranks_[rank].hunger = 0;
  if (!ranks_[rank].is_asked && !std::exchange(ranks_[rank].is_donor, true)) donors_.push_back(rank);
}

Order& Dispatcher::order_for(int rank) {
  if (!std::exchange(ranks_[rank].is_due, true)) due_.push_back(rank);
  return ranks_[rank].order;
}

void Dispatcher::route(Parcel parcel) {
  if (parcel.lineage.has_ended() && !is_halting_) {
    order_for(rank_of(parcel.lineage.parent)).parcels.push_back(std::move(parcel));
  } else {
    stock_.push_back(std::move(parcel));
  }
}

void Dispatcher::note_taken(int rank, Int bytes) {
  ranks_[rank].order.taken_bytes += bytes;
  if (ranks_[rank].order.taken_bytes > policy_.most_untaken_bytes / 2) order_for(rank);
}

std::optional<Parcel> Dispatcher::take_from_stock() {
  if (stock_.empty() || is_halting_) return std::nullopt;
  Parcel parcel = std::move(stock_.front());
  stock_.pop_front();
  return parcel;
}

void Dispatcher::deal(Packer& packer, int also_wanted) {
  if (is_halting_) return;
  feed(packer);
  ask_for_work(shortage() + also_wanted);
  send_orders();
}

void Dispatcher::feed(Packer& packer) {
  if (stock_.empty() || hungry_.empty()) return;
  for (auto name = broadcast_.begin(); name != broadcast_.end();) {
    if (packer.living(*name)) {
      ++name;
      continue;
    }
    for (Rank& rank : ranks_) {
      if (rank.values.erase(*name) > 0) rank.order.forgotten.push_back(*name);
    }
    name = broadcast_.erase(name);
  }
  std::map<Name, std::vector<int>> lacking;
  while (!stock_.empty() && !hungry_.empty()) {
    const int fed = *hungry_.begin();
    Rank& rank = ranks_[fed];
    Order& order = order_for(fed);
    const int share = std::clamp(count_of(stock_) / count_of(hungry_), 1, rank.hunger);
    for (int given = 0; given < share; ++given) {
      for (const Parcel::Attachment& attachment :
           order.parcels.emplace_back(*take_from_stock()).attachments) {
        if (attachment.is_broadcast && rank.values.insert(attachment.name).second)
          lacking[attachment.name].push_back(fed);
      }
    }
    order.asked = 0;
    rank.last_gift = rank.orders_sent + 1;
    note_busy(fed);
  }
  for (auto& [name, ranks] : lacking) {
    broadcast_.insert(name);
    cluster_.broadcast(std::move(ranks), Tag::value, packer.bytes_of(name), name);
  }
}

// A rank may have nothing to give. Its wish stands, but after a while the master stops counting on it.
void Dispatcher::ask_for_work(int wanted) {
  if (wanted <= 0 || donors_.empty()) return;
  const double time = now();
  while (!asked_at_.empty() && asked_at_.front().first < time - patience_with_donors) asked_at_.pop_front();
  const int busy = count_of(ranks_) - 1 - count_of(hungry_);
  const int from_each = ceil_div(wanted, std::max(busy, 1));
  while (count_of(asked_at_) * from_each < wanted && !donors_.empty()) {
    const int donor = donors_.front();
    donors_.pop_front();
    ranks_[donor].is_donor = false;
    if (hungry_.contains(donor)) continue;
    ranks_[donor].is_asked = true;
    order_for(donor).asked = from_each;
    asked_at_.emplace_back(time, donor);
  }
}

void Dispatcher::send_orders() {
  for (const int due : std::exchange(due_, {})) {
    Rank& rank = ranks_[due];
    cluster_.send(due, Tag::order, encode(std::exchange(rank.order, {})));
    rank.is_due = false;
    ++rank.orders_sent;
  }
}

void Dispatcher::command_all(Command command) {
  is_halting_ = is_halting_ || command == Command::halt;
  for (const int rank : cluster_.workers()) order_for(rank).command = command;
  send_orders();
}

}  // namespace flowfront::runtime
