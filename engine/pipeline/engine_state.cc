// The engine's part of a checkpoint, version 1. This file is that format: a change to what it
// writes needs a new version, and a way to read the old. It holds what events have told the engine,
// and none of the sums, fits and caches that follow from that.

#include <mutex>
#include <set>
#include <sstream>

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/array.hpp>
#include <cereal/types/chrono.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>

#include "base/error.h"
#include "engine/pipeline/engine.h"

namespace volmon {
namespace {

using Writer = cereal::PortableBinaryOutputArchive;
using Reader = cereal::PortableBinaryInputArchive;

// Reasons are views of literals, so one that is read must last as long.
std::string_view Lasting(std::string text) {
  static std::mutex mutex;
  static std::set<std::string> texts;
  const std::lock_guard lock(mutex);
  return *texts.insert(std::move(text)).first;
}

}  // namespace

// Each function both writes and reads its type.
struct StateFormat {
  template <typename Archive>
  static constexpr bool kReads = std::is_same_v<Archive, Reader>;

  // Writes `value`, or ignores it and reads. Either way, it returns what is stored.
  template <typename T>
  static T Stored(auto& io, T value) {
    io(value);
    return value;
  }

  template <typename Archive>
  static void Reason(Archive& io, std::string_view& reason) {
    std::string text = Stored(io, std::string{reason});
    if constexpr (kReads<Archive>) reason = Lasting(std::move(text));
  }

  static void Fields(auto& io, Symbol& symbol) {
    const std::string name = Stored(io, symbol.str());
    if (name != symbol.view()) symbol = name.empty() ? Symbol() : Symbol(name);
  }

  static void Fields(auto& io, NoValue& why) {
    io(why.status);
    Reason(io, why.reason);
  }

  template <typename Archive, typename T>
  static void Fields(Archive& io, Outcome<T>& outcome) {
    if (Stored(io, static_cast<bool>(outcome))) {
      if constexpr (kReads<Archive>) outcome = T{};
      io(*outcome);
    } else {
      const NoValue why = Stored(io, outcome.why());
      if constexpr (kReads<Archive>) outcome = why;
    }
  }

  static void Fields(auto& io, Points& x) { io(x.value); }
  static void Fields(auto& io, AnnualVariance& x) { io(x.value); }
  static void Fields(auto& io, Session& x) { io(x.date, x.open, x.close, x.option_close); }
  static void Fields(auto& io, PricePoint& x) { io(x.time, x.price); }

  // Options.

  static void Fields(auto& io, BidAsk& x) { io(x.bid, x.ask, x.listed); }
  static void Fields(auto& io, StrikeQuotes& x) { io(x.strike, x.call, x.put); }

  template <typename Archive>
  static void Fields(Archive& io, Book& book) {
    io(book.last_quote_, book.last_snapshot_);
    const auto count = Stored<std::uint64_t>(io, book.expiries_.size());
    for (std::size_t i = 0; i < count; ++i) {
      if constexpr (kReads<Archive>) {
        const Time time = Stored(io, Time{});
        Expiry& expiry =
            book.expiries_.emplace_back(time, Stored(io, Settlement{}), book.calendar());
        io(expiry.last_quote_);
        expiry.strip_.Assign(Stored(io, Ladder{}));
        ++expiry.version_;
      } else {
        const Expiry& expiry = book.expiries_[i];
        io(expiry.time_, expiry.settlement_, expiry.last_quote_, expiry.ladder());
      }
    }
    if (kReads<Archive> && book.last_quote_) book.StartDay(*book.last_quote_);
  }

  // Realized variance.

  static void Fields(auto& io, PrintFilter& x) {
    io(x.last_good_, x.held_, x.prints_, x.typical_move_);
  }
  static void Fields(auto& io, MinuteGrid::Minute& x) { io(x.price, x.has_price); }
  static void Fields(auto& io, MinuteGrid& x) { io(x.minutes_, x.first_minute_, x.last_minute_); }
  static void Fields(auto& io, SessionTracker::Contract& x) {
    io(x.name, x.filter, x.grid, x.previous_close, x.previous_volume, x.volume, x.ticks_in_session);
  }
  static void Fields(auto& io, SessionTracker& x) {
    io(x.session_, x.contracts_, x.last_tick_, x.dropped_prints_);
  }
  static void Fields(auto& io, JumpMeasures& x) {
    io(x.bipower, x.med_rv, x.quarticity, x.statistic);
  }
  static void Fields(auto& io, Realized& x) {
    io(x.five_minute, x.session, x.downside, x.kernel, x.jumps, x.variance_leg, x.skew_leg,
       x.overnight_return, x.session_return, x.dropped_prints, x.covered_from, x.covered_to);
  }
  static void Fields(auto& io, EntropyMarker& x) { io(x.open_, x.next_, x.expiry_, x.marks_); }

  // Daily history, and the forecast.

