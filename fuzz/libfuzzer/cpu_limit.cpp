// libFuzzer's own limit is on the clock, which says little on a busy machine. With this, `ulimit -S -t
// SECONDS` ends a run cleanly: libFuzzer takes SIGUSR1 as the request to print its figures and exit.
#include <csignal>

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  std::signal(SIGXCPU, [](int) { std::raise(SIGUSR1); });
  return 0;
}
