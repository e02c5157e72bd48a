#pragma once

#include "monitor/delivery/delivery_options.h"
#include "monitor/delivery/retry_queue.h"

namespace volmon {

// Each gives the way to send to one kind of sink.

// Throws Error if the file cannot be written.
RetryQueue::Send ToLog(const DeliveryOptions& options);

// The alert's JSON, as in the log.
RetryQueue::Send ToWebhook(EventLoop& loop, const Url& url);

// {"text": "..."}, which Slack and its imitators take.
RetryQueue::Send ToSlack(EventLoop& loop, const Url& url);

// `url` is Alertmanager's own, with or without api/v2/alerts. An alert that is not sent again
// within a few times `resend` ends there by itself.
RetryQueue::Send ToAlertmanager(EventLoop& loop, Url url, Duration resend);

}  // namespace volmon
