#include "support/judge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "model/big_integer.hpp"

namespace flowfront::test {
namespace {

class Judge {
 public:
  Judge(const Front& front, const Network& network, const Labelled& nondominated)
      : front_(front), network_(network), nondominated_(nondominated), selection_(front.selection()) {}

  std::string objection() {
    for (std::size_t index = 0; index < front_.size(); ++index) {
      const Costs point(front_.cost(index).begin(), front_.cost(index).end());
      if (const std::string_view fault = fault_of(point, index); !fault.empty())
        return fmt::format("{} {}", point, fault);
    }
    if (selection_.best) return front_.complete() ? objection_to_best() : "";
    const std::optional<double> percent = front_.complete() ? selection_.within : front_.proven_within();
    if (!front_.complete() && !percent) return {};
    const std::vector<BigInt> steps = steps_of(percent.value_or(0));
    for (const auto& entry : nondominated_) {
      const auto covers = [&](const auto& listed) {
        for (int k = 0; k < network_.objective_count(); ++k) {
          if (BigInt(loss(listed.first, k)) - loss(entry.first, k) > steps[k]) return false;
        }
        return true;
      };
      if (is_asked_for(entry.first, entry.second) && std::none_of(listed_.begin(), listed_.end(), covers))
        return fmt::format("{} is {}", entry.first,
                           percent ? fmt::format("not within {}%", *percent) : "missing");
    }
    return {};
  }

 private:
  [[nodiscard]] Int turned(Int value, int k) const {
    return network_.objectives()[k].maximize ? -value : value;
  }
  [[nodiscard]] Int loss(const Costs& point, int k) const { return turned(point[k], k); }

  [[nodiscard]] bool is_asked_for(const Costs& point, Kind kind) const {
    const Set set = selection_.best ? Set::nondominated : front_.set();
    if (set != Set::nondominated && kind > last_kind_of(set)) return false;
    return std::all_of(selection_.budgets.begin(), selection_.budgets.end(), [&](const Budget& budget) {
      return loss(point, budget.objective) <= turned(budget.value, budget.objective);
    });
  }

  std::string_view fault_of(const Costs& point, std::size_t index) {
    const auto truth = nondominated_.find(point);
    if (truth == nondominated_.end()) return "is no nondominated point";
    if (truth->second != front_.kind(index)) return "has the wrong kind";
    if (!is_asked_for(point, truth->second)) return "was not asked for";
    if (!listed_.insert(*truth).second) return "comes twice";
    if (front_.has_flows() && cost_if_feasible(network_, front_.flow(index)) != point)
      return "has a wrong flow";
    return {};
  }

  /// The losses in the order in which they count, with `first` before the others.
  [[nodiscard]] Costs rank(const Costs& point, int first) const {
    Costs losses{loss(point, first)};
    for (int k = 0; k < network_.objective_count(); ++k) losses.push_back(loss(point, k));
    return losses;
  }

  [[nodiscard]] Labelled best_of(const Labelled& points, int first) const {
    const auto best = std::min_element(points.begin(), points.end(), [&](const auto& a, const auto& b) {
      return rank(a.first, first) < rank(b.first, first);
    });
    return best == points.end() ? Labelled() : Labelled{*best};
  }

  [[nodiscard]] std::string objection_to_best() const {
    Labelled admitted = nondominated_;
    std::erase_if(admitted, [this](const auto& entry) { return !is_asked_for(entry.first, entry.second); });
    const Labelled best = best_of(admitted, *selection_.best);
    return listed_ == best ? "" : fmt::format("the answer is {} alone", best.begin()->first);
  }

  [[nodiscard]] std::vector<BigInt> steps_of(double percent) const {
    std::array<char, 400> buffer{};
    const std::string text(
        buffer.data(), std::to_chars(buffer.begin(), buffer.end(), percent, std::chars_format::fixed).ptr);
    BigInt share = 0;
    BigInt whole = 100;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] != '.') share = 10 * share + (text[at] - '0');
      if (at > text.find('.')) whole *= 10;
    }
    std::vector<BigInt> steps(network_.objective_count());
    if (share == 0) return steps;
    Labelled optima;
    for (int k = 0; k < network_.objective_count(); ++k) optima.merge(best_of(nondominated_, k));
    for (int k = 0; k < network_.objective_count(); ++k) {
      const auto [least, most] =
          std::minmax_element(optima.begin(), optima.end(),
                              [k](const auto& a, const auto& b) { return a.first[k] < b.first[k]; });
      steps[k] = (BigInt(most->first[k]) - least->first[k]) * share / whole;
    }
    return steps;
  }

  const Front& front_;
  const Network& network_;
  const Labelled& nondominated_;
  const Selection& selection_;
  Labelled listed_;
};

}  // namespace

std::string objection_to(const Front& front, const Network& network, const Labelled& nondominated) {
  return Judge(front, network, nondominated).objection();
}

Selection random_selection(std::mt19937_64& random, const std::vector<Costs>& points) {
  constexpr std::array percentages{0.3, 1.0, 5.0, 12.5, 20.0, 33.3, 50.0, 100.0};
  const auto any_objective = [&] { return static_cast<int>(random() % points.front().size()); };
  Selection selection;
  const auto form = random() % 3;
  if (form == 1) selection.best = any_objective();
  if (form == 2) selection.within = percentages.at(random() % percentages.size());
  for (auto budgets = form == 0 ? 1 + random() % 2 : random() % 3; budgets > 0; --budgets) {
    const int objective = any_objective();
    const Int value = points[random() % points.size()][objective];
    selection.budgets.push_back({objective, value + static_cast<Int>(random() % 3) - 1});
  }
  return selection;
}

}  // namespace flowfront::test
