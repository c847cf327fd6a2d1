// The options of every command that reads or writes a drawing.
#pragma once

#include <string>

#include "cli/frame/command.hpp"
#include "planemorph/formats.hpp"

namespace planemorph::cli {

/// --format, --encoding, --drop-z and --outer-ring.
class DrawingInput {
 public:
  void declare(Options& options);
  [[nodiscard]] ReadOptions read_options(Report& report) const;
  [[nodiscard]] Drawing read(const std::string& path, Report& report) const;

 private:
  ReadOptions options_;
};

/// -o and --to.
class DrawingOutput {
 public:
  void declare(Options& options,
               const std::string& help = "Where to write the drawing; - is standard output");
  [[nodiscard]] const std::string& path() const { return path_; }
  /// By --to, or else by the extension, or else JSON.
  [[nodiscard]] Format format() const;
  /// Queues the file, and reports its name and size.
  void write(const Drawing& drawing, Report& report) const;

 private:
  std::string path_, format_;
};

}  // namespace planemorph::cli