  static void Fields(auto& io, Day& day) {
    DailyRecord& x = day.record;
    io(day.source, x.date, x.variance, x.close, x.from_range, x.downside, x.quarticity, x.implied);
  }
  static void Fields(auto& io, DailyReturns::Entry& x) { io(x.close, x.from_ticks); }
  static void Fields(auto& io, Forecast& x) {
    io(x.variance, x.monthly_volatility, x.longer);
    Reason(io, x.caveat);
  }
  static void Fields(auto& io, StrikeLog& x) {
    io(x.session_, x.next_open_, x.is_due_, x.strikes_);
  }
  static void Fields(auto& io, SessionState& x) {
    io(x.session_, x.previous_, x.next_open_, x.tracker_, x.forecaster_.series_.days_, x.entropy_,
       x.returns_.days_, x.implied_, x.realized_, x.forecast_, x.valid_until_);
  }

  // The realized kernel.

  static void Fields(auto& io, MarketPath& x) {
    io(x.log_return, x.variance_change, x.years, x.variance_integral, x.rate_integral);
  }
  static void Fields(auto& io, PathTracker& x) {
    io(x.instrument_, x.last_tick_, x.price_, x.anchor_price_, x.earlier_return_, x.book_changed_,
       x.variance_, x.rate_, x.first_variance_, x.next_step_, x.integrals_);
  }

  // What was last published, by each lane.

  // Values go by name, since a later release has more of them.
  template <typename Archive>
  static void Fields(Archive& io, ChangePublisher& publisher) {
    Reading& reading = publisher.published_;
    io(publisher.repeat_at_, reading.time, reading.input_sequence);
    const auto count = Stored<std::uint64_t>(io, reading.values.size());
    for (std::size_t i = 0; i < count; ++i) {
      const Metric metric = MetricNamed(
          Stored(io, std::string{kReads<Archive> ? "" : InfoOf(reading.values[i].metric).name}));
      Value& value = *std::ranges::find(reading.values, metric, &Value::metric);
      io(value.status, value.number, value.reason);
    }
    if constexpr (kReads<Archive>) publisher.draft_ = reading;
  }

  template <typename Archive>
  static void Fields(Archive& io, FrozenExpiry& x) {
    io(x.time, x.term.years, x.term.inverse_discount_factor, x.term.rate_source);
    if (!Stored(io, x.ladder != nullptr)) return;
    if constexpr (kReads<Archive>) {
      x.ladder = std::make_shared<const Ladder>(Stored(io, Ladder{}));
    } else {
      io(*x.ladder);
    }
  }
  static void Fields(auto& io, Position& x) {
    io(x.name, x.underlying, x.start, x.maturity, x.strike, x.vega);
  }
  static void Fields(auto& io, Accrual& x) {
    io(x.variance.value, x.elapsed_days, x.total_days, x.days_per_year, x.years_to_start,
       x.years_to_maturity);
  }
  static void Fields(auto& io, FrozenPosition& x) { io(x.position, x.accrual, x.fault); }
  static void Fields(auto& io, ModelJob& x) {
    io(x.underlying, x.time, x.input_sequence, x.chain, x.forecast, x.spot, x.positions, x.index,
       x.path, x.past.premia, x.past.last_month);
  }

  static void Fields(auto& io, Pipeline& x) {
    io(x.now_, x.input_sequence_, x.book_, x.session_, x.path_, x.strikes_, x.spot_, x.venue_index_,
       x.is_link_down_);
    io(x.has_pending_, x.book_changed_, x.had_chain_fault_, x.implied_is_old_, x.models_due_);
    io(x.realized_, x.forecast_, x.index_, x.premium_, x.last_job_);
  }
};

// The name by which cereal finds a type's format.
template <typename Archive, typename T>
  requires requires(Archive& io, T& value) { StateFormat::Fields(io, value); }
void serialize(Archive& io, T& value) {
  StateFormat::Fields(io, value);
}

std::string Engine::Save() const {
  std::ostringstream bytes;
  Writer write(bytes);
  write(Engine::kSavedVersion, std::uint64_t{pipelines_.size()});
  for (const auto& [name, pipeline] : pipelines_) write(name, pipeline);
  return std::move(bytes).str();
}

void Engine::Load(std::string_view state) {
  if (state.empty()) return;
  try {
    std::istringstream bytes{std::string{state}};
    Reader read(bytes);
    if (StateFormat::Stored(read, Engine::kSavedVersion) != Engine::kSavedVersion)
      throw Error("the engine's state was written by a later release");
    for (auto left = StateFormat::Stored<std::uint64_t>(read, 0); left > 0; --left) {
      const Symbol name = StateFormat::Stored(read, Symbol());
      read(pipelines_.try_emplace(name, name, options_, readings_, models_).first->second);
    }
  } catch (const cereal::Exception& error) {
    throw Error("the engine's state cannot be read: {}", error.what());
  }
}

}  // namespace volmon
