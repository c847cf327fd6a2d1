// Any bytes must give the checker a well-formed report. What follows a zero byte is the drawing for --start.
// Seed it with tests/checker/morphs.
#include <cstdint>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "planemorph/check.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace check = planemorph::check;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::string_view morph = bytes.substr(0, bytes.find('\0'));
  check::Options options;
  options.events = true;
  if (morph.size() < size) options.start = bytes.substr(morph.size() + 1);

  const check::Report report = check::certify(morph, options);
  const bool judged = report.exit_code() <= 1;
  if (report.violation.has_value() != (report.verdict == check::Verdict::rejected)) std::abort();
  if (report.position.has_value() == judged) std::abort();
  if (report.message.find('\n') != std::string::npos || report.text().empty()) std::abort();

  // Another reader must take the report, and every morph that was judged, for JSON. Its only other complaint
  // (406) is a number too large for a double.
  const auto require_json = [](std::string_view text) {
    try {
      [[maybe_unused]] const auto value = nlohmann::json::parse(text);
    } catch (const nlohmann::json::exception& error) {
      if (error.id != 406) std::abort();
    }
  };
  require_json(report.json());
  if (judged) require_json(morph);
  return 0;
}
