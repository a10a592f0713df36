#include "commands/verify/corner_questions.hpp"

#include "commands/verify/corner_search.hpp"

namespace flowfront::io {

void CornerQuestions::ask(const BigPoint& corner, const BigPoint& weights, const Big& least, Wanted wanted) {
  Question& question = questions_.emplace_back(
      Question{corner, weighted(weights, corner) - least,
               wanted == Wanted::exact_cost || wanted == Wanted::any_flow, wanted == Wanted::any_flow});
  if (question.gap < 0) {
    question.settled = true;
    question.lacks_flow = question.expects_flow;
    return;
  }
  if (wanted == Wanted::no_flow_on_face) question.gap = 0;
  const auto [entry, is_new] = group_numbers_.emplace(weights, groups_.size());
  if (is_new) groups_.push_back({weights, {}});
  groups_[entry->second].questions.push_back(questions_.size() - 1);
}

std::vector<CornerQuestions::Group> CornerQuestions::open_groups(std::size_t links) const {
  const std::size_t most_in_piece = 8 + links / 200;
  std::vector<Group> pieces;
  for (Group group : groups_) {
    std::erase_if(group.questions, [this](std::size_t number) { return questions_[number].settled; });
    std::stable_sort(group.questions.begin(), group.questions.end(),
                     [this](std::size_t first, std::size_t second) {
                       return questions_[first].gap < questions_[second].gap;
                     });
    for (std::size_t at = 0; at < group.questions.size(); ++at) {
      // A wide gap rounds the slacks, and a face needs them exact.
      const bool leaves_face = at > 0 && questions_[pieces.back().questions.front()].gap == 0 &&
                               questions_[group.questions[at]].gap > unlimited / 8;
      if (at == 0 || pieces.back().questions.size() == most_in_piece || leaves_face)
        pieces.push_back({group.weights, {}});
      pieces.back().questions.push_back(group.questions[at]);
    }
  }
  return pieces;
}

bool CornerQuestions::has_seen_enough() const {
  constexpr int most_surprises = 100;  // each holds a flow
  return surprises_ >= most_surprises;
}

void CornerQuestions::settle(Crew& crew) {
  constexpr Int first_allowance = 20'000'000;
  constexpr Int growth = 8;
  crew.begin("corners", std::count_if(questions_.begin(), questions_.end(),
                                      [](const Question& each) { return !each.settled; }));
  for (Int allowance = first_allowance; crew.has_work_left() && !has_seen_enough();
       allowance = std::min(allowance, unlimited / growth) * growth) {
    const std::vector<Group> pieces = open_groups(crew.whole().links.size());
    if (pieces.empty()) return;
    crew.run(pieces.size(), [&](std::size_t piece, Meter& meter, PlainSimplex& simplex) {
      if (crew.has_work_left() && !has_seen_enough())
        settle_group(pieces[piece], allowance, crew, meter, simplex);
    });
  }
}

void CornerQuestions::settle_group(const Group& group, Int allowance, Crew& crew, Meter& meter,
                                   PlainSimplex& simplex) {
  const auto within = [&meter](Int work, const auto& action) {
    meter.allow(work);
    try {
      action();
    } catch (const OutOfWork&) {
      // What it has not settled stays open.
    }
    meter.allow(unlimited);
  };
  std::optional<Subnetwork> shared;
  within(unlimited, [&] {
    const Big& widest = questions_[group.questions.back()].gap;
    simplex.minimize(group.weights);
    shared = narrowed(simplex.surroundings(widest), widest, meter);
  });
  for (const std::size_t number : group.questions) {
    if (!shared || !crew.has_work_left()) return;
    Question& question = questions_[number];
    within(allowance, [&] {
      const bool is_widest = question.gap == questions_[group.questions.back()].gap;
      const Subnetwork part = is_widest ? *shared : narrowed(*shared, question.gap, meter);
      std::optional<TracedFlow> flow = find_flow_under(question.corner, part, meter);
      question.settled = true;
      crew.count_step();
      question.lacks_flow = question.expects_flow && !flow;
      if (!flow || question.takes_any_flow || (question.expects_flow && flow->cost == question.corner))
        return;
      ++surprises_;
      question.surprise = std::move(flow);
      meter.allow(unlimited);
      make_nondominated(*question.surprise, part, meter);
      question.surprise_is_nondominated = true;
    });
  }
}

}  // namespace flowfront::io
