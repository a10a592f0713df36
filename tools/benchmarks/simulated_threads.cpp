// The threads of a rank as SimGrid's actors, for `flowfront_simulated`.
//
// All actors share one real thread. One runs until it looks at the clock, and then sleeps for the processor
// time that it has used since it last did. So a turn's effects show at its simulated end, and no lock is
// ever contended. All ranks share this program's variables, and each has a host of its own.
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Semaphore.hpp>

#include <ctime>
#include <deque>
#include <utility>

#include "runtime/threads.hpp"

// smpi.h would clash with the real MPI's header where all files are checked as one.
extern "C" void smpi_bench_begin();
extern "C" void smpi_bench_end();

namespace flowfront::runtime {
namespace {

namespace s4u = simgrid::s4u;

/// What it is taken to cost to wake a thread, in seconds.
constexpr double waking_seconds = 1e-5;

/// Unlike the wall clock, it does not count what other programs do. The parentheses avoid SimGrid's macro.
double thread_seconds() {
  timespec time{};
  (clock_gettime)(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

class SimulatedThreads final : public Threads {
 public:
  explicit SimulatedThreads(int count) {
    smpi_bench_end();
    for (int thread = 0; thread < count; ++thread)
      actors_.push_back(s4u::Actor::create("thread", s4u::this_actor::get_host(), [this] { serve(); }));
    s4u::this_actor::get_host()->set_data(this);
    smpi_bench_begin();
  }
  ~SimulatedThreads() override {
    unsent_starts_ += static_cast<int>(actors_.size());
    catch_up([this] {
      for (const s4u::ActorPtr& actor : actors_) actor->join();
    });
    s4u::this_actor::get_host()->set_data(nullptr);
  }

  // The callers of these two hold a lock, so the other actors hear of it at the next look at the clock.
  void start(std::function<void()> work) override {
    works_.push_back(std::move(work));
    ++unsent_starts_;
  }
  void wake_owner() override { has_unsent_call_ = true; }

  void wait(double seconds) override {
    catch_up([&] {
      if (!call_->acquire_timeout(seconds)) is_owner_called_ = false;
    });
  }

  static double now() {
    if (auto* const present = s4u::this_actor::get_host()->get_data<SimulatedThreads>()) {
      present->catch_up([] {});
    } else {
      smpi_bench_end();
      smpi_bench_begin();
    }
    return s4u::Engine::get_clock();
  }

 private:
  /// Lets the caller's processor time pass, and then whatever `block` waits for. SimGrid times the owner.
  template <class Block>
  void catch_up(Block block) {
    const int starts = std::exchange(unsent_starts_, 0);
    const bool calls = std::exchange(has_unsent_call_, false);
    const bool is_owner = s4u::this_actor::get_pid() == owner_;
    is_owner ? smpi_bench_end() : compute(thread_seconds() - resumed_);
    for (int sent = 0; sent < starts; ++sent) starts_->release();
    if (calls && !std::exchange(is_owner_called_, true)) call_->release();
    block();
    if (is_owner) return smpi_bench_begin();
    resumed_ = thread_seconds();
  }

  /// A rank has a core for each thread. While all are taken, one thread shares its core with the owner.
  void compute(double seconds) {
    if (working_ < actors_.size() || is_core_shared_) return s4u::this_actor::sleep_for(seconds);
    is_core_shared_ = true;
    s4u::this_actor::execute(seconds * s4u::this_actor::get_host()->get_speed());
    is_core_shared_ = false;
  }

  void serve() {
    for (starts_->acquire(); !works_.empty(); starts_->acquire()) {
      const std::function<void()> work = std::move(works_.front());
      works_.pop_front();
      s4u::this_actor::sleep_for(waking_seconds);
      ++working_;
      resumed_ = thread_seconds();
      work();
      catch_up([this] { --working_; });
    }
  }

  aid_t owner_ = s4u::this_actor::get_pid();
  std::vector<s4u::ActorPtr> actors_;
  std::deque<std::function<void()>> works_;
  s4u::SemaphorePtr starts_ = s4u::Semaphore::create(0);
  s4u::SemaphorePtr call_ = s4u::Semaphore::create(0);
  int unsent_starts_ = 0;
  bool has_unsent_call_ = false;
  bool is_owner_called_ = false;
  std::size_t working_ = 0;
  bool is_core_shared_ = false;
  double resumed_ = 0;  ///< when the thread that runs now went on, in `thread_seconds`
};

const Simulation on_simgrid{
    [](int count) -> std::unique_ptr<Threads> { return std::make_unique<SimulatedThreads>(count); },
    SimulatedThreads::now};
[[maybe_unused]] const Simulation* const installed = simulation = &on_simgrid;

}  // namespace
}  // namespace flowfront::runtime
