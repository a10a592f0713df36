#include "files/text/file_bytes.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <zlib.h>

#include <array>
#include <csignal>

namespace flowfront::io {
namespace {

constexpr unsigned piece_size = 1 << 16;

[[noreturn]] void fail_to(const std::string& act, int error = errno) {
  throw std::system_error(error, std::generic_category(), "cannot " + act + " the file");
}

}  // namespace

FileBytes::FileBytes(const std::filesystem::path& path, const Stop& stop)
    : stop_(stop), file_(nullptr, gzclose) {
  // Without O_NONBLOCK, opening a named pipe would wait for its writer and miss a stop.
  Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                              : ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (file && ::lseek(file.get(), 0, SEEK_CUR) < 0) file = through_relay(std::move(file));
  file_.reset(gzdopen(file.get(), "rb"));
  if (!file_) fail_to("open");
  file.release();
}

// zlib would wait on a silent pipe for ever. So it reads from a thread that hangs up on a stop.
Descriptor FileBytes::through_relay(Descriptor pipe) {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail_to("open");
  Descriptor near_end(ends[0]);
  relay_ = std::jthread([this, from = std::move(pipe), to = Descriptor(ends[1])](const std::stop_token& end) {
    // A signal would cut a send short.
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, nullptr);
    constexpr int longest_wait_ms = 100;
    std::array<char, piece_size> piece{};
    pollfd waiting{.fd = from.get(), .events = POLLIN, .revents = 0};
    while (!end.stop_requested() && !stop_.requested() && relay_error_ == 0) {
      if (::poll(&waiting, 1, longest_wait_ms) <= 0) continue;
      const ssize_t size = ::read(from.get(), piece.data(), piece.size());
      if (size == 0) break;
      const bool has_passed =
          size > 0 ? ::send(to.get(), piece.data(), size, MSG_NOSIGNAL) == size : errno == EAGAIN;
      if (!has_passed) relay_error_ = errno != 0 ? errno : EIO;
    }
  });
  return near_end;
}

std::string FileBytes::next() {
  std::string piece(piece_size, '\0');
  // Otherwise zlib misses a cut in the data that falls at the end of a piece.
  gzclearerr(file_.get());
  piece.resize(std::max(gzread(file_.get(), piece.data(), piece_size), 0));
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_ERRNO) fail_to("read");
  // Ctrl-C also ends the program that feeds a pipe, which must not pass for the end of the data.
  stop_.check();
  if (relay_error_ != 0) fail_to("read", relay_error_);
  if (status == Z_OK) return piece;
  throw std::runtime_error(status == Z_BUF_ERROR ? "the gzip data is cut short" : "the gzip data is damaged");
}

}  // namespace flowfront::io
