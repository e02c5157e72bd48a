#include "engine/pipeline/pipeline.h"

#include <utility>

namespace volmon {

Pipeline::Pipeline(const Symbol& underlying, const EngineOptions& options,
                   const ReadingSink& readings, const ModelSink& models)
    : underlying_(underlying),
      options_(options),
      readings_(readings),
      models_(models),
      book_(options.markets.Of(underlying), options.rates, options.stale_after),
      session_(underlying, options),
      path_(options.models.heston),
      realized_(Family::kRealized, underlying),
      forecast_(Family::kForecast, underlying),
      index_(Family::kIndex, underlying),
      premium_(Family::kPremium, underlying) {
  AddHistory();
}

Pipeline::State Pipeline::state() const {
  State state{progress_, book_.state(), session_.state(), path_.state(), strikes_.state()};
  for (const ChangePublisher* publisher : {&realized_, &forecast_, &index_, &premium_})
    state.publishers.push_back(publisher->state());
  return state;
}

void Pipeline::Restore(State state) {
  progress_ = std::move(state.progress);
  book_.Restore(state.book);
  session_.Restore(std::move(state.session));
  path_.Restore(state.path);
  strikes_.Restore(std::move(state.strikes));
  for (ChangePublisher* publisher : {&realized_, &forecast_, &index_, &premium_}) {
    for (const ChangePublisher::State& stored : state.publishers) {
      if (stored.published.family == publisher->draft().family) publisher->Restore(stored);
    }
  }
}

void Pipeline::AddHistory() {
  for (const DailyRecord& record : options_.HistoryOf(underlying_)) session_.Add(record);
}

Applied Pipeline::Apply(const Event& event) {
  // A restarted feed tells of its link while it is still repeating the past.
  if (event.time < progress_.now - kLateness && !std::holds_alternative<LinkState>(event.body))
    return Applied::kTooOld;
  if (event.time > progress_.now) AdvanceTo(event.time);

  if (std::holds_alternative<TimeMark>(event.body)) {
    if (progress_.has_pending && !options_.is_on_demand()) PublishPending(progress_.now, false);
    return Applied::kYes;
  }
  progress_.has_pending = true;
  if (const auto* link = std::get_if<LinkState>(&event.body)) {
    progress_.is_link_down = !link->is_up;
    progress_.book_changed = true;
    return Applied::kYes;
  }
  if (const auto* index = std::get_if<VenueIndex>(&event.body)) {
    progress_.venue_index = {progress_.now, index->points};
    progress_.book_changed = true;
    return Applied::kYes;
  }
  ++progress_.input_sequence;
  if (const auto* quote = std::get_if<Quote>(&event.body)) {
    progress_.book_changed = true;
    progress_.is_link_down = progress_.is_link_down && !quote->in_snapshot;
    path_.NoteQuote();
    progress_.implied_is_old = options_.forecast.extra == HarExtra::kImplied;
    return book_.Apply(progress_.now, *quote) ? Applied::kYes : Applied::kOverLimit;
  }
  if (const auto* tick = std::get_if<Tick>(&event.body)) {
    session_.Add(progress_.now, *tick);
    path_.Add(progress_.now, *tick);
    if (tick->instrument == underlying_) progress_.spot = {progress_.now, tick->price};
  } else {
    session_.Add(std::get<DailyRecord>(event.body));
  }
  return Applied::kYes;
}

void Pipeline::AdvanceTo(Time time) {
  if (!options_.is_on_demand() && progress_.now != kEarliestTime) {
    if (progress_.has_pending) PublishPending(progress_.now, false);
    // What falls due between two events happens at its own time, as it would with a clock.
    const Time close = session_.session().close;
    if (progress_.models_due && *progress_.models_due < std::min(time, close))
      PublishPending(*progress_.models_due, false);
    if (progress_.now < close && close < time) PublishPending(close, false);
    if (progress_.models_due && *progress_.models_due < time)
      PublishPending(*progress_.models_due, false);
  }
  if (progress_.now != kEarliestTime) ObserveBook(time - 1ns);
  if (options_.Wants(Family::kTerm)) strikes_.Observe(time, book_);
  progress_.now = time;
  progress_.has_pending = true;
  session_.AdvanceTo(time);
  ObserveBook(time - 1ns);
}

void Pipeline::ObserveBook(Time time) {
  session_.Observe(time, book_);
  if (options_.Wants(Family::kHeston)) path_.AdvanceThrough(time, session_.session(), book_);
  if (!std::exchange(progress_.implied_is_old, false)) return;
  if (const auto index = ComputeIndex(book_, kMonthDays))
    session_.SetImplied({index->level.squared() / 1e4});
}

void Pipeline::Report(Time time) {
  ObserveBook(time);
  session_.AdvanceTo(time);
  PublishPending(time, true);
}

void Pipeline::Finish() {
  if (progress_.has_pending || progress_.models_due) PublishPending(progress_.now, true);
}

void Pipeline::Repeat() const {
  for (const ChangePublisher* publisher : {&realized_, &forecast_, &index_, &premium_})
    publisher->Repeat(readings_);
  if (progress_.last_job && options_.models.WantsModelLane()) models_(*progress_.last_job);
}

void Pipeline::PublishPending(Time time, bool force_models) {
  progress_.has_pending = false;
  ObserveBook(time);
  RunFastLane(time);
  if (progress_.models_due && (force_models || time >= *progress_.models_due)) RunModelLane(time);
}

std::optional<NoValue> Pipeline::ChainFault() const {
  if (!book_.last_quote()) return NoValue{Status::kWarmingUp, "no option quotes yet"};
  if (progress_.is_link_down) return NoValue{Status::kStale, "the feed has lost its venue"};
  if (session_.IsStale(*book_.last_quote(), progress_.now)) {
    return NoValue{Status::kStale, "option quotes have stopped in trading hours"};
  }
  return std::nullopt;
}

void Pipeline::RunFastLane(Time time) {
  const std::optional<NoValue> fault = ChainFault();
  const bool chain_changed = std::exchange(progress_.book_changed, false) ||
                             fault.has_value() != progress_.had_chain_fault;
  // The first quotes may show that the history is another underlying's.
  if (progress_.had_chain_fault && !fault) session_.Invalidate();
  progress_.had_chain_fault = fault.has_value();
  const bool session_changed = session_.Update(time, progress_.now, book_);
  if (!chain_changed && !session_changed) return;

  if (session_changed) {
    WriteRealized(session_.realized(), options_.markets.Of(underlying_).calendar,
                  realized_.draft());
    WriteForecast(session_.own_horizon(), forecast_.draft());
    realized_.Publish(time, progress_.input_sequence, readings_);
    forecast_.Publish(time, progress_.input_sequence, readings_);
  }
  if (options_.Wants(Family::kIndex) || options_.Wants(Family::kPremium)) {
    if (fault) {
      index_.draft().SetAll(*fault);
    } else if (chain_changed) {
      WriteIndices(book_, indices_, index_.draft());
    }
    WriteVenueIndex();
    WritePremium(index_.draft()[Metric::kIndex30d], session_.forecast(), premium_.draft());
    index_.Publish(time, progress_.input_sequence, readings_);
    premium_.Publish(time, progress_.input_sequence, readings_);
  }
  if (!progress_.models_due && options_.models.WantsModelLane()) {
    progress_.models_due = CeilTo(time, options_.model_cadence);
  }
}

void Pipeline::WriteVenueIndex() {
  Reading& reading = index_.draft();
  if (!progress_.venue_index) {
    reading.Set(Metric::kIndexVenue, {Status::kWarmingUp, "the feed has no index of its venue's"});
  } else if (progress_.is_link_down ||
             session_.IsStale(progress_.venue_index->time, progress_.now)) {
    reading.Set(Metric::kIndexVenue, {Status::kStale, "the venue's index has stopped"});
  } else {
    reading.Set(Metric::kIndexVenue, progress_.venue_index->price);
  }
}

void Pipeline::RunModelLane(Time time) {
  progress_.models_due.reset();
  ModelJob job{underlying_, time, progress_.input_sequence, NoValue{}, session_.forecast()};
  if (const std::optional<NoValue> fault = ChainFault()) {
    job.chain = *fault;
    job.index = *fault;
  } else {
    job.chain = freezer_.Freeze(book_);
    const Outcome<VolatilityIndex> index = ComputeIndex(book_, kMonthDays);
    job.index = index ? Outcome(index->level) : index.why();
    job.path = path_.Path(book_);
    if (progress_.spot &&
        std::chrono::abs(progress_.spot->time - *book_.last_quote()) <= options_.stale_after)
      job.spot = progress_.spot->price;
  }
  for (const Position& position : options_.positions) {
    if (position.underlying == underlying_)
      job.positions.push_back(session_.Accrue(position, time));
  }
  if (options_.Wants(Family::kTerm)) job.past = session_.Past(strikes_, time);
  progress_.last_job = job;
  models_(std::move(job));
}

}  // namespace volmon
