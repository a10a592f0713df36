// Each question's root task, and the table by which any stored task is made again.
#pragma once

#include "solver/faces/face_queue.hpp"

namespace flowfront {

/// `known` are some points of the answer, which an earlier run has left without its tasks.
TaskPointer root_task(const Workbench& bench, const PointList& known = {});
/// Lists or counts the flows that an earlier run has left.
TaskPointer rest_of_flows(std::vector<FaceQueue> queues);

/// Must rise with every change to what a task stores, or to the meaning of that.
inline constexpr int task_version = 2;
/// Throws `Error` if there is no such type.
TaskPointer empty_task(std::string_view type);

}  // namespace flowfront
