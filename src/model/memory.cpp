#include "model/memory.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "flowfront/error.hpp"

namespace flowfront {

void require_memory_for(double count, double bytes_each, std::string_view what) {
  static const double memory =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  constexpr double gib = 1 << 30;
  if (count * bytes_each <= memory) return;
  throw Error(Error::Cause::input,
              fmt::format("too large: at least {:.0f} {} need {:.1f} GiB, and this machine has {:.1f} GiB",
                          count, what, count * bytes_each / gib, memory / gib));
}

}  // namespace flowfront
