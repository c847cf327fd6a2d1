// Numbers and ids, from their text.
#include <limits>

#include "reader.hpp"

namespace planemorph::check::detail {
namespace {

constexpr std::size_t kMaxVertices = 10'000'000, kMaxDigits = 10'000'000;
constexpr long kMaxExponent = 10'000;

// Removes and returns the digits at the front.
std::string_view take_digits(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && text[size] >= '0' && text[size] <= '9') ++size;
  const std::string_view digits = text.substr(0, size);
  text.remove_prefix(size);
  return digits;
}

bool take_character(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

// Removes a sign, if there is one, and says whether it was a minus.
bool take_minus(std::string_view& text) {
  return !take_character(text, '+') && take_character(text, '-');
}

// whole/denominator, or whole.decimals times 10^exponent.
struct Spelling {
  bool negative = false;
  std::string_view whole, decimals, denominator;
  long exponent = 0;  // stops growing once past the limit
};

std::optional<Spelling> split_number(std::string_view text) {
  Spelling parts;
  parts.negative = take_minus(text);
  parts.whole = take_digits(text);
  if (take_character(text, '/')) {
    parts.denominator = take_digits(text);
    if (parts.denominator.empty()) return std::nullopt;
  } else {
    if (take_character(text, '.')) parts.decimals = take_digits(text);
    if (take_character(text, 'e') || take_character(text, 'E')) {
      const bool down = take_minus(text);
      const std::string_view digits = take_digits(text);
      if (digits.empty()) return std::nullopt;
      for (const char c : digits)
        parts.exponent = std::min(10 * parts.exponent + (c - '0'), kMaxExponent + 1);
      if (down) parts.exponent = -parts.exponent;
    }
  }
  if (!text.empty() || (parts.whole.empty() && parts.decimals.empty())) return std::nullopt;
  return parts;
}

}  // namespace

// The integer whose digits are `high` followed by `low`.
void ValueReader::set_digits(Integer& value, std::string_view high, std::string_view low) {
  if (high.size() + low.size() > std::numeric_limits<unsigned long>::digits10) {
    value.set_str(std::string(high).append(low), 10);
    return;
  }
  unsigned long word = 0;
  for (const std::string_view digits : {high, low}) {
    for (const char c : digits) word = 10 * word + static_cast<unsigned long>(c - '0');
  }
  value = word;
}

Number ValueReader::number(Json& json) {
  const Json place = json;
  const std::string_view text = json.peek() == '"' ? json.string(buffer_) : json.number();
  const std::optional<Spelling> parts = split_number(text);
  if (!parts) place.fail(excerpt(text) + " is not a number such as 12, -7/3 or 1.5e-3");
  if (parts->whole.size() + parts->decimals.size() + parts->denominator.size() > kMaxDigits) {
    place.fail("a number has more than 10,000,000 digits", Verdict::limit);
  }
  if (std::abs(parts->exponent) > kMaxExponent) {
    place.fail("the exponent of " + excerpt(text) + " is outside -10,000 to 10,000", Verdict::limit);
  }
  set_digits(top_, parts->whole, parts->decimals);
  if (parts->negative) top_ = -top_;
  if (parts->denominator.empty()) {
    const long shift = parts->exponent - static_cast<long>(parts->decimals.size());
    mpz_ui_pow_ui(bottom_.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(shift)));
    if (shift > 0) {
      top_ *= bottom_;
      bottom_ = 1;
    }
  } else {
    set_digits(bottom_, parts->denominator);
    if (bottom_ == 0) place.fail(excerpt(text) + " has a zero denominator");
  }
  return store_.make(top_, bottom_);
}

Id ValueReader::id(Json& json) {
  if (json.peek() == '"') return {std::string(json.string(buffer_)), false};
  const Json place = json;
  const bool numeric = json.peek() == '-' || (json.peek() >= '0' && json.peek() <= '9');
  const std::string_view text = numeric ? json.number() : "";
  if (!numeric || text.find_first_of(".eE") != std::string_view::npos) {
    place.fail("an id must be a string or an integer");
  }
  return {std::string(text), true};
}

void read_nodes(Json list, Nodes& nodes, const std::function<Id(Json&)>& read_node) {
  std::size_t count = 0;
  Json ahead = list;
  ahead.array([&] {
    if (++count > kMaxVertices) ahead.fail("there are more than 10,000,000 nodes", Verdict::limit);
    ahead.skip();
  });
  nodes.ids.reserve(count);
  nodes.index.reserve(count);
  list.array([&] {
    const Json place = list;
    const std::string& text = nodes.ids.emplace_back(read_node(list)).text;
    const bool fresh = nodes.index.emplace(text, static_cast<Vertex>(nodes.ids.size() - 1)).second;
    if (!fresh) place.fail("the id " + excerpt(text) + " is repeated");
  });
}

}  // namespace planemorph::check::detail
