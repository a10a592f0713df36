#include "system/control_groups.hpp"

#include <fmt/format.h>

#include <fstream>
#include <string>

namespace flowfront {

std::vector<std::filesystem::path> control_group_folders(std::string_view controller) {
  const std::filesystem::path mounts = "/sys/fs/cgroup";
  std::vector<std::filesystem::path> folders;
  std::ifstream groups("/proc/self/cgroup");
  std::string id;
  std::string controllers;
  std::string name;
  while (std::getline(groups, id, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, name)) {
    const bool unified = controllers.empty();
    if (!unified && ("," + controllers + ",").find(fmt::format(",{},", controller)) == std::string::npos)
      continue;
    const std::filesystem::path mount = unified ? mounts : mounts / controller;
    for (auto group = std::filesystem::path(name).relative_path(); !group.empty();
         group = group.parent_path()) {
      folders.push_back(mount / group);
    }
    folders.push_back(mount);
  }
  return folders;
}

}  // namespace flowfront
