// The one way in which results and checkpoints replace a file: in one step, durably, at the end of any
// symbolic links, and with the old file's owner, group and permissions. A failure throws
// `std::system_error` and leaves the old file as it was.
#pragma once

#include <filesystem>
#include <string_view>

#include "system/descriptor.hpp"

namespace flowfront {

/// Another run writes the same file, which no lock has prevented.
struct SecondWriter : std::system_error {
  SecondWriter() : std::system_error(EBUSY, std::generic_category()) {}
  [[nodiscard]] const char* what() const noexcept override { return "another run is writing it too"; }
};

/// Follows links even where the last one leads to a file that does not exist yet.
std::filesystem::path link_target(std::filesystem::path path);
/// /dev/stdout and its like lead to /proc/PID/fd, and stand for a file that the shell has opened.
bool names_open_file(const std::filesystem::path& target);

void write_all(const Descriptor& file, std::string_view bytes);
/// Gives `file` the access rights of `target`, if that exists, as far as this user may.
void copy_access(const std::filesystem::path& target, const Descriptor& file);
/// Makes the file that is open as `file` and named `finished` durable, and moves it to `target`.
void move_into_place(const Descriptor& file, const std::filesystem::path& finished,
                     const std::filesystem::path& target);
/// Makes the names in the folder of `target` durable.
void sync_folder_of(const std::filesystem::path& target);

/// A file's next content, which grows beside it. It is removed unless it is committed.
class Replacement {
 public:
  /// `target` comes from `link_target`. The draft is hidden unless `draft` names it. It takes the place of
  /// one that a killed run has left, and gets another name if a living run has this one.
  explicit Replacement(std::filesystem::path target, std::filesystem::path draft = {});
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  [[nodiscard]] const Descriptor& file() const { return file_; }
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path draft_;
  Descriptor file_;
};

}  // namespace flowfront
