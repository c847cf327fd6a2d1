// A strict reader of JSON (RFC 8259) that builds no tree and keeps each number's text.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "planemorph/check.hpp"

namespace planemorph::check::detail {

struct ReadError {
  Verdict verdict;
  Position position;
  std::string what;
};

// `text` as a JSON string. Everything printed from a file passes through here, so it cannot forge a line.
std::string in_quotes(std::string_view text);
// The same, cut short for a message.
std::string excerpt(std::string_view text);

struct Source {
  std::string_view name, text;
  bool foreign;  // written for other programs: unknown keys are skipped, and so are Python's NaN and Infinity
};

// A place in a source. Copies are cheap and move independently. Every fault throws ReadError.
class Json {
 public:
  explicit Json(const Source& source) : source_(&source) {}

  [[noreturn]] void fail(std::string what, Verdict verdict = Verdict::malformed) const;

  // The first character of the next token.
  char peek() {
    skip_space();
    return current();
  }
  // The decoded string: a view of the source or, if it has escapes, of `buffer`.
  std::string_view string(std::string& buffer);
  std::string_view number();
  void skip(int depth = 1);

  // Calls `element` at each element of an array; it must read or skip it.
  template <class Element>
  void array(Element element) {
    list('[', ']', element);
  }

  // Reads an object, and returns where the values of the given keys are.
  template <std::size_t N>
  std::array<std::optional<Json>, N> object(const std::array<std::string_view, N>& keys) {
    std::array<std::optional<Json>, N> values;
    std::string buffer;
    list('{', '}', [&] {
      const Json place = *this;
      const std::string_view key = string(buffer);
      expect(':');
      skip_space();
      const auto index = static_cast<std::size_t>(std::ranges::find(keys, key) - keys.begin());
      if (index < N) {
        if (values[index]) place.fail("the key " + excerpt(key) + " is repeated");
        values[index] = *this;
      } else if (!source_->foreign) {
        place.fail("unknown key " + excerpt(key));
      }
      skip();
    });
    return values;
  }

  // The same for a whole file, whose syntax is then known to be right.
  template <std::size_t N>
  std::array<std::optional<Json>, N> document(const std::array<std::string_view, N>& keys) const {
    Json json = *this;
    json.open_document();
    auto values = json.object(keys);
    json.skip_space();
    if (json.at_ != source_->text.size()) json.fail("there is more text after the object");
    return values;
  }

  // The value of a key that the object at this place must have.
  Json need(const std::optional<Json>& value, std::string_view key) const {
    if (!value) fail("the key " + in_quotes(key) + " is missing");
    return *value;
  }

 private:
  template <class Item>
  void list(char open, char close, Item item) {
    expect(open);
    if (peek() != close) {
      do {
        skip_space();
        item();
      } while (peek() == ',' && take(","));
    }
    expect(close);
  }

  char current() const { return at_ < source_->text.size() ? source_->text[at_] : '\0'; }
  void skip_space() {
    while (current() == ' ' || current() == '\n' || current() == '\r' || current() == '\t') ++at_;
  }
  bool take(std::string_view word) {
    if (current() != word[0] || !source_->text.substr(at_).starts_with(word)) return false;
    at_ += word.size();
    return true;
  }
  void expect(char token) {
    if (peek() != token) unexpected(std::string("'") + token + "'");
    ++at_;
  }
  [[noreturn]] void unexpected(const std::string& wanted) const;
  void open_document();
  void digits();
  void multibyte();
  char32_t hex();
  void escape(std::string& buffer);

  const Source* source_;
  std::size_t at_ = 0;
};

}  // namespace planemorph::check::detail
