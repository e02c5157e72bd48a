#include "cli/support/console.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include <poll.h>
#include <unistd.h>

#include "base/error.h"

namespace volmon {
namespace {

using namespace std::chrono_literals;

bool bar_is_drawn = false;

void WriteError(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void EraseBar() {
  if (std::exchange(bar_is_drawn, false)) WriteError("\r\x1b[K");
}

[[noreturn]] void FailToWrite() {
  throw Error("cannot write the output: {}", std::generic_category().message(errno));
}

}  // namespace

void Print(std::string_view text) {
  if (bar_is_drawn && OutputIsTerminal()) EraseBar();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) FailToWrite();
}

void PrintLine(std::string_view line) {
  Print(line);
  Print("\n");
}

void FlushOutput() {
  if (std::fflush(stdout) != 0) FailToWrite();
}

bool OutputIsTerminal() { return isatty(STDOUT_FILENO) != 0; }

bool OutputIsReady() {
  pollfd output{STDOUT_FILENO, POLLOUT, 0};
  return poll(&output, 1, 0) > 0;
}

void PrintNote(std::string_view note) {
  EraseBar();
  std::fflush(stdout);
  WriteError(std::string(note) + '\n');
}

void PrintError(std::string_view message) { PrintNote("volmon: " + std::string(message)); }

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)),
      is_enabled_(isatty(STDERR_FILENO) != 0),
      next_draw_(std::chrono::steady_clock::now() + 500ms) {}

ProgressBar::~ProgressBar() { EraseBar(); }

void ProgressBar::Show(double share_done) {
  constexpr int kWidth = 30;
  const auto now = std::chrono::steady_clock::now();
  if (!is_enabled_ || now < next_draw_) return;
  next_draw_ = now + 100ms;
  share_done = std::clamp(share_done, 0.0, 1.0);
  const std::string filled(static_cast<std::size_t>(share_done * kWidth), '#');
  WriteError(fmt::format("\r{} [{:<{}}] {:3.0f}%", label_, filled, kWidth, 100 * share_done));
  bar_is_drawn = true;
}

}  // namespace volmon
