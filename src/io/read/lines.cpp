#include "io/read/lines.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {

bool Lines::refill() {
  constexpr std::size_t kBlockBytes = std::size_t{1} << 20U;
  if (stream_ == nullptr) return false;
  std::size_t whole = 0;
  while (whole == 0 && *stream_) {
    if (undecoded_.size() > limits::kFileBytes) {
      throw InputError(join("a line is longer than the limit of ", limits::kFileBytes >> 20U,
                            " MB; check that this is a text file"));
    }
    read_more(*stream_, kBlockBytes, undecoded_);
    if (!encoding_) encoding_ = Encoding::of(undecoded_);
    if (*stream_) whole = encoding_->whole_lines(undecoded_);
  }
  if (whole == 0) whole = undecoded_.size();
  if (whole == 0) return false;
  rest_ = block_ = encoding_->decode(std::string_view{undecoded_}.substr(0, whole));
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
