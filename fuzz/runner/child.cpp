#include "fuzz/runner/child.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>

#include "planemorph/errors.hpp"

#ifndef __has_feature
#define __has_feature(name) 0
#endif

namespace planemorph::fuzz {
namespace {

[[noreturn]] void cannot_start() {
  throw LimitExceeded(std::string("cannot start a child process: ") + std::strerror(errno));
}

void set_limit(int resource, rlim_t value) {
  const rlimit limit{value, value};
  setrlimit(resource, &limit);  // Fails only where the limit is already lower.
}

void set_timer(int which, double seconds) {
  const auto micros = static_cast<std::int64_t>(seconds * 1e6) + 1;
  const itimerval timer{{}, {micros / 1'000'000, static_cast<suseconds_t>(micros % 1'000'000)}};
  setitimer(which, &timer, nullptr);
}

}  // namespace

Child::Child(const Limits& limits, const Work& work, Errors errors) : limits_(limits) {
  void* shared = mmap(nullptr, sizeof(Position), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  std::array<int, 2> ends{};
  if (shared == MAP_FAILED || pipe(ends.data()) != 0) cannot_start();
  position_ = new (shared) Position;
  std::fflush(nullptr);
  pid_ = fork();
  if (pid_ < 0) cannot_start();
  pipe_ = ends[pid_ == 0 ? 1 : 0];
  close(ends[pid_ == 0 ? 0 : 1]);
  if (pid_ == 0) serve(work, errors);
}

Child::~Child() {
  if (pid_ > 0) kill(pid_, SIGKILL);
  reap();
  close(pipe_);
  munmap(position_, sizeof(Position));
}

void Child::serve(const Work& work, Errors errors) noexcept {
  set_limit(RLIMIT_CORE, 0);
  // A signal to the whole process group is for the parent to act on, and is no crash.
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_IGN);
  if (limits_memory()) set_limit(RLIMIT_AS, static_cast<rlim_t>(limits_.megabytes) << 20);
  if (errors == Errors::hidden) dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  begin({});
  const std::string answer = work(*this) + '\n';
  set_timer(ITIMER_REAL, 1e9);  // The parent may be slow to read.
  for (std::size_t sent = 0; sent < answer.size();) {
    const ssize_t count = write(pipe_, answer.data() + sent, answer.size() - sent);
    if (count < 0 && errno != EINTR) _exit(1);
    if (count > 0) sent += static_cast<std::size_t>(count);
  }
  _exit(0);
}

bool Child::limits_memory() {
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
  return false;
#else
  return true;
#endif
}

void Child::begin(Position position) {
  *position_ = position;
  // Processor time does not depend on the machine's load. The wall clock is there for deadlocks.
  set_timer(ITIMER_PROF, limits_.seconds);
  set_timer(ITIMER_REAL, 60 + 30 * limits_.seconds);
}

bool Child::advance() {
  std::array<char, 1 << 14> buffer;
  const ssize_t count = read(pipe_, buffer.data(), buffer.size());
  if (count > 0) answer_.append(buffer.data(), static_cast<std::size_t>(count));
  if (count > 0 || (count < 0 && errno == EINTR)) return false;
  reap();
  return true;
}

void Child::wait() {
  while (!advance()) continue;
}

void Child::reap() {
  while (pid_ > 0 && waitpid(pid_, &status_, 0) < 0 && errno == EINTR) continue;
  pid_ = 0;
}

std::optional<std::string> Child::death() const {
  if (WIFSIGNALED(status_)) {
    const int signal = WTERMSIG(status_);
    return signal == SIGPROF || signal == SIGALRM ? time_limit : std::string("crash: ") + strsignal(signal);
  }
  if (WEXITSTATUS(status_) == 0 && !answer_.empty()) return std::nullopt;
  return "crash: exit code " + std::to_string(WEXITSTATUS(status_));
}

}  // namespace planemorph::fuzz
