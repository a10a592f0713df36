#include "commands/verify/findings.hpp"

#include <fmt/format.h>

#include "files/text/decimal.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

bool is_refuted(const Claim* claim) {
  return claim->refuted || std::any_of(claim->rests_on.begin(), claim->rests_on.end(), is_refuted);
}

bool is_settled(const Claim* claim) {
  return claim->checked && claim->open_corners == 0 &&
         std::all_of(claim->rests_on.begin(), claim->rests_on.end(), is_settled);
}

}  // namespace

bool Findings::shows_more_faults() const {
  constexpr std::size_t most_shown = 20;
  return verdict_.fault_count < most_shown;
}

void Findings::fault(std::string text) {
  if (shows_more_faults()) verdict_.faults.push_back(std::move(text));
  ++verdict_.fault_count;
}

void Findings::refute(Claim& claim, std::string fault_text) {
  claim.refuted = true;
  fault(std::move(fault_text));
}

Verdict Findings::verdict() const {
  Verdict verdict = verdict_;
  const std::string_view cause = verdict.stopped ? "the check was stopped"
                                 : verdict.fault_count > 0
                                     ? "the check ended after the faults below"
                                     : "the work is bounded unless you give --time-limit";
  for (const Claim& claim : claims_) {
    if (is_refuted(&claim)) continue;
    if (is_settled(&claim)) {
      verdict.certified.push_back(claim.text);
    } else if (claim.open_corners > 0) {
      verdict.uncertified.push_back(fmt::format("that {}: {} of {} corners are open, because {}", claim.text,
                                                claim.open_corners, claim.corners,
                                                claim.obstacle.empty() ? cause : claim.obstacle));
    } else if (claim.checked) {
      verdict.uncertified.push_back(fmt::format("that {}: it rests on a claim above", claim.text));
    } else {
      verdict.uncertified.push_back(fmt::format("that {}, because {}", claim.text, cause));
    }
  }
  verdict.uncertified.insert(verdict.uncertified.end(), left_open_.begin(), left_open_.end());
  return verdict;
}

Big Findings::turned(const Big& value, std::size_t column) const {
  return network_.objectives()[columns[column]].maximize ? -value : value;
}

std::string Findings::objective_name(std::size_t column) const {
  return in_quotes(network_.objectives()[columns[column]].name);
}

std::string Findings::spelled(const BigPoint& point) const {
  const auto spell = [&](int k) {
    return abs(point[k]) > unlimited ? "a number past 64 bits"
                                     : decimal_text(static_cast<Int>(turned(point[k], k)),
                                                    network_.objectives()[columns[k]].decimals);
  };
  return '(' + joined(indices_below(count_of(point)), ", ", spell) + ')';
}

std::string Findings::spelled(const TracedFlow& traced) const {
  const std::vector<Wide> amounts = traced.amounts(network_.arc_count());
  Flow flow;
  for (int arc = 0; arc < network_.arc_count(); ++arc) {
    if (magnitude(amounts[arc]) > unlimited) return "with amounts past 64 bits";
    if (amounts[arc] != 0) flow.push_back({arc, static_cast<Int>(amounts[arc])});
  }
  const std::string text =
      joined(flows_.give_out ? flows_.give_out(flow) : flow, " ", [&](const ArcFlow& entry) {
        return fmt::format("{}:{}", entry.arc + 1, decimal_text(entry.amount, flows_.amount_decimals));
      });
  return text.empty() ? "that carries nothing" : text;
}

std::string Verdict::report() const {
  std::string text;
  for (const std::string& line : certified) text += fmt::format("certified: {}\n", line);
  for (const std::string& line : uncertified) text += fmt::format("not certified: {}\n", line);
  for (const std::string& line : faults) text += fmt::format("fault: {}\n", line);
  if (fault_count > 0)
    return text + fmt::format("{} {} found\n", fault_count, fault_count == 1 ? "fault" : "faults");
  return text + (stopped ? "partial: no fault found before the stop\n" : "no fault found\n");
}

}  // namespace flowfront::io
