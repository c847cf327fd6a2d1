// A forked process under limits, so that a crash, a hang or a runaway allocation is only a result.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace planemorph::fuzz {

struct Limits {
  double seconds = 20;           ///< Of processor time, for each check.
  std::size_t megabytes = 2048;  ///< Of address space.
};

/// What the child was doing. It lives in shared memory, so the parent can read it after any death.
struct Position {
  std::uint64_t run = 0;
  std::size_t property = 0;
};

class Child {
 public:
  /// Runs in the child, and returns its answer, to which a line end is added. It calls begin() before each
  /// check.
  using Work = std::function<std::string(Child&)>;
  enum class Errors : std::uint8_t { shown, hidden };

  Child(const Limits& limits, const Work& work, Errors errors = Errors::shown);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Kills the process if it still runs.
  ~Child();

  /// In the child: notes the position, and restarts the clock.
  void begin(Position position);

  /// For poll().
  [[nodiscard]] int descriptor() const { return pipe_; }
  /// Reads some of the answer. True once the child has ended.
  bool advance();
  void wait();

  // Once it has ended.
  [[nodiscard]] const std::string& answer() const { return answer_; }
  [[nodiscard]] Position position() const { return *position_; }
  /// How it died, unless it answered.
  [[nodiscard]] std::optional<std::string> death() const;

  /// False under AddressSanitizer, which reserves terabytes of address space.
  static bool limits_memory();

  static constexpr const char* time_limit = "time limit";

 private:
  [[noreturn]] void serve(const Work& work, Errors errors) noexcept;
  void reap();

  Limits limits_;
  Position* position_ = nullptr;
  pid_t pid_ = 0;
  int pipe_ = -1, status_ = 0;
  std::string answer_;
};

}  // namespace planemorph::fuzz
