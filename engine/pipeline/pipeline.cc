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

void Pipeline::AddHistory() {
  for (const DailyRecord& record : options_.HistoryOf(underlying_)) session_.Add(record);
}

Applied Pipeline::Apply(const Event& event) {
  // A restarted feed tells of its link while it is still repeating the past.
  if (event.time < now_ - kLateness && !std::holds_alternative<LinkState>(event.body))
    return Applied::kTooOld;
  if (event.time > now_) AdvanceTo(event.time);

  if (std::holds_alternative<TimeMark>(event.body)) {
    if (has_pending_ && !options_.is_on_demand()) PublishPending(now_, false);
    return Applied::kYes;
  }
  has_pending_ = true;
  if (const auto* link = std::get_if<LinkState>(&event.body)) {
    is_link_down_ = !link->is_up;
    book_changed_ = true;
    return Applied::kYes;
  }
  if (const auto* index = std::get_if<VenueIndex>(&event.body)) {
    venue_index_ = {now_, index->points};
    book_changed_ = true;
    return Applied::kYes;
  }
  ++input_sequence_;
  if (const auto* quote = std::get_if<Quote>(&event.body)) {
    book_changed_ = true;
    is_link_down_ = is_link_down_ && !quote->in_snapshot;
    path_.NoteQuote();
    implied_is_old_ = options_.forecast.extra == HarExtra::kImplied;
    return book_.Apply(now_, *quote) ? Applied::kYes : Applied::kOverLimit;
  }
  if (const auto* tick = std::get_if<Tick>(&event.body)) {
    session_.Add(now_, *tick);
    path_.Add(now_, *tick);
    if (tick->instrument == underlying_) spot_ = {now_, tick->price};
  } else {
    session_.Add(std::get<DailyRecord>(event.body));
  }
  return Applied::kYes;
}

void Pipeline::AdvanceTo(Time time) {
  if (!options_.is_on_demand() && now_ != kEarliestTime) {
    if (has_pending_) PublishPending(now_, false);
    // What falls due between two events happens at its own time, as it would with a clock.
    const Time close = session_.session().close;
    if (models_due_ && *models_due_ < std::min(time, close)) PublishPending(*models_due_, false);
    if (now_ < close && close < time) PublishPending(close, false);
    if (models_due_ && *models_due_ < time) PublishPending(*models_due_, false);
  }
  if (now_ != kEarliestTime) ObserveBook(time - 1ns);
  if (options_.Wants(Family::kTerm)) strikes_.Observe(time, book_);
  now_ = time;
  has_pending_ = true;
  session_.AdvanceTo(time);
  ObserveBook(time - 1ns);
}

void Pipeline::ObserveBook(Time time) {
  session_.Observe(time, book_);
  if (options_.Wants(Family::kHeston)) path_.AdvanceThrough(time, session_.session(), book_);
  if (!std::exchange(implied_is_old_, false)) return;
  if (const auto index = ComputeIndex(book_, kMonthDays))
    session_.SetImplied({index->level.squared() / 1e4});
}

void Pipeline::Report(Time time) {
  ObserveBook(time);
  session_.AdvanceTo(time);
  PublishPending(time, true);
}

void Pipeline::Finish() {
  if (has_pending_ || models_due_) PublishPending(now_, true);
}

void Pipeline::Repeat() const {
  for (const ChangePublisher* publisher : {&realized_, &forecast_, &index_, &premium_})
    publisher->Repeat(readings_);
  if (last_job_ && options_.models.WantsModelLane()) models_(*last_job_);
}

void Pipeline::PublishPending(Time time, bool force_models) {
  has_pending_ = false;
  ObserveBook(time);
  RunFastLane(time);
  if (models_due_ && (force_models || time >= *models_due_)) RunModelLane(time);
}

std::optional<NoValue> Pipeline::ChainFault() const {
  if (!book_.last_quote()) return NoValue{Status::kWarmingUp, "no option quotes yet"};
  if (is_link_down_) return NoValue{Status::kStale, "the feed has lost its venue"};
  if (session_.IsStale(*book_.last_quote(), now_)) {
    return NoValue{Status::kStale, "option quotes have stopped in trading hours"};
  }
  return std::nullopt;
}

void Pipeline::RunFastLane(Time time) {
  const std::optional<NoValue> fault = ChainFault();
  const bool chain_changed =
      std::exchange(book_changed_, false) || fault.has_value() != had_chain_fault_;
  had_chain_fault_ = fault.has_value();
  const bool session_changed = session_.Update(time, now_);
  if (!chain_changed && !session_changed) return;

  if (session_changed) {
    WriteRealized(session_.realized(), options_.markets.Of(underlying_).calendar,
                  realized_.draft());
    WriteForecast(session_.forecast(), forecast_.draft());
    realized_.Publish(time, input_sequence_, readings_);
    forecast_.Publish(time, input_sequence_, readings_);
  }
  if (options_.Wants(Family::kIndex) || options_.Wants(Family::kPremium)) {
    if (fault) {
      index_.draft().SetAll(*fault);
    } else if (chain_changed) {
      WriteIndices(book_, indices_, index_.draft());
    }
    WriteVenueIndex();
    WritePremium(index_.draft()[Metric::kIndex30d], session_.forecast(), premium_.draft());
    index_.Publish(time, input_sequence_, readings_);
    premium_.Publish(time, input_sequence_, readings_);
  }
  if (!models_due_ && options_.models.WantsModelLane()) {
    models_due_ = CeilTo(time, options_.model_cadence);
  }
}

void Pipeline::WriteVenueIndex() {
  Reading& reading = index_.draft();
  if (!venue_index_) {
    reading.Set(Metric::kIndexVenue, {Status::kWarmingUp, "the feed has no index of its venue's"});
  } else if (is_link_down_ || session_.IsStale(venue_index_->time, now_)) {
    reading.Set(Metric::kIndexVenue, {Status::kStale, "the venue's index has stopped"});
  } else {
    reading.Set(Metric::kIndexVenue, venue_index_->price);
  }
}

void Pipeline::RunModelLane(Time time) {
  models_due_.reset();
  ModelJob job{underlying_, time, input_sequence_, NoValue{}, session_.forecast()};
  if (const std::optional<NoValue> fault = ChainFault()) {
    job.chain = *fault;
    job.index = *fault;
  } else {
    job.chain = freezer_.Freeze(book_);
    const Outcome<VolatilityIndex> index = ComputeIndex(book_, kMonthDays);
    job.index = index ? Outcome(index->level) : index.why();
    job.path = path_.Path(book_);
    if (spot_ && std::chrono::abs(spot_->time - *book_.last_quote()) <= options_.stale_after)
      job.spot = spot_->price;
  }
  for (const Position& position : options_.positions) {
    if (position.underlying == underlying_)
      job.positions.push_back(session_.Accrue(position, time));
  }
  if (options_.Wants(Family::kTerm)) job.past = session_.Past(strikes_, time);
  last_job_ = job;
  models_(std::move(job));
}

}  // namespace volmon
