// A result in JSON, read as events: that keeps the digits of decimal costs, and holds one flow at a time.
#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>

#include "files/results/result_reader.hpp"
#include "files/results/result_writer.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

class ByteIterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  ByteIterator() = default;
  explicit ByteIterator(TextInput& input) : input_(&input), byte_(input.next_byte()) {}

  char operator*() const { return byte_.value_or('\0'); }
  ByteIterator& operator++() {
    byte_ = input_->next_byte();
    return *this;
  }
  bool operator==(const ByteIterator& other) const { return byte_.has_value() == other.byte_.has_value(); }

 private:
  TextInput* input_ = nullptr;
  std::optional<char> byte_;
};

enum class Type : std::uint8_t { object, array, text, number, truth, null };

/// Every place in a result that can hold a value.
enum class Place : std::uint8_t {
  file,
  result,
  format,
  version,
  set,
  status,
  objectives,
  name,
  maximize,
  direction,
  rounded,
  rounding,
  proven_within,
  selection,
  budgets,
  budget,
  term_objective,
  term_value,
  best,
  within,
  sum_weights,
  sum_weight,
  plans,
  limits,
  limit,
  limit_name,
  at_most,
  at_least,
  gap,
  bound,
  proven_gap,
  ranges,
  range,
  points,
  point,
  kind,
  cost,
  value,
  weights,
  weight,
  flow,
  pair,
  pair_item,
  ignored,
};

/// Within `parent`, under `key` if it is an object, comes `place` with this type.
struct Rule {
  Place parent;
  std::string_view key;
  Place place;
  Type type;
  bool required = false;
};

constexpr auto grammar = std::to_array<Rule>({
    {Place::file, "", Place::result, Type::object},
    {Place::result, "format", Place::format, Type::text, true},
    {Place::result, "version", Place::version, Type::number, true},
    {Place::result, "set", Place::set, Type::text, true},
    {Place::result, "status", Place::status, Type::text, true},
    {Place::result, "objectives", Place::objectives, Type::array, true},
    {Place::result, "maximize", Place::maximize, Type::array},
    {Place::result, "points", Place::points, Type::array, true},
    {Place::objectives, "", Place::name, Type::text},
    {Place::maximize, "", Place::direction, Type::truth},
    {Place::result, "rounded", Place::rounded, Type::array},
    {Place::rounded, "", Place::rounding, Type::truth},
    {Place::result, "proven_within", Place::proven_within, Type::number},
    {Place::result, "selection", Place::selection, Type::object},
    {Place::selection, "budgets", Place::budgets, Type::array},
    {Place::selection, "best", Place::best, Type::text},
    {Place::selection, "within", Place::within, Type::number},
    {Place::budgets, "", Place::budget, Type::object},
    {Place::budget, "objective", Place::term_objective, Type::text},
    {Place::budget, "value", Place::term_value, Type::number},
    {Place::selection, "weights", Place::sum_weights, Type::array},
    {Place::sum_weights, "", Place::sum_weight, Type::object},
    {Place::sum_weight, "objective", Place::term_objective, Type::text},
    {Place::sum_weight, "value", Place::term_value, Type::number},
    {Place::selection, "plans", Place::plans, Type::number},
    {Place::selection, "limits", Place::limits, Type::array},
    {Place::limits, "", Place::limit, Type::object},
    {Place::limit, "name", Place::limit_name, Type::text},
    {Place::limit, "at_most", Place::at_most, Type::number},
    {Place::limit, "at_least", Place::at_least, Type::number},
    {Place::selection, "gap", Place::gap, Type::number},
    {Place::result, "bound", Place::bound, Type::number},
    {Place::result, "proven_gap", Place::proven_gap, Type::number},
    {Place::result, "ranges", Place::ranges, Type::array},
    {Place::ranges, "", Place::range, Type::number},
    {Place::points, "", Place::point, Type::object},
    {Place::point, "cost", Place::cost, Type::array},
    {Place::point, "kind", Place::kind, Type::text},
    {Place::point, "flow", Place::flow, Type::array},
    {Place::point, "weights", Place::weights, Type::array},
    {Place::weights, "", Place::weight, Type::number},
    {Place::cost, "", Place::value, Type::number},
    {Place::flow, "", Place::pair, Type::array},
    {Place::pair, "", Place::pair_item, Type::number},
});

/// The public functions but `finish` are those that nlohmann::json::sax_parse calls.
class Events {
 public:
  Events(const TextInput& input, ResultDraft& draft, bool wants_points)
      : input_(input), draft_(draft), wants_points_(wants_points) {}

