// Compiled once for each reader, whose name is PLANEMORPH_READER.
#include <cstdint>

#include "fuzz/libfuzzer/properties.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  planemorph::fuzz::check_reader(PLANEMORPH_READER, {reinterpret_cast<const char*>(data), size});
  return 0;
}
