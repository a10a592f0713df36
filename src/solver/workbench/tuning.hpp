// The sizes at which the solver cuts its work up or changes its method. None affects the points of an exact
// answer. Tests lower them, so that tiny networks reach every path. Numbers that tests need not change stand
// as named constants beside their use.
#pragma once

#include "model/integers.hpp"

namespace flowfront {

struct Tuning {
  /// A listing costs about this much to set up, so less work than this is not worth a round of its own.
  Int small_listing_steps = 20'000;
  /// About what the branch and bound takes for an easy corner. A facet whose listings take less needs no
  /// other search.
  Int steps_to_close_corner = 2'000;
  /// One listing of every flow starts once all other work has taken this share of what it is likely to take.
  double whole_listing_delay = 0.6;
  /// A route with two objectives is first tried by a plain pass, with so many labels for each arc.
  double plain_labels_per_arc = 4;
  /// A piece of the archive is packed in under a millisecond, and still has enough points to fill its tree.
  int points_in_piece = 4096;
  /// So many corners take one turn to survey.
  int corners_in_part = 512;
  /// The points of one batch of results. Larger ones would make a stop lose more.
  int points_in_batch = 4096;
  /// Planes that are checked one after another, so that a new point spares the checks of the others it cuts.
  int checks_in_group = 32;
  /// Neighbouring faces of two objectives that share their listings, and the most triangles among them.
  int faces_in_stretch = 16;
  int triangles_in_stretch = 2048;
  /// The faces that travel together, most of which take microseconds.
  int faces_in_group = 64;
  /// A cell of weights with no more cycles than this, per objective beyond two, gets its own hull.
  int cycles_in_cell = 100;
  /// Cells are made only if the optimum changes this often in six small steps of the weights.
  int changes_for_cells = 4;
  /// Nor are they made if a greater share of the cycles costs nothing at even weights, as with small whole
  /// scores.
  double most_share_of_ties = 0.03;
  /// A face is visited flow by flow while it has shown no more flows than this, and a few for each point.
  Int flows_before_search = 200;
  /// A slice of the search for a plan takes at least so many steps, beside which setting it up costs little.
  Int steps_in_slice = 500'000;

  static Tuning tiny() {
    return {.small_listing_steps = 20,
            .steps_to_close_corner = 100,
            .whole_listing_delay = 50,
            .plain_labels_per_arc = 10,
            .points_in_piece = 3,
            .corners_in_part = 3,
            .points_in_batch = 3,
            .checks_in_group = 2,
            .faces_in_stretch = 2,
            .triangles_in_stretch = 3,
            .faces_in_group = 2,
            .cycles_in_cell = 3,
            .changes_for_cells = 0,
            .most_share_of_ties = 1,
            .flows_before_search = 2,
            .steps_in_slice = 1};
  }
};

}  // namespace flowfront
