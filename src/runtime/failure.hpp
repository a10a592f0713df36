#pragma once

#include <new>
#include <string>
#include <tuple>

#include "flowfront/error.hpp"

namespace flowfront::runtime {

/// An exception on its way to the master.
struct Failure {
  Error::Cause cause = Error::Cause::system;
  std::string message{};

  [[noreturn]] void raise() const { throw Error(cause, message); }

  /// Call it in a catch block.
  static Failure current() {
    try {
      throw;
    } catch (const Error& error) {
      return {error.cause(), error.what()};
    } catch (const std::bad_alloc&) {
      return {Error::Cause::system, "out of memory"};
    } catch (const std::exception& error) {
      return {Error::Cause::system, std::string("internal error: ") + error.what()};
    } catch (...) {
      return {Error::Cause::system, "internal error"};
    }
  }
};

}  // namespace flowfront::runtime
