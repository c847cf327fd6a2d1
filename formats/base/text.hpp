// Small operations on text. None depends on the locale.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace planemorph::detail {

constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr char to_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

std::string lowered(std::string_view text);
/// Equality, whatever the letter case.
bool same_word(std::string_view a, std::string_view b);
/// Whether the word is in a list that spaces separate, whatever the letter case.
bool is_listed(std::string_view word, std::string_view list);
bool is_ascii(std::string_view text);

/// The length of the character of white space that begins the text, or 0. No-break spaces count.
std::size_t leading_space(std::string_view text);
/// Without white space at either end.
std::string_view trimmed(std::string_view text);

/// Removes and returns the first line, which LF, CRLF or CR ends.
std::string_view take_line(std::string_view& text);
/// Removes and returns the first run of characters other than white space; empty if there is none.
std::string_view take_word(std::string_view& text);
std::vector<std::string_view> split_words(std::string_view text);

/// The offset of the first byte that is not part of well-formed UTF-8, if any.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);
/// Removes and returns the first character of well-formed UTF-8.
char32_t take_character(std::string_view& text);
void append_utf8(std::string& out, char32_t code);

/// Appends the text as a JSON string. Bytes that are not UTF-8 become U+FFFD.
void append_json_string(std::string& out, std::string_view text);
std::string json_string(std::string_view text);

/// With %XX for each byte but ASCII letters, digits and a few harmless signs; and back.
std::string percent_encoded(std::string_view text);
std::string percent_decoded(std::string_view text);

/// The beginning of a piece of the user's file, quoted so that it is safe in a message.
std::string excerpt(std::string_view text);

/// "1 edge" or "2 edges". The plural defaults to an added s.
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});

}  // namespace planemorph::detail
