// How the work of a listing grows with its height, which is its margin in typical costs of an arc.
//
// It grows steeply, and the points that one listing finds lower the corners that the next has to reach. So
// the height rises by so much each time that the work grows about fourfold.
#pragma once

#include <algorithm>
#include <cmath>

namespace flowfront {

struct Pace {
  static constexpr double first_height = 1. / 32;
  static constexpr double wanted_growth_of_work = 4;
  static constexpr double least_growth_of_height = 1.05;
  static constexpr double most_growth_of_height = 3;
  /// The flows of a walk grow ever faster, so a slow start is not to be trusted. Points grow far more slowly.
  static constexpr double least_power_of_flows = 3;
  static constexpr double least_power_of_points = 2;
  static constexpr double most_power = 30;

  double height = 0;                    ///< of the last listing
  double work = 0;                      ///< the steps of its search, or 0 if there was none
  double power = least_power_of_flows;  ///< the work is taken to grow with this power of the height

  [[nodiscard]] bool is_known() const { return work > 0; }

  /// The factor by which the height should rise. Work below `small_work` is not worth saving.
  [[nodiscard]] double growth(double small_work) const {
    const double factor = std::max(wanted_growth_of_work, small_work / std::max(work, 1.));
    return std::clamp(std::pow(factor, 1 / power), least_growth_of_height, most_growth_of_height);
  }
  [[nodiscard]] double next_height(double small_work) const {
    if (!is_known()) return first_height;
    return height > 0 ? height * growth(small_work) : first_height / 16;
  }
  [[nodiscard]] double expected_work(double at_height) const {
    return height > 0 ? work * std::pow(at_height / height, power) : work * wanted_growth_of_work;
  }
  /// A pace whose next listing takes at most so much.
  [[nodiscard]] Pace held_to(double next_work) const {
    const double last_work = std::min(work, next_work / wanted_growth_of_work);
    return {height * std::pow(last_work / work, 1 / power), last_work, power};
  }

  void note(double new_height, double new_work, double least_power) {
    if (is_known() && height > 0 && new_height > height)
      power = std::clamp(std::log(new_work / work) / std::log(new_height / height), least_power, most_power);
    height = new_height;
    work = new_work;
  }
};

}  // namespace flowfront
