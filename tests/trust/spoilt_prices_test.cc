#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>

#include <fmt/core.h>

#include "base/error.h"
#include "feeds/files/file_set.h"
#include "feeds/files/history/history_table.h"
#include "research/inputs/histories.h"
#include "tests/support/engine_bench.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/price_series.h"

namespace volmon {
namespace {

// A history, and the prices of the one or two sessions after it.
struct PriceSample {
  std::vector<DayBar> days;
  std::vector<PricePrint> prints;
  bool has_variance = false;
  std::vector<DayBar> second_file;
};

struct PriceFigure {
  Metric metric;
  double distance;  // The most that it may be off, as a share of the clean figure in volatility.
};

constexpr auto kPriceFigures = std::to_array<PriceFigure>(
    {{Metric::kRvDay, 0.1}, {Metric::kRvSession, 0.1}, {Metric::kHarVol, 0.2}});

constexpr std::size_t kPlaceOfSession = 1;

using PriceValues = std::array<Value, kPriceFigures.size()>;

// The figures at the last close, or nothing if the files are refused.
std::optional<PriceValues> ReplayPrices(const PriceSample& sample) {
  const TempFolder folder;
  const auto text_of = sample.has_variance ? VarianceText : OhlcText;
  std::vector<std::string> histories{"AB=" + folder.Write("daily.csv", text_of(sample.days))};
  if (!sample.second_file.empty())
    histories.push_back("AB=" + folder.Write("more.csv", text_of(sample.second_file)));
  try {
    EngineOptions options{.history = ReadHistories(histories, {}, {})};
    options.models.on_demand = {Family::kRealized, Family::kForecast};
    EngineBench bench(options, "AB");
    FileSet files(std::vector{folder.Write("prices.csv", PrintsText(sample.prints))}, {});
    const auto events = files.Events();
    for (Event event; events->Next(event);) bench.engine().Apply(event);
    PriceValues values;
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = bench.At(sample.prints.back().time, kPriceFigures[i].metric);
    return values;
  } catch (const Error&) {
    return std::nullopt;
  }
}

class PriceSpoiler {
 public:
  PriceSpoiler(PriceSample& sample, std::mt19937& random) : sample_(sample), random_(random) {}

  // Spoils the sample in one to three ways, and returns their names.
  std::string Spoil(bool rolls) {
    using Fault = std::pair<const char*, void (PriceSpoiler::*)()>;
    // In this order, no fault is undone or copied by a later one.
    const auto faults =
        std::to_array<Fault>({{"split in the history", &PriceSpoiler::SplitInHistory},
                              {"split before a session", &PriceSpoiler::SplitBeforeSession},
                              {"bad prints", &PriceSpoiler::BadPrints},
                              {"weekly bars", &PriceSpoiler::WeeklyBars},
                              {"day given twice", &PriceSpoiler::DayGivenTwice},
                              {"absurd row", &PriceSpoiler::AbsurdRow}});
    std::vector<Fault> chosen;
    std::ranges::sample(faults, std::back_inserter(chosen),
                        static_cast<int>(Below(3)) + (rolls ? 0 : 1), random_);
    std::string names = rolls ? "roll; " : "";
    if (rolls) RollAtMidday();
    for (const auto& [name, fault] : chosen) {
      (this->*fault)();
      names += std::string(name) + "; ";
    }
    return names;
  }

 private:
  std::size_t Below(std::size_t count) { return random_() % count; }
  double OneOf(const std::vector<double>& choices) { return choices[Below(choices.size())]; }
  double SomeSplit() { return OneOf({1.5, 2, 2, 3, 4, 7, 10, 20, 0.5, 0.2, 0.1, 0.05}); }

  // Half the faults fall in the last month, where they bear most on the forecast.
  std::size_t SomeDay() {
    const std::size_t count = sample_.days.size();
    return count - 1 - Below(Below(2) == 0 ? std::min<std::size_t>(count - 1, 20) : count - 1);
  }

  void ScalePrintsFrom(Time time, double factor) {
    for (PricePrint& print : sample_.prints) print.price *= print.time >= time ? factor : 1;
  }

  void SplitInHistory() {
    const double ratio = SomeSplit();
    const std::size_t place = SomeDay();
    // A variance that was summed without regard to the split holds its square.
    if (Below(4) == 0) sample_.days[place].variance += std::pow(std::log(ratio), 2);
    SplitFrom(sample_.days, place, ratio);
    ScalePrintsFrom(kEarliestTime, 1 / ratio);
  }

