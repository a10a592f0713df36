// A listing of flows must go on in every later release, whose normal form may differ. So its tasks hold their
// faces and planes in the objectives and units of the network, with each objective minimised.
#pragma once

#include "solver/faces/face_list.hpp"
#include "solver/points/hyperplane.hpp"
#include "solver/workbench/workbench.hpp"

namespace flowfront {

Hyperplane in_given_units(const Hyperplane& plane, const Request& request);
/// Leaves the face's shared planes as they are.
void restate_in_given_units(ReducedFace& face, const Workbench& bench);
/// The problem's weights that have the same optima.
std::vector<BigInt> in_normal_form(const std::vector<BigInt>& given_weights, const Request& request);

}  // namespace flowfront
