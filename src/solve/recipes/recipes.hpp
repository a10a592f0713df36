// Each question's root task, and the table by which any stored task is made again.
#pragma once

#include "solver/faces/face_queue.hpp"

namespace flowfront {

/// Reads some points of the answer, which an earlier run has left without its tasks.
using KnownPoints = std::function<PointList()>;

TaskPointer root_task(const Workbench& bench, const KnownPoints& known = {});
/// Lists or counts the flows that an earlier run has left.
TaskPointer rest_of_flows(std::vector<FaceQueue> queues);

/// Must rise with every change to what a task stores, or to the meaning of that.
inline constexpr int task_version = 6;
/// Whether tasks of this type hold what is left of a listing of flows. Their fields are the same in all
/// versions from 2 on.
std::vector<std::string_view> types_that_list_flows();
/// Throws `Error` if there is no such type.
TaskPointer empty_task(std::string_view type);

}  // namespace flowfront
