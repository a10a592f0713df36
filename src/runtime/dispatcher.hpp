// The master's dealings with the other ranks: who is hungry, who is asked for work, and where each parcel
// goes.
//
// A hungry rank gets a task from the master's stock. While the stock is short, the ranks that have been busy
// longest are asked to give some. The master passes parcels on without unpacking them.
#pragma once

#include <deque>

#include "runtime/cluster.hpp"
#include "runtime/messages.hpp"
#include "runtime/thread_choice.hpp"

namespace flowfront::runtime {

class Dispatcher {
 public:
  /// Starts a job on the workers, and returns once each has its description. Keeps its references.
  Dispatcher(Cluster& cluster, const Policy& policy, std::string_view description, int threads);
  /// Halts the workers if they still run, and ends the job on them.
  ~Dispatcher();
  Dispatcher(const Dispatcher&) = delete;
  Dispatcher& operator=(const Dispatcher&) = delete;

  /// By rank; the first entry is not used.
  [[nodiscard]] const std::vector<ThreadChoice>& thread_choices() const { return thread_choices_; }
  /// The next news, and the rank that it is from.
  std::optional<std::pair<int, News>> poll();

  /// Takes a gift into the stock, or sends a task that has ended to its parent's rank.
  void route(Parcel parcel);
  void note_taken(int rank, Int bytes);
  /// How many tasks the hungry ranks want beyond the stock.
  [[nodiscard]] int shortage() const { return count_of(hungry_) - count_of(stock_); }
  std::optional<Parcel> take_from_stock();
  /// Feeds hungry ranks, asks for `also_wanted` more tasks than they need, and sends what is due.
  void deal(Packer& packer, int also_wanted);

  void command_all(Command command);
  /// True once every worker has answered `Command::halt`.
  [[nodiscard]] bool have_halted() const { return is_halting_ && still_running_ == 0; }
  /// The parcels that no rank has.
  [[nodiscard]] const std::deque<Parcel>& stock() const { return stock_; }

 private:
  struct Rank {
    Order order{};  ///< not sent yet
    bool is_due = false;
    Int orders_sent = 0;
    Int last_gift = 0;  ///< the number of the order that held it
    int hunger = 0;
    bool is_asked = false;
    bool is_donor = false;  ///< it is in `donors_`
    std::set<Name> values{};
  };

  Order& order_for(int rank);
  void feed(Packer& packer);
  void ask_for_work(int wanted);
  void send_orders();
  void note_busy(int rank);

  Cluster& cluster_;
  const Policy& policy_;
  std::vector<ThreadChoice> thread_choices_;
  std::vector<Rank> ranks_;
  std::deque<std::pair<int, News>> early_news_;  ///< from before all ranks were ready
  std::vector<int> due_;
  std::set<int> hungry_;
  std::deque<int> donors_;                       ///< busy and not asked, the longest busy first
  std::deque<std::pair<double, int>> asked_at_;  ///< the recent wishes that are still open
  std::deque<Parcel> stock_;
  std::set<Name> broadcast_;
  bool is_halting_ = false;
  int still_running_ = 0;
  int still_sending_ = 0;
};

}  // namespace flowfront::runtime
