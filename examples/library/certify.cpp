// Reads a drawing in any format, convexifies it, and hands the morph's bytes to the independent checker.
#include <iostream>
#include <planemorph/check.hpp>
#include <planemorph/formats.hpp>
#include <planemorph/planemorph.hpp>

int main(int argc, char** argv) {
  try {
    const planemorph::Drawing drawing = planemorph::read_drawing(argc > 1 ? argv[1] : "-");
    const std::string bytes = planemorph::format_morph(planemorph::convexify(drawing));
    const planemorph::check::Report report = planemorph::check::certify(bytes);
    std::cout << report.text();
    return report.exit_code();
  } catch (const planemorph::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
