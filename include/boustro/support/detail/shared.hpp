#pragma once

#include <atomic>
#include <concepts>
#include <utility>

namespace boustro::detail {

/// The base of what a Shared holds.
struct Counted {
  virtual ~Counted() = default;

  mutable std::atomic<int> users{1};
};

/// Like a std::shared_ptr to const, but a literal type, so that PlannerOptions can be constexpr.
template <std::derived_from<Counted> Value>
class Shared {
 public:
  /// Takes over an object that new has just made.
  constexpr explicit Shared(const Value* made) : value_(made) {}
  Shared(const Shared& other) noexcept : value_(other.value_) { ++value_->users; }
  Shared& operator=(Shared other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  constexpr ~Shared() {
    if (!std::is_constant_evaluated()) release();
  }

  const Value* operator->() const { return value_; }
  [[nodiscard]] const Value* get() const { return value_; }

 private:
  // Inlined, it makes GCC take the count's last user for a use after free.
  [[gnu::noinline]] void release() {
    if (--value_->users == 0) delete value_;
  }

  const Value* value_;
};

}  // namespace boustro::detail
