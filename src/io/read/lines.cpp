#include "io/read/lines.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

/// How many of the bytes make up whole lines. A return at the very end may be half of a pair.
std::size_t whole_lines(std::string_view bytes) {
  if (bytes.ends_with('\r')) bytes.remove_suffix(1);
  const std::size_t last = bytes.find_last_of("\r\n");
  return last == std::string_view::npos ? 0 : last + 1;
}

}  // namespace

bool Lines::refill() {
  constexpr std::size_t kBlockBytes = std::size_t{1} << 20U;
  if (stream_ == nullptr) return false;
  std::size_t whole = 0;
  while (whole == 0 && *stream_) {
    if (undecoded_.size() > limits::kFileBytes) {
      throw InputError(join(is_wide_ ? "the file" : "a line", " is longer than the limit of ",
                            limits::kFileBytes >> 20U, " MB; ",
                            is_wide_ ? "save it as UTF-8" : "check that this is a text file"));
    }
    read_more(*stream_, kBlockBytes, undecoded_);
    if (number_ == 0) is_wide_ = is_wide(undecoded_);
    if (*stream_ && !is_wide_) whole = whole_lines(undecoded_);
  }
  if (whole == 0) whole = undecoded_.size();
  if (whole == 0) return false;
  const std::string_view lines = std::string_view{undecoded_}.substr(0, whole);
  rest_ = block_ = is_wide_ ? decoded(lines) : normalised(lines);
  undecoded_.erase(0, whole);
  return true;
}

std::optional<std::string_view> Lines::next() {
  while (!rest_.empty() || refill()) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    is_unfinished_ = line.size() == rest_.size();
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++number_;
    if (!trimmed(line).empty()) return line;
  }
  return std::nullopt;
}

}  // namespace boustro::detail
