#pragma once

#include <functional>
#include <span>
#include <string>

#include "flowfront/front.hpp"

namespace flowfront {

/// Appends one flow to `out`. Runs on any thread of any rank.
using FlowEncoder = std::function<void(std::span<const Int> cost, const Flow& flow, std::string& out)>;

}  // namespace flowfront