  void SplitBeforeSession() {
    const PricePrint& print = Below(2) == 0 ? sample_.prints.front() : sample_.prints.back();
    ScalePrintsFrom(Calendar().LastOpened(print.time).open, 1 / SomeSplit());
  }

  void BadPrints() {
    std::vector<PricePrint>& prints = sample_.prints;
    const std::size_t place = Below(prints.size() - 1);
    if (Below(4) == 0) {
      // Two in a row confirm each other, as a bad bar's open and close do.
      const double factor = OneOf({0.01, 0.1, 10, 100});
      prints[place].price *= factor;
      prints[place + 1].price *= factor;
    } else {
      prints[place].price *= OneOf({0.01, 0.1, 0.5, 0.9, 1.1, 2, 10, 100});
    }
  }

  void RollAtMidday() {
    const Time roll = sample_.prints.back().time - 1h - static_cast<int>(Below(240)) * 1min;
    ScalePrintsFrom(roll, OneOf({0.99, 1.007, 1.02}));
    for (PricePrint& print : sample_.prints)
      print.symbol = print.time >= roll ? "ABM4" : print.symbol;
  }

  // The whole history is by the week or the month, or only its first third.
  void WeeklyBars() {
    const std::vector<DayBar> days = std::exchange(sample_.days, {});
    const std::size_t length = Below(2) == 0 ? 5 : 21;
    const std::size_t end = Below(4) == 0 ? days.size() : days.size() / 3 / length * length;
    for (std::size_t i = 0; i < days.size(); ++i) {
      if (i >= end || i % length == 0) {
        sample_.days.push_back(days[i]);
        continue;
      }
      DayBar& bar = sample_.days.back();
      bar = {days[i].date,
             bar.open,
             std::max(bar.high, days[i].high),
             std::min(bar.low, days[i].low),
             days[i].close,
             bar.variance + days[i].variance};
    }
  }

  void DayGivenTwice() {
    DayBar day = sample_.days[SomeDay()];
    day.high *= OneOf({1.01, 1.1, 1.3});
    day.variance *= OneOf({1.1, 3, 30});
    sample_.second_file = {day};
    if (Below(2) == 0) return;
    // The first row of a day stands, so the other goes after it.
    const auto next = std::ranges::upper_bound(sample_.days, day.date, {}, &DayBar::date);
    sample_.days.insert(next, day);
    sample_.second_file.clear();
  }

  void AbsurdRow() {
    DayBar& day = sample_.days[SomeDay()];
    const double factor = OneOf({0.01, 0.1, 10, 100});
    const std::size_t kind = Below(5);
    if (kind == 0) day.close *= factor;
    if (kind == 1) day.Scale(factor);
    if (kind == 2) day.low *= OneOf({0, 0.01, 0.1});
    if (kind == 3) std::swap(day.high, day.low);
    if (kind == 4) day.open *= factor;
    if (kind >= 2) day.variance *= OneOf({-1, 1e3, 1e4});
  }

