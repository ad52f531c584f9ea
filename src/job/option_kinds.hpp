#pragma once

#include <algorithm>

#include "boustro/job/options.hpp"
#include "boustro/support/detail/text.hpp"

/// Makes the rows of the table. Each takes a function that picks its field out of the settings.
namespace boustro::detail {

/// These throw an InputError that names the option.
double quantity_in(std::string_view text, std::string_view name, std::string_view form);
std::uint64_t count_in(std::string_view text, std::string_view name, std::uint64_t most);
std::size_t choice_in(std::string_view text, std::string_view name, std::string_view form);
std::vector<double> numbers_in(std::string_view text, std::string_view name, std::size_t count,
                               std::string_view form, std::string_view separators = ", ");

/// Whether the two set the same thing, so that only one can be given.
bool are_rivals(const job::Option& one, const job::Option& other);

template <class Pick>
concept FieldPicker = std::is_lvalue_reference_v<std::invoke_result_t<Pick, job::Settings&>>;

template <FieldPicker Pick>
using FieldOf = std::remove_reference_t<std::invoke_result_t<Pick, job::Settings&>>;

template <FieldPicker Pick>
FieldOf<Pick> default_of(Pick pick) {
  static job::Settings defaults;
  return pick(defaults);
}

template <FieldPicker Pick>
job::Option quantity(const char* name, Pick pick, const char* form, const char* help) {
  const std::optional<double> usual = default_of(pick);
  return {name,
          job::Option::Kind::quantity,
          form,
          help,
          [=](job::Settings& settings, std::string_view text) {
            pick(settings) = quantity_in(text, name, form);
          },
          usual ? brief(*usual) : ""};
}

template <FieldPicker Pick>
job::Option count(const char* name, Pick pick, const char* help) {
  using Number = typename decltype(std::optional{default_of(pick)})::value_type;
  const std::optional<Number> usual = default_of(pick);
  return {name,
          job::Option::Kind::count,
          "N",
          help,
          [=](job::Settings& settings, std::string_view text) {
            pick(settings) =
                static_cast<Number>(count_in(text, name, std::numeric_limits<Number>::max()));
          },
          usual ? join(*usual) : ""};
}

template <FieldPicker Pick>
job::Option text(const char* name, Pick pick, const char* form, const char* help) {
  return {name, job::Option::Kind::text, form, help,
          [=](job::Settings& settings, std::string_view value) {
            pick(settings) = std::string{value};
          }};
}

template <FieldPicker Pick>
job::Option texts(const char* name, Pick pick, const char* form, const char* help) {
  job::Option option{
      name, job::Option::Kind::text, form, help,
      [=](job::Settings& settings, std::string_view value) { pick(settings).emplace_back(value); }};
  option.repeats = true;
  return option;
}

template <FieldPicker Pick>
job::Option file(const char* name, Pick pick, const char* form, const char* help) {
  job::Option option = text(name, pick, form, help);
  option.kind = job::Option::Kind::file;
  return option;
}

template <FieldPicker Pick>
job::Option files(const char* name, Pick pick, const char* help) {
  job::Option option = texts(name, pick, "FILE", help);
  option.kind = job::Option::Kind::files;
  return option;
}

/// `meanings` go with the words of `form`.
template <FieldPicker Pick>
job::Option choice(const char* name, Pick pick, const char* form,
                   std::vector<FieldOf<Pick>> meanings, const char* help) {
  const auto usual = std::ranges::find(meanings, default_of(pick));
  std::string_view word = usual == meanings.begin() ? form : "";
  return {name,
          job::Option::Kind::choice,
          form,
          help,
          [=](job::Settings& settings, std::string_view text) {
            pick(settings) = meanings[choice_in(text, name, form)];
          },
          std::string{word.substr(0, word.find('|'))}};
}

/// Turns its field from what that is by default.
template <FieldPicker Pick>
job::Option flag(const char* name, Pick pick, const char* help) {
  return {name,
          job::Option::Kind::flag,
          "",
          help,
          [=, usual = default_of(pick)](job::Settings& settings, std::string_view text) {
            pick(settings) = usual != (choice_in(text, name, "false|true") == 1);
          },
          "false"};
}

}  // namespace boustro::detail
