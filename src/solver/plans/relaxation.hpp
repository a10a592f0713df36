// One node of the search for a plan. Column generation solves its linear programme: the master proposes
// prices for the rows, and the network simplex answers with the cheapest flow, which is a new column and a
// proven cut. The prices are smoothed towards those of the best cut (Wentges, 1997).
//
// The master's mix is then rounded to a whole flow. If that breaks a limit, the master keeps a little more
// than the excess clear of it, and the rounding is tried again. Only cuts close a node, and only exact totals
// admit a plan.
#pragma once

#include "solver/plans/compact_programme.hpp"
#include "solver/points/mix_programme.hpp"

namespace flowfront {

/// What a search is asked: for the least total of one row, or else for any plan deep in a box.
struct Aim {
  Totals sought{};    ///< the search ends once no flow can be in this box
  Totals accepted{};  ///< a plan in this box will do; it holds the other
  int target = none;
  Point depth_units{};  ///< without a target, per objective
  double gap = 0;       ///< in percent; without a target, only how near the plan should come to the deepest
  Point sum_weights{};

  static Aim least(int row, const Totals& box, double gap, Point sum_weights = {}) {
    return {box, box, row, {}, gap, std::move(sum_weights)};
  }
  /// From now on, asks for what beats this plan in the target.
  void ask_for_better_than(const Plan& plan, const Request& request);
};

/// A part of all flows that is still to be searched.
struct OpenPart {
  std::vector<Confinement> confinements{};
  Wide bound = -no_bound;  ///< of the target
  Point prices{};          ///< a good start, or empty
  Int solves = 0;          ///< that it has had
  double penalty = 0;      ///< that the master has needed
  bool has_asked_clp = false;
};

class Relaxation {
 public:
  enum class Ending : std::uint8_t {
    closed,  ///< it has no sought flow; or there is no target, and a plan was found
    paused,
    open,  ///< the linear programme cannot tell
  };

  /// Keeps all by reference, and changes them. The pricer must be confined to the part. `columns` are flows
  /// of any part, and `best` is the best plan that has been accepted.
  Relaxation(Pricer& pricer, Aim& aim, OpenPart& part, std::vector<Plan>& columns, std::optional<Plan>& best,
             Quota& quota);

  /// Pauses once the quota is spent, unless the part has confinements.
  Ending solve();
  /// After `Ending::open`: the halves of the part, the likelier one last. None if it is closed after all.
  std::vector<OpenPart> halves();

  [[nodiscard]] const Cut& best_cut() const { return best_cut_; }
  /// The columns that a later start is likeliest to need.
  [[nodiscard]] std::vector<Plan> useful_columns() const;

 private:
  struct Mix {
    std::vector<const SparseFlow*> flows{};
    std::vector<Int> shares{};
    std::vector<double> entries{};  ///< of the master's rows
  };

  void set_up_master();
  void add_to_master(int index);
  /// Each takes one price per row of the master, and adds the cheapest flow as its last column.
  void price(const std::vector<double>& prices);
  void price_exactly(Point prices);
  void add_column(Plan plan);
  void take_cut(Cut cut);
  void offer(const Plan& plan);
  [[nodiscard]] std::vector<double> smoothed(std::vector<double> prices) const;
  /// Returns false if it cannot be raised any more.
  bool raise_penalty();

  [[nodiscard]] bool is_closed() const {
    return is_ruled_out_ || (aim_.target != none && part_.bound > aim_.sought[aim_.target]);
  }
  [[nodiscard]] double entry(int place, Wide total) const {
    return to_double(total - origins_[place]) / scales_[place];
  }
  [[nodiscard]] double depth_of(const Plan& plan) const;
  /// These three are in the units of the master's value.
  [[nodiscard]] double distance_from_bound() const;
  [[nodiscard]] double wanted_distance() const;
  [[nodiscard]] double least_distance() const;

  [[nodiscard]] Mix mix_of(const MixProgramme& master) const;
  [[nodiscard]] SparseFlow rounded(const Mix& mix) const;
  /// Widens the margins, in the master's units, of the hard rows that the plan breaks. Returns whether it
  /// has.
  bool widen(std::vector<double>& margins, const Plan& plan) const;
  void round();
  /// Adds the columns that Clp's prices and its rounded flow give.
  void ask_clp();
  [[nodiscard]] std::optional<Plan> rounded(const CompactProgramme& programme) const;
  [[nodiscard]] std::vector<OpenPart> split(int arc, Int most_of_lower_half, bool prefers_lower) const;

  Pricer& pricer_;
  Aim& aim_;
  OpenPart& part_;
  std::vector<Plan>& columns_;
  std::optional<Plan>& best_;
  Quota& quota_;
  bool is_root_;
  /// The master's row i is (the total of row `rows_[i]` - `origins_[i]`) / `scales_[i]`.
  std::vector<int> rows_;
  int soft_rows_ = 0;
  Totals origins_;
  std::vector<double> scales_;
  MixProgramme master_;
  std::vector<int> members_;  ///< the master's columns, as indices of `columns_`
  Cut best_cut_;
  double lower_ = -HUGE_VAL;  ///< what that proves of the master's value
  bool is_ruled_out_ = false;
};

}  // namespace flowfront