  PriceSample& sample_;
  std::mt19937& random_;
};

// Spoils `count` samples, and prints how often each figure has each outcome.
void CheckSpoiltPrices(std::string_view title, int count,
                       const std::function<PriceSample(std::mt19937&)>& make_sample) {
  struct Tally {
    int plain = 0;
    int caveated = 0;
    int none = 0;
    double worst = 0;
  };
  std::array<Tally, kPriceFigures.size()> tallies;
  int refused = 0;
  for (int seed = 1; seed <= count; ++seed) {
    std::mt19937 random(seed);
    PriceSample sample = make_sample(random);
    const bool rolls = seed % 5 == 0;
    if (rolls) {
      for (PricePrint& print : sample.prints) print.symbol = "ABH4";
    }
    const std::optional<PriceValues> clean = ReplayPrices(sample);
    ASSERT_TRUE(clean && std::ranges::all_of(*clean, &Value::ok)) << "clean sample " << seed;
    const std::string faults = PriceSpoiler(sample, random).Spoil(rolls);
    const std::optional<PriceValues> spoilt = ReplayPrices(sample);
    refused += spoilt ? 0 : 1;
    for (std::size_t i = 0; spoilt && i < tallies.size(); ++i) {
      const auto& [metric, distance] = kPriceFigures[i];
      const Value& value = (*spoilt)[i];
      if (!value.ok()) {
        ++tallies[i].none;
        continue;
      }
      // Where a bad row has cost the last close, the day is its session, and says so.
      const bool is_session_alone = value.reason.starts_with("the session alone");
      const double ratio = value.number / (*clean)[is_session_alone ? kPlaceOfSession : i].number;
      const double off = std::abs((metric == Metric::kHarVol ? ratio : std::sqrt(ratio)) - 1);
      EXPECT_LE(off, distance) << InfoOf(metric).name << ", seed " << seed << ": " << faults
                               << value.reason;
      tallies[i].worst = std::max(tallies[i].worst, off);
      if (value.reason == (*clean)[i].reason) {
        ++tallies[i].plain;
      } else {
        ++tallies[i].caveated;
      }
    }
  }
  const auto percent = [&](int part) { return 100.0 * part / count; };
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    const auto& [plain, caveated, none, worst] = tallies[i];
    std::cout << fmt::format(
        "{}, {}: {:.1f}% near, {:.1f}% near with a caveat, {:.1f}% no value, {:.1f}% refused; at "
        "worst {:.1f}% off\n",
        title, InfoOf(kPriceFigures[i].metric).name, percent(plain), percent(caveated),
        percent(none), percent(refused), 100 * worst);
    EXPECT_GT(percent(plain + caveated), 70) << "giving no value must not be the way to pass";
  }
}

constexpr int kSampleDays = 300;

void AddSimulatedSessions(PriceSample& sample, double volatility, std::mt19937& random) {
  const Duration step = random() % 2 == 0 ? 1min : 5min;
  Date date = sample.days.back().date;
  double price = sample.days.back().close;
  for (auto left = 1 + random() % 2; left > 0; --left) {
    date = Calendar().SessionAfter(date).date;
    std::ranges::copy(SimulateSession(date, price, volatility, step, random),
                      std::back_inserter(sample.prints));
    price = sample.prints.back().price;
  }
}

std::vector<DayBar> RealDays(std::string_view name) {
  const FileSet files(std::vector{RealData(name)}, {});
  std::vector<DayBar> days;
  for (const HistoryRow& row : files.files().front().history->rows)
    days.push_back({row.day.date, row.open, row.high, row.low, row.day.close, row.day.variance});
  return days;
}

TEST(SpoiltPrices, SimulatedFiguresAreNearTheCleanOnesOrAbsent) {
  CheckSpoiltPrices("simulated", 400, [](std::mt19937& random) {
    const double volatility = std::uniform_real_distribution(0.007, 0.03)(random);
    PriceSample sample{.days = SimulateDays(On("2024-03-11"), kSampleDays, volatility, random),
                       .has_variance = random() % 2 == 0};
    AddSimulatedSessions(sample, volatility, random);
    return sample;
  });
}

TEST(SpoiltPrices, RealFiguresAreNearTheCleanOnesOrAbsent) {
  SKIP_WITHOUT_REAL_DATA();
  const std::vector<DayBar> index = RealDays("markets/spx_ohlc_2016-2026.csv.gz");
  const std::vector<DayBar> share = RealDays("markets/aapl_ohlc_2016-2026.csv.gz");
  std::map<Date, std::vector<PricePrint>> sessions;
  FileSet bars(std::vector{RealData("markets/spx_5min_2024-2026.csv.gz")},
               {.from = On("2025-01-01"), .to = On("2025-12-31")});
  const auto events = bars.Events();
  for (Event event; events->Next(event);) {
    const Session session = Calendar().LastOpened(event.time);
    if (session.Holds(event.time))
      sessions[session.date].push_back({event.time, "AB", std::get<Tick>(event.body).price});
  }
  ASSERT_GT(sessions.size(), 200U);

  // The index has real bars, and the share simulated sessions after its real history.
  CheckSpoiltPrices("real", 200, [&](std::mt19937& random) {
    PriceSample sample{.has_variance = random() % 2 == 0};
    if (random() % 2 == 0) {
      const auto first = share.begin() + static_cast<int>(random() % (share.size() - kSampleDays));
      sample.days.assign(first, first + kSampleDays);
      AddSimulatedSessions(sample, 0.015, random);
      return sample;
    }
    auto session = std::next(sessions.begin(), static_cast<int>(random() % (sessions.size() - 1)));
    const auto end = std::ranges::lower_bound(index, session->first, {}, &DayBar::date);
    sample.days.assign(end - kSampleDays, end);
    for (auto left = 1 + random() % 2; left > 0; --left, ++session)
      std::ranges::copy(session->second, std::back_inserter(sample.prints));
    return sample;
  });
}

}  // namespace
}  // namespace volmon
