// Listing flows must not allocate for each one.
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <new>

#include "flowfront/solve.hpp"
#include "support/networks.hpp"

#ifndef __has_feature
#define __has_feature(name) 0
#endif
// AddressSanitizer needs its own operator new.
#if !defined(__SANITIZE_ADDRESS__) && !__has_feature(address_sanitizer)

namespace {
thread_local std::size_t allocations = 0;
}

[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* const memory = std::malloc(size == 0 ? 1 : size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace flowfront::test {

// One thread runs the tasks on the caller's. Each task allocates, and lists a mebibyte of flows.
BOOST_AUTO_TEST_CASE(listing_flows_allocates_nothing_per_flow) {
  const Network network = first_example(8, 10, 5);
  std::size_t flows = 0;
  const std::size_t before = allocations;
  for_each_flow(network, [&](std::span<const Int>, const Flow&) { return ++flows > 0; },
                {Method::all_flows, false, {.threads = 1}});
  const std::size_t made = allocations - before;
  BOOST_TEST_MESSAGE(made << " allocations for " << flows << " flows");
  BOOST_CHECK_EQUAL(flows, 966'306);
  BOOST_CHECK(made > 0 && made < flows / 20);
}

}  // namespace flowfront::test

#endif
