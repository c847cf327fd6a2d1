// What must hold of any bytes given to a reader.
#pragma once

#include <string_view>

namespace planemorph::fuzz {

/// `reader` is a format's name, "morph", or "any" to go by the content. Throws std::logic_error unless:
///  1. the reader returns, or throws InvalidInput, LimitExceeded or a Refusal with a message of one line;
///  2. a drawing that it returns is a simple graph with distinct ids;
///  3. what it returns, written as JSON and in the reader's own format, reads back the same.
void check_reader(std::string_view reader, std::string_view bytes);

}  // namespace planemorph::fuzz
