#include "monitor/web/pages.h"

#include <fmt/core.h>

#include "base/text.h"

namespace volmon {
namespace {

constexpr std::string_view kIcon =
    "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Crect "
    "width='16' height='16' rx='3' "
    "fill='%232f7df6'/%3E%3Cpath d='M2 10l3-2 2 4 3-9 2 6h2' fill='none' stroke='white' "
    "stroke-width='1.5'/%3E%3C/svg%3E";

constexpr char kScript[] =
#include "dashboard/main.js.inc"
    ;
constexpr char kStyle[] =
#include "dashboard/main.css.inc"
    ;

std::string Page(std::string_view head, std::string_view body) {
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>volmon</title>
<link rel="icon" href="{}">
{}
</head>
<body>
{}
</body>
</html>
)",
                     kIcon, head, body);
}

std::string WithoutScript(std::string_view summary) {
  return fmt::format("<noscript><pre>\n{}</pre></noscript>", MarkupEscaped(summary));
}

}  // namespace

std::string_view DashboardScript() { return kScript; }
std::string_view DashboardStyle() { return kStyle; }

std::string LivePage(std::string_view summary) {
  return Page("<link rel=\"stylesheet\" href=\"app.css\">\n<script defer src=\"app.js\"></script>",
              WithoutScript(summary));
}

std::string ReportPage(std::string_view kind, std::string_view json, std::string_view summary) {
  // In JSON, a "<" can only be within text, where its escape means the same and ends no element.
  std::string data;
  for (const char c : json) data += c == '<' ? "\\u003c" : std::string_view(&c, 1);
  return Page(
      fmt::format(
          R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; )"
          R"(script-src 'unsafe-inline'; style-src 'unsafe-inline'">)"
          "\n<style>{}</style>",
          DashboardStyle()),
      fmt::format(
          "{}\n<script id=\"{}\" type=\"application/json\">{}</script>\n<script>{}</script>",
          WithoutScript(summary), kind, data, DashboardScript()));
}

std::string SignInPage(bool was_wrong) {
  return Page(
      fmt::format("<style>{}</style>", DashboardStyle()),
      fmt::format(
          R"(<form class="panel sign-in"><h1>volmon</h1><label for="token">{}</label>)"
          R"(<input id="token" name="token" type="password" autofocus required><button>Sign in</button></form>)",
          was_wrong ? "That is not the token. Try again." : "This monitor needs its token."));
}

}  // namespace volmon
