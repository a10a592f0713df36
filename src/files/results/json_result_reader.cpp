// A result in JSON, read as events: that keeps the digits of decimal costs, and holds one flow at a time.
#include <fmt/format.h>

#include <cstdint>
#include <istream>
#include <map>
#include <nlohmann/json.hpp>

#include "files/results/result_reader.hpp"
#include "files/results/result_writer.hpp"
#include "files/text/text.hpp"

namespace flowfront::io {
namespace {

/// Lets the parser take the input's bytes one by one, so that the input knows the line of a fault.
struct ByteSource : std::streambuf {
  explicit ByteSource(TextInput& text) : input(text) {}
  int_type uflow() override {
    const std::optional<char> byte = input.next_byte();
    return byte ? traits_type::to_int_type(*byte) : traits_type::eof();
  }

  TextInput& input;
  std::istream stream{this};
};

enum class Type : std::uint8_t { object, array, text, number, truth, null };

/// A value that a result may hold. The items of an array have no key.
struct Rule {
  using Take = std::function<void(const std::string& text)>;

  std::string_view key;
  Type type;
  Take take{};  ///< gets a scalar's text, or is called at the end of an object or an array
  std::vector<Rule> inner{};
  bool seen = false;  ///< in the object that is open
};

Rule array_of(std::string_view key, Type type, Rule::Take take, std::vector<Rule> inner = {}) {
  return {key, Type::array, {}, {{"", type, std::move(take), std::move(inner)}}};
}

/// The public functions but `finish` are those that nlohmann::json::sax_parse calls.
class Events {
 public:
  Events(const TextInput& input, ResultDraft& draft, bool wants_points)
      : input_(input),
        draft_(draft),
        wants_points_(wants_points),
        file_(array_of("", Type::object, {}, result_rules())) {}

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
    for (const std::string_view key : {"format", "version", "set", "status", "objectives", "points"}) {
      if (!has(key)) input_.fail_at(0, fmt::format("this is no result of flowfront: \"{}\" is missing", key));
    }
    set_flags("maximize", maximize_, &Objective::maximize);
    set_flags("rounded", rounded_, &Objective::rounded);
    if (version_ == selection_version && !has("selection")) input_.fail_at(0, "\"selection\" is missing");
    return draft_.finish(objectives_, set_, complete_);
  }

 private:
  using Text = const std::string&;

  std::vector<Rule> result_rules() {
    return {
        {"format", Type::text, [this](Text text) { read_format(text); }},
        {"version", Type::number, [this](Text text) { version_ = read_version(input_, text); }},
        {"set", Type::text, [this](Text text) { set_ = read_set(input_, text); }},
        {"status", Type::text, [this](Text text) { read_status(text); }},
        array_of("objectives", Type::text, [this](Text text) { objectives_.push_back({.name = text}); }),
        array_of("maximize", Type::truth, [this](Text text) { maximize_.push_back(text == "true"); }),
        array_of("rounded", Type::truth, [this](Text text) { rounded_.push_back(text == "true"); }),
        {"proven_within", Type::number, term("proven-within")},
        {"bound", Type::number, term("bound")},
        {"proven_gap", Type::number, term("proven-gap")},
        array_of("ranges", Type::number, term("range")),
        {"selection", Type::object, {}, selection_rules()},
        array_of(
            "points", Type::object, [this](Text) { draft_.end_point(); }, point_rules()),
    };
  }

  std::vector<Rule> selection_rules() {
    const auto keep = [this](Text text) { members_[key_] = text; };
    const std::vector<Rule> of_objective{{"objective", Type::text, keep}, {"value", Type::number, keep}};
    return {
        {"best", Type::text, term("best")},
        {"within", Type::number, term("within")},
        {"plans", Type::number, term("plans")},
        {"gap", Type::number, term("gap")},
        array_of(
            "budgets", Type::object, [this](Text) { end_objective_term("budget"); }, of_objective),
        array_of(
            "weights", Type::object, [this](Text) { end_objective_term("weight"); }, of_objective),
        array_of(
            "limits", Type::object, [this](Text) { end_limit(); },
            {{"name", Type::text, keep}, {"at_most", Type::number, keep}, {"at_least", Type::number, keep}}),
    };
  }

