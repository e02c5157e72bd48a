#include "monitor/web/http_server.h"

#include <list>
#include <utility>

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

#include "base/error.h"
#include "base/text.h"
#include "base/url.h"

namespace volmon {
namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
namespace http = beast::http;
using asio::ip::tcp;

// A small buffer shows soon that a browser has stalled.
constexpr int kStreamBufferBytes = 64 << 10;

// After a failed accept the listener waits this long. Out of descriptors, it would otherwise spin.
constexpr Duration kAcceptRetry = 100ms;

Request RequestOf(const http::request<http::string_body>& message) {
  const std::string target{message.target()};
  const std::size_t mark = std::min(target.find('?'), target.size());
  Request request{
      message.method() == http::verb::head ? "GET" : std::string{message.method_string()},
      target.substr(0, mark)};
  for (std::size_t start = mark + 1; start < target.size();) {
    const std::size_t end = std::min(target.find('&', start), target.size());
    const std::size_t equals = std::min(target.find('=', start), end);
    request.query[target.substr(start, equals - start)] =
        equals < end ? PercentDecoded(target.substr(equals + 1, end - equals - 1)) : "";
    start = end + 1;
  }
  for (const auto& field : message)
    request.headers[Lowercase(std::string{field.name_string()})] = std::string{field.value()};
  request.body = message.body();
  return request;
}

}  // namespace

class HttpServer::Listener : public std::enable_shared_from_this<Listener> {
 public:
  Listener(EventLoop& loop, const tcp::endpoint& address)
      : acceptor(loop.context(), address), pause(loop) {}

  void Accept();

  tcp::acceptor acceptor;
  Timer pause;
  Handler handler;  // Empty once the server is gone: exchanges under way may outlive it.
  Duration patience{0};
  int clients = 0;
  std::list<std::shared_ptr<Exchange>> streams;
};

// One request, and its response or its stream.
class HttpServer::Exchange : public std::enable_shared_from_this<Exchange> {
 public:
  Exchange(tcp::socket socket, std::shared_ptr<Listener> listener)
      : stream_(std::move(socket)), listener_(std::move(listener)) {
    ++listener_->clients;
  }
  ~Exchange() { --listener_->clients; }

  void Start() {
    parser_.header_limit(kMaxRequestBytes);
    parser_.body_limit(kMaxRequestBytes);
    stream_.expires_after(listener_->patience);
    http::async_read(stream_, buffer_, parser_,
                     [self = shared_from_this()](beast::error_code error, std::size_t) {
                       if (error == http::error::header_limit || error == http::error::body_limit)
                         self->Respond({.status = error == http::error::body_limit ? 413 : 431});
                       if (!error && self->listener_->handler)
                         self->Respond(self->listener_->handler(RequestOf(self->parser_.get())));
                     });
  }

  void Push() {
    if (std::exchange(is_writing_, true)) return;
    event_ = "data: " + next_event_() + "\n\n";
    stream_.expires_after(listener_->patience);
    asio::async_write(stream_, asio::buffer(event_),
                      [self = shared_from_this()](beast::error_code error, std::size_t) {
                        self->is_writing_ = false;
                        if (error) self->listener_->streams.remove(self);
                      });
  }

 private:
  void Respond(Response response) {
    if (response.next_event && std::ssize(listener_->streams) >= kMaxStreams)
      response = {.status = 503};
    response_.result(response.status);
    if (response.status >= 400 && response.body.empty())
      response.body = std::string{response_.reason()} + '\n';
    response_.set(http::field::content_type, std::string{response.content_type});
    response_.set(http::field::cache_control, "no-store");
    response_.set("X-Content-Type-Options", "nosniff");
    for (const auto& [name, value] : response.headers) response_.set(name, value);
    response_.keep_alive(false);
    if (!response.next_event) response_.content_length(response.body.size());
    if (parser_.get().method() != http::verb::head) {
      response_.body() = std::move(response.body);
      next_event_ = std::move(response.next_event);
    }
    if (next_event_) {
      beast::error_code ignored;
      stream_.socket().set_option(tcp::socket::send_buffer_size(kStreamBufferBytes), ignored);
      listener_->streams.push_back(shared_from_this());
    }
    http::async_write(stream_, response_,
                      [self = shared_from_this()](beast::error_code, std::size_t) {
                        self->is_writing_ = false;
                        if (self->next_event_ && self->listener_->handler) self->Push();
                      });
  }

  beast::tcp_stream stream_;
  std::shared_ptr<Listener> listener_;
  beast::flat_buffer buffer_;
  http::request_parser<http::string_body> parser_;
  http::response<http::string_body> response_;
  std::function<std::string()> next_event_;
  std::string event_;
  bool is_writing_ = true;
};

void HttpServer::Listener::Accept() {
  acceptor.async_accept([self = shared_from_this()](beast::error_code error, tcp::socket socket) {
    if (!self->acceptor.is_open()) return;
    if (error) {
      self->pause.After(kAcceptRetry, [listener = self.get()] { listener->Accept(); });
      return;
    }
    if (self->clients < kMaxClients) std::make_shared<Exchange>(std::move(socket), self)->Start();
    self->Accept();
  });
}

HttpServer::HttpServer(EventLoop& loop, const Endpoint& address, Handler handler,
                       Duration patience) {
  std::string host = address.host() == "*" ? "0.0.0.0" : address.host();
  std::erase_if(host, [](char c) { return c == '[' || c == ']'; });
  beast::error_code not_numeric;
  const asio::ip::address ip = asio::ip::make_address(host, not_numeric);
  if (!address.port() || not_numeric)
    throw Error("--http takes a numeric address such as 127.0.0.1:8080, not '{}'", Printable(host));
  try {
    listener_ = std::make_shared<Listener>(
        loop, tcp::endpoint(ip, static_cast<std::uint16_t>(*address.port())));
  } catch (const boost::system::system_error& error) {
    throw Error("cannot listen on {}:{}: {}", address.host(), *address.port(),
                error.code().message());
  }
  listener_->handler = std::move(handler);
  listener_->patience = patience;
  listener_->Accept();
}

HttpServer::~HttpServer() {
  beast::error_code ignored;
  listener_->acceptor.close(ignored);
  listener_->handler = nullptr;
  listener_->streams.clear();
}

void HttpServer::Push() {
  for (const std::shared_ptr<Exchange>& stream : listener_->streams) stream->Push();
}

int HttpServer::streams() const { return static_cast<int>(listener_->streams.size()); }

std::string HttpServer::url() const {
  const tcp::endpoint address = listener_->acceptor.local_endpoint();
  const std::string host = address.address().to_string();
  return fmt::format("http://{}:{}/", address.address().is_v6() ? '[' + host + ']' : host,
                     address.port());
}

}  // namespace volmon
