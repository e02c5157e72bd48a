#pragma once

#include <string>
#include <string_view>

namespace volmon {

// The dashboard, from dashboard/, built into the program.
std::string_view DashboardScript();
std::string_view DashboardStyle();

// The live page fetches the script, the style and its data. `summary` is for readers that run no
// script.
std::string LivePage(std::string_view summary);

// A report holds the script, the style and its data, and needs nothing else. `kind` is "report" or
// "study", and says what `json` is.
std::string ReportPage(std::string_view kind, std::string_view json, std::string_view summary);

std::string SignInPage(bool was_wrong);

}  // namespace volmon