  std::vector<Rule> point_rules() {
    const Rule amount{"", Type::number, [this](Text text) { pair_.push_back(text); }};
    const Rule pair{"", Type::array, [this](Text) { end_pair(); }, {amount}};
    return {
        array_of("cost", Type::number, [this](Text text) { draft_.add_cost(text); }),
        {"kind", Type::text, [this](Text text) { draft_.set_kind(text); }},
        array_of("weights", Type::number, [this](Text text) { draft_.add_weight(text, false); }),
        {"flow", Type::array, [this](Text) { draft_.start_flow(); }, {pair}},
    };
  }

  /// The value is what follows this word in the last row of CSV.
  Rule::Take term(std::string_view word) {
    return [this, word](Text text) { draft_.selection().take(word, text); };
  }

  [[nodiscard]] bool has(std::string_view key) const {
    return std::ranges::find(file_.inner[0].inner, key, &Rule::key)->seen;
  }

  void set_flags(std::string_view key, const std::vector<bool>& flags, bool Objective::*flag) {
    if (has(key) && flags.size() != objectives_.size())
      input_.fail_at(0, fmt::format("\"{}\" needs one entry per objective", key));
    for (std::size_t k = 0; k < flags.size(); ++k) objectives_[k].*flag = flags[k];
  }

  /// The rule of the value that starts now. Unknown members have none, so that results may gain some.
  Rule* locate(Type type) {
    if (open_.back() == nullptr) return nullptr;
    for (Rule& rule : open_.back()->inner) {
      if (!rule.key.empty() && rule.key != key_) continue;
      if (rule.type != type)
        input_.fail(fmt::format("a value at or after {} has the wrong type", in_quotes(key_)));
      if (!rule.key.empty() && std::exchange(rule.seen, true))
        input_.fail(fmt::format("{} comes twice", in_quotes(key_)));
      for (Rule& member : rule.inner) member.seen = false;
      return &rule;
    }
    return nullptr;
  }

  bool open(Type type) {
    open_.push_back(locate(type));
    if (wants_points_ || open_.back() == nullptr || open_.back()->key != "points") return true;
    return !has("selection") && version_.value_or(plans_version) >= plans_version;
  }

  bool close() {
    if (open_.back() != nullptr && open_.back()->take) open_.back()->take({});
    open_.pop_back();
    return true;
  }

  bool scalar(Type type, Text text) {
    if (const Rule* rule = locate(type)) rule->take(text);
    return true;
  }

  void end_pair() {
    if (pair_.size() != 2) input_.fail("each entry of a flow must be [arc, amount]");
    draft_.add_arc_flow(pair_[0], pair_[1]);
    pair_.clear();
  }

  void end_objective_term(std::string_view word) {
    if (members_.size() != 2) input_.fail(fmt::format("a {} needs an objective and a value", word));
    draft_.selection().take_pair(word, members_["objective"], members_["value"]);
    members_.clear();
  }

  void end_limit() {
    if (members_.size() != 2 || !members_.contains("name"))
      input_.fail(R"(a limit needs a name, and either "at_most" or "at_least")");
    const bool at_least = members_.contains("at_least");
    draft_.selection().take_pair("limit", members_["name"], members_[at_least ? "at_least" : "at_most"],
                                 at_least);
    members_.clear();
  }

  void read_format(Text text) const {
    if (text != result_format)
      input_.fail(fmt::format("the format is {}, but a front has \"{}\"", in_quotes(text), result_format));
  }

  void read_status(std::string_view text) {
    complete_ = text == "complete";
    if (!complete_ && text != "partial") input_.fail(fmt::format("{} is not a status", in_quotes(text)));
  }

  const TextInput& input_;
  ResultDraft& draft_;
  bool wants_points_;
  Rule file_;
  std::vector<Rule*> open_{&file_};
  std::string key_;
  std::vector<std::string> pair_;
  std::vector<Objective> objectives_;
  std::vector<bool> maximize_;
  std::vector<bool> rounded_;
  std::map<std::string, std::string> members_;  ///< of the budget, weight or limit that is open
  std::optional<int> version_;
  Set set_ = Set::supported;
  bool complete_ = false;
};

}  // namespace

Front read_json_result(TextInput& input, ResultDraft& draft) {
  Events events(input, draft, true);
  nlohmann::json::sax_parse(ByteSource(input).stream, &events);
  return events.finish();
}

void read_json_question(TextInput& input, ResultDraft& draft) {
  Events events(input, draft, false);
  nlohmann::json::sax_parse(ByteSource(input).stream, &events);
}

}  // namespace flowfront::io