  bool null() { return scalar(Type::null, {}); }
  bool boolean(bool value) { return scalar(Type::truth, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return scalar(Type::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(Type::number, std::to_string(value)); }
  bool number_float(double /*rounded*/, const std::string& digits) { return scalar(Type::number, digits); }
  bool string(const std::string& text) { return scalar(Type::text, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Type::object); }
  bool start_array(std::size_t /*size*/) { return open(Type::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }
  bool key(const std::string& name) {
    key_ = name;
    return true;
  }
  bool parse_error(std::size_t /*byte*/, const std::string& token, const std::exception& /*error*/) {
    input_.fail(fmt::format("the JSON is malformed or cut short near {}", in_quotes(token)));
  }

  Front finish() {
    for (const Rule& rule : grammar) {
      if (rule.required && !seen_.contains(rule.place)) {
        input_.fail_at(0, fmt::format("this is no result of flowfront: \"{}\" is missing", rule.key));
      }
    }
    set_flags(Place::maximize, "maximize", maximize_, &Objective::maximize);
    set_flags(Place::rounded, "rounded", rounded_, &Objective::rounded);
    if (version_ == selection_version && !seen_.contains(Place::selection))
      input_.fail_at(0, "\"selection\" is missing");
    return draft_.finish(objectives_, set_, complete_);
  }

 private:
  void set_flags(Place place, std::string_view key, const std::vector<bool>& flags, bool Objective::*flag) {
    if (seen_.contains(place) && flags.size() != objectives_.size()) {
      input_.fail_at(0, fmt::format("\"{}\" needs one entry per objective", key));
    }
    for (std::size_t k = 0; k < flags.size(); ++k) objectives_[k].*flag = flags[k];
  }

  /// Where the value that starts now stands. Unknown members are ignored, so that results may gain some.
  Place locate(Type type) {
    for (const Rule& rule : grammar) {
      if (rule.parent != open_.back() || (!rule.key.empty() && rule.key != key_)) continue;
      if (rule.type != type)
        input_.fail(fmt::format("a value at or after {} has the wrong type", in_quotes(key_)));
      if (!rule.key.empty() && !seen_.insert(rule.place).second) {
        input_.fail(fmt::format("{} comes twice", in_quotes(key_)));
      }
      return rule.place;
    }
    return Place::ignored;
  }

  bool open(Type type) {
    open_.push_back(locate(type));
    if (open_.back() == Place::flow) draft_.start_flow();
    if (wants_points_ || open_.back() != Place::points) return true;
    return !seen_.contains(Place::selection) && version_.value_or(plans_version) >= plans_version;
  }

  bool close() {
    if (open_.back() == Place::pair) {
      if (pair_.size() != 2) input_.fail("each entry of a flow must be [arc, amount]");
      draft_.add_arc_flow(pair_[0], pair_[1]);
      pair_.clear();
    } else if (open_.back() == Place::point) {
      draft_.end_point();
      for (const Place member : {Place::cost, Place::kind, Place::weights, Place::flow}) seen_.erase(member);
    } else if (open_.back() == Place::budget) {
      if (seen_.erase(Place::term_objective) + seen_.erase(Place::term_value) != 2) {
        input_.fail("a budget needs an objective and a value");
      }
      draft_.selection().add_budget(term_name_, term_value_);
    } else if (open_.back() == Place::sum_weight) {
      if (seen_.erase(Place::term_objective) + seen_.erase(Place::term_value) != 2) {
        input_.fail("a weight needs an objective and a value");
      }
      draft_.selection().add_weight(term_name_, term_value_);
    } else if (open_.back() == Place::limit) {
      const bool at_least = seen_.erase(Place::at_least) == 1;
      if (seen_.erase(Place::limit_name) == 0 || (seen_.erase(Place::at_most) == 1) == at_least) {
        input_.fail(R"(a limit needs a name, and either "at_most" or "at_least")");
      }
      draft_.selection().add_limit(term_name_, term_value_, at_least);
    }
    open_.pop_back();
    return true;
  }

  bool scalar(Type type, const std::string& text) {
    const Place place = locate(type);
    if (place == Place::pair_item) pair_.push_back(text);
    if (place == Place::value) draft_.add_cost(text);
    if (place == Place::weight) draft_.add_weight(text, false);
    if (place == Place::kind) draft_.set_kind(text);
    if (place == Place::name) objectives_.push_back({.name = text});
    if (place == Place::direction) maximize_.push_back(text == "true");
    if (place == Place::rounding) rounded_.push_back(text == "true");
    if (place == Place::proven_within) draft_.set_proven_within(text);
    if (place == Place::term_objective || place == Place::limit_name) term_name_ = text;
    if (place == Place::term_value || place == Place::at_most || place == Place::at_least) term_value_ = text;
    if (place == Place::plans) draft_.selection().set_plans(text);
    if (place == Place::gap) draft_.selection().set_gap(text);
    if (place == Place::bound) draft_.selection().set_bound(text);
    if (place == Place::proven_gap) draft_.selection().set_proven_gap(text);
    if (place == Place::range) draft_.selection().add_range(text);
    if (place == Place::best) draft_.selection().set_best(text);
    if (place == Place::within) draft_.selection().set_within(text);
    if (place == Place::version) version_ = read_version(input_, text);
    if (place == Place::set) set_ = read_set(input_, text);
    if (place == Place::status) read_status(text);
    if (place == Place::format && text != result_format) {
      input_.fail(fmt::format("the format is {}, but a front has \"{}\"", in_quotes(text), result_format));
    }
    return true;
  }

  void read_status(std::string_view text) {
    complete_ = text == "complete";
    if (!complete_ && text != "partial") input_.fail(fmt::format("{} is not a status", in_quotes(text)));
  }

  const TextInput& input_;
  ResultDraft& draft_;
  bool wants_points_;
  std::vector<Place> open_{Place::file};
  std::set<Place> seen_;
  std::string key_;
  std::vector<std::string> pair_;
  std::vector<Objective> objectives_;
  std::vector<bool> maximize_;
  std::vector<bool> rounded_;
  std::string term_name_;  ///< of the budget, weight or limit that is open
  std::string term_value_;
  std::optional<int> version_;
  Set set_ = Set::supported;
  bool complete_ = false;
};

}  // namespace

Front read_json_result(TextInput& input, ResultDraft& draft) {
  Events events(input, draft, true);
  nlohmann::json::sax_parse(ByteIterator(input), ByteIterator(), &events);
  return events.finish();
}

void read_json_question(TextInput& input, ResultDraft& draft) {
  Events events(input, draft, false);
  nlohmann::json::sax_parse(ByteIterator(input), ByteIterator(), &events);
}

}  // namespace flowfront::io
