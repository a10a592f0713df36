// Options as data. The command builds its parser and its help from a list of them, and the Python package
// its keyword arguments, so that neither knows any option by name.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "files/text/decimal.hpp"
#include "flowfront/network.hpp"

namespace flowfront::io {

/// What is wrong with a value. The front end puts the option's name before it.
struct ValueFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Option {
  /// What a value looks like. Python checks the type of a keyword argument by it.
  enum class Form : std::uint8_t {
    flag,
    text,
    node,
    number,  ///< kept as text, since what it means depends on the network
    whole,
    seconds,
    path,
    paths,  ///< repeatable, and a list in Python
    choice,
    objective,
    objectives,       ///< A,B
    numbers_by_name,  ///< NAME=VALUE, repeatable, and a dictionary in Python
    names_by_role,    ///< ROLE=NAME, likewise
    wholes,           ///< 1,4
    columns,          ///< A,B
  };
  enum class Scope : std::uint8_t {
    question,
    problem,       ///< in Python it belongs to a network
    command_line,  ///< Python has no such keyword
  };
  /// Is called for each item of a list. Only pairs have a key. Throws `ValueFault`.
  using Take = std::function<void(const std::string& key, const std::string& value)>;

  std::string name;  ///< such as "--time-limit"
  Form form;
  std::string placeholder;  ///< stands for the value in the help and in messages
  std::string help;         ///< an option without any is hidden
  Take take;
  std::string heading{};
  Scope scope = Scope::question;
  std::string letter{};              ///< such as "-o"
  std::vector<std::string> words{};  ///< those of a choice, or those that may stand for a number
  Int least = -unlimited;
  Int most = unlimited;
  bool has_commas = false;  ///< one value on the command line may hold several items
  std::string needs{};
  std::vector<std::string> excludes{};
  bool comes_first = false;  ///< it changes how the others are read

  [[nodiscard]] bool has_pairs() const {
    return form == Form::numbers_by_name || form == Form::names_by_role;
  }
  [[nodiscard]] bool is_list() const {
    return has_pairs() || form == Form::paths || form == Form::objectives || form == Form::wholes ||
           form == Form::columns;
  }
  /// Its name in Python, such as "time_limit".
  [[nodiscard]] std::string keyword() const;
};

/// Each function adds an option that writes to `target`, which must outlive the list. The target may be an
/// `std::optional`. The option is returned for further settings, and stays where it is.
class OptionList {
 public:
  using Form = Option::Form;
  using Pairs = std::vector<std::pair<std::string, std::string>>;

  [[nodiscard]] const std::deque<Option>& options() const { return options_; }
  /// Applies to the options that are added from now on.
  void start_section(std::string heading, Option::Scope scope = Option::Scope::question);

  Option& flag(std::string name, bool& target, std::string help);
  Option& path(std::string name, std::filesystem::path& target, std::string help);
  /// The first path goes to `first`, and any further ones to `more`.
  Option& paths(std::string name, std::filesystem::path& first, std::vector<std::filesystem::path>& more,
                std::string help);
  Option& objectives(std::string name, std::vector<std::string>& target, std::string help);
  Option& wholes(std::string name, std::vector<Int>& target, Int least, std::string help);
  Option& pairs(std::string name, Form form, Pairs& target, const std::string& help);

  /// For the forms that stay text: `text`, `node`, `number` and `objective`.
  template <class Target>
  Option& text(std::string name, Form form, std::string placeholder, Target& target, std::string help) {
    return add_text(std::move(name), form, std::move(placeholder), std::move(help),
                    [&target](const std::string& value) { target = value; });
  }

  template <class Target>
  Option& whole(std::string name, Target& target, Int least, Int most, std::string help) {
    return add_whole(std::move(name), least, most, std::move(help), [&target](Int value) { target = value; });
  }

  template <class Target>
  Option& seconds(std::string name, Target& target, std::string help) {
    return add_seconds(std::move(name), std::move(help), [&target](double value) { target = value; });
  }

  /// Among the values of an enumeration, which go by their `name`.
  template <class Target, class Value>
  Option& choice(std::string option, Target& target, std::initializer_list<Value> values, std::string help) {
    std::vector<std::string> words;
    for (const Value value : values) words.emplace_back(name(value));
    return add_choice(std::move(option), std::move(words), std::move(help),
                      [&target, all = std::vector(values)](std::size_t index) { target = all[index]; });
  }

  /// The choice of point or comma, which also holds for the list's whole numbers and seconds.
  Option& decimal_mark(std::string name, std::optional<char>& target, std::string help);

  // These are for an option that does more than set one target.
  Option& add_whole(std::string name, Int least, Int most, std::string help, std::function<void(Int)> take);
  Option& add_choice(std::string name, std::vector<std::string> words, std::string help,
                     std::function<void(std::size_t index)> take);

 private:
  Option& add(Option option);
  Option& add_text(std::string name, Form form, std::string placeholder, std::string help,
                   std::function<void(const std::string&)> take);
  Option& add_seconds(std::string name, std::string help, std::function<void(double)> take);

  std::deque<Option> options_;
  std::shared_ptr<Notation> notation_ = std::make_shared<Notation>();  ///< the options may outlive the list
  std::string heading_;
  Option::Scope scope_ = Option::Scope::question;
};

}  // namespace flowfront::io
