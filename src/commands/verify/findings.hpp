// The claims that a result makes, and what has become of each.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "commands/verify/subnetwork.hpp"
#include "commands/verify/verify.hpp"

namespace flowfront::io {

/// It is certified only if it was checked to the end, and if those that it rests on are.
struct Claim {
  std::string text;
  bool checked = false;
  bool refuted = false;
  std::size_t corners = 0;
  std::size_t open_corners = 0;
  std::vector<const Claim*> rests_on{};
  std::string_view obstacle{};  ///< why corners are open, where more work would not help
};

class Findings {
 public:
  /// Keeps both by reference.
  Findings(const Network& network, const UserFlows& flows) : network_(network), flows_(flows) {}

  Claim& expect(std::string text) { return claims_.emplace_back(Claim{std::move(text)}); }
  void fault(std::string text);
  void refute(Claim& claim, std::string fault_text);
  [[nodiscard]] bool shows_more_faults() const;
  /// What no check was meant to decide.
  void leave_open(std::string text) { left_open_.push_back(std::move(text)); }
  void note_stop() { verdict_.stopped = true; }
  [[nodiscard]] Verdict verdict() const;

  /// The network's objective for each of the result's.
  std::vector<std::size_t> columns;
  /// Negates a maximised objective, in either direction.
  [[nodiscard]] Big turned(const Big& value, std::size_t column) const;
  [[nodiscard]] std::string objective_name(std::size_t column) const;
  [[nodiscard]] std::string spelled(const BigPoint& point) const;
  /// As in the column `flow` of a result.
  [[nodiscard]] std::string spelled(const TracedFlow& flow) const;

 private:
  const Network& network_;
  const UserFlows& flows_;
  std::deque<Claim> claims_;
  std::vector<std::string> left_open_;
  Verdict verdict_;
};

}  // namespace flowfront::io
