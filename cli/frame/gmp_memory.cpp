#include "cli/frame/gmp_memory.hpp"

#include <gmp.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>
#include <utility>

namespace planemorph::cli {
namespace {

// GMP states a block's size when it frees it, so a small block needs no header: it joins the free list of its
// size. One that malloc made before the takeover may join too. Under a sanitizer each block is malloc's, so
// it is watched.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool pooling = false;
#elif defined(__has_feature)
constexpr bool pooling = !__has_feature(address_sanitizer) && !__has_feature(thread_sanitizer);
#else
constexpr bool pooling = true;
#endif

struct FreeBlock {
  FreeBlock* next;
};
using FreeLists = std::array<FreeBlock*, 3>;  ///< By the number of words in a block; 0 is unused.

void (*on_out_of_memory)() = nullptr;
thread_local FreeLists own_lists{};
FreeLists inherited_lists{};  ///< From threads that have ended.
std::mutex inherited_mutex;

/// The free list for this size, or 0 if it is left to malloc.
std::size_t pooled_words(std::size_t size) {
  return pooling && (size == sizeof(FreeBlock) || size == 2 * sizeof(FreeBlock)) ? size / sizeof(FreeBlock)
                                                                                 : 0;
}

void push_block(FreeBlock*& list, void* block) {
  list = new (block) FreeBlock{list};
}

void* pop_block(FreeBlock*& list) {
  return std::exchange(list, list->next);
}

void* checked(void* block) {
  if (block == nullptr) on_out_of_memory();
  return block;
}

struct Bequest {
  ~Bequest() {
    const std::lock_guard lock(inherited_mutex);
    for (std::size_t words = 1; words < own_lists.size(); ++words) {
      while (own_lists[words] != nullptr) push_block(inherited_lists[words], pop_block(own_lists[words]));
    }
  }
};

void refill(std::size_t words) {
  constexpr std::size_t batch = 4096;
  const std::lock_guard lock(inherited_mutex);
  for (std::size_t i = 0; i < batch && inherited_lists[words] != nullptr; ++i) {
    push_block(own_lists[words], pop_block(inherited_lists[words]));
  }
  if (own_lists[words] != nullptr) return;
  auto* const fresh = static_cast<FreeBlock*>(checked(std::malloc(batch * words * sizeof(FreeBlock))));
  for (std::size_t i = batch; i-- > 0;) push_block(own_lists[words], fresh + i * words);
}

thread_local bool is_main_thread = false;

/// A thread's list is empty before its first use, so this is where it arranges to pass its blocks on.
void arrange_bequest() {
  if (is_main_thread) return;
  thread_local const Bequest bequest;
}

void* allocate_block(std::size_t size) {
  const std::size_t words = pooled_words(size);
  if (words == 0) return checked(std::malloc(size));
  if (own_lists[words] == nullptr) {
    arrange_bequest();
    refill(words);
  }
  return pop_block(own_lists[words]);
}

void free_block(void* block, std::size_t size) {
  const std::size_t words = pooled_words(size);
  if (words == 0) return std::free(block);
  if (own_lists[words] == nullptr) arrange_bequest();
  push_block(own_lists[words], block);
}

void* reallocate_block(void* block, std::size_t old_size, std::size_t size) {
  if (pooled_words(old_size) == 0 && pooled_words(size) == 0) return checked(std::realloc(block, size));
  void* const moved = std::memcpy(allocate_block(size), block, std::min(old_size, size));
  free_block(block, old_size);
  return moved;
}

}  // namespace

void take_over_gmp_memory(void (*out_of_memory)()) {
  on_out_of_memory = out_of_memory;
  is_main_thread = true;
  mp_set_memory_functions(allocate_block, reallocate_block, free_block);
}

}  // namespace planemorph::cli
