#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "files/statement/flow_map.hpp"
#include "files/statement/layout.hpp"
#include "files/text/dialect.hpp"
#include "flowfront/error.hpp"

namespace flowfront::io {

/// A statement, and the plain network that has the same points. That is the statement's own if it can be.
class Reduced {
 public:
  enum class Costs : std::uint8_t {
    fitted,   ///< rounded until the solver takes them
    as_given  ///< for other programs
  };

  /// `limited_amount` is as for `lay_out`. Only the solver can find it, so `reduce` is the usual way here.
  Reduced(Statement statement, const Log& log, const Stop& stop, Costs costs = Costs::fitted,
          std::optional<Wide> limited_amount = {});

  /// Of the tables that the statement was read from.
  Dialect dialect{};

  [[nodiscard]] const Statement& statement() const { return statement_; }
  [[nodiscard]] const Network& network() const { return network_ ? *network_ : statement_.network; }
  [[nodiscard]] Network take_network() && { return std::move(network_ ? *network_ : statement_.network); }
  [[nodiscard]] const FlowMap& map() const { return map_; }
  [[nodiscard]] std::optional<Wide> limited_amount() const { return limited_amount_; }
  /// The arc of `network()` for each way back whose link is open both ways.
  [[nodiscard]] std::vector<int> two_way_arcs() const;
  /// The statement's arc for such an arc.
  [[nodiscard]] int row_of(int back_arc) const { return map_.back_rows[back_arc - map_.rows]; }

  /// A limit on the statement's arcs as one on those of `network()`. Throws `Error` if there is no such one.
  [[nodiscard]] Limit on_network(const Limit& limit) const;
  /// The statement's own.
  [[nodiscard]] std::vector<Limit> limits_on_network() const;
  /// Throws `Error` if the statement has limits, which `what` cannot take.
  void refuse_limits(std::string_view what) const;

  /// Turns a flow as the user writes it into one of `network()`. If it is not feasible, returns why, such
  /// as "uses arc 7, but the network has 6 arcs".
  [[nodiscard]] std::string take_in(Flow& flow) const;
  /// Why there is no flow, in the user's terms. `found` is what the solver said.
  [[nodiscard]] std::string why_infeasible(const std::string& found) const;
  /// An error of the solver's about `network()`, as the user should hear it.
  [[nodiscard]] Error in_stated_terms(const Error& error) const;

 private:
  void name_parts();
  void refuse_negative_links() const;

  Statement statement_;
  std::optional<Wide> limited_amount_;
  Layout layout_;
  std::optional<Network> network_;
  FlowMap map_;
};

}  // namespace flowfront::io
