#include "monitor/web/http_server.h"

#include <utility>

#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

#include "market/error.h"
#include "market/text.h"

namespace volmon {
namespace {

namespace beast = boost::beast;
namespace http = beast::http;
using boost::asio::ip::tcp;

constexpr std::int64_t kMaxClients = 64;
constexpr Duration kPatience = 10s;

// One request and its response. Every exchange shares the router, which so counts the clients.
class Exchange : public std::enable_shared_from_this<Exchange> {
 public:
  Exchange(tcp::socket socket, std::shared_ptr<const HttpServer::Router> router)
      : stream_(std::move(socket)), router_(std::move(router)) {}

  void Start() {
    stream_.expires_after(kPatience);
    http::async_read(stream_, buffer_, request_,
                     [self = shared_from_this()](beast::error_code error, std::size_t) {
                       if (!error) self->Respond();
                     });
  }

 private:
  void Respond() {
    const std::string_view target(request_.target().data(), request_.target().size());
    const bool is_head = request_.method() == http::verb::head;
    std::optional<Page> page;
    if (request_.method() != http::verb::get && !is_head) {
      response_.result(http::status::method_not_allowed);
      response_.set(http::field::allow, "GET, HEAD");
    } else {
      page = *router_ ? (*router_)(target.substr(0, target.find('?'))) : std::nullopt;
      response_.result(page ? http::status::ok : http::status::not_found);
    }
    if (!page) page = {"text/plain", std::string{response_.reason()} + '\n'};
    response_.set(http::field::content_type, std::string(page->content_type));
    response_.set(http::field::cache_control, "no-store");
    response_.set("X-Content-Type-Options", "nosniff");
    response_.keep_alive(false);
    response_.content_length(page->body.size());
    if (!is_head) response_.body() = std::move(page->body);
    http::async_write(stream_, response_,
                      [self = shared_from_this()](beast::error_code, std::size_t) {});
  }

  beast::tcp_stream stream_;
  std::shared_ptr<const HttpServer::Router> router_;
  beast::flat_buffer buffer_;
  http::request<http::empty_body> request_;  // Beast refuses a header over 8 KB, and any body.
  http::response<http::string_body> response_;
};

}  // namespace

class HttpServer::Listener : public std::enable_shared_from_this<Listener> {
 public:
  Listener(EventLoop& loop, const tcp::endpoint& address, Router router)
      : acceptor_(loop.context(), address), router_(std::make_shared<Router>(std::move(router))) {}

  void Accept() {
    acceptor_.async_accept(
        [self = shared_from_this()](beast::error_code error, tcp::socket socket) {
          if (!self->acceptor_.is_open()) return;
          if (!error && self->router_.use_count() <= kMaxClients) {
            std::make_shared<Exchange>(std::move(socket), self->router_)->Start();
          }
          self->Accept();
        });
  }

  // Exchanges under way may outlive the server, but must not reach what its router refers to.
  void Close() {
    beast::error_code ignored;
    acceptor_.close(ignored);
    *router_ = nullptr;
  }

  tcp::endpoint address() const { return acceptor_.local_endpoint(); }

 private:
  tcp::acceptor acceptor_;
  std::shared_ptr<Router> router_;
};

HttpServer::HttpServer(EventLoop& loop, const Endpoint& address, Router router) {
  const std::string& host = address.host();
  if (!address.port() || !address.IsLocal()) {
    throw Error(
        "--http takes a loopback address such as 127.0.0.1:8080, not '{}': the monitor has "
        "no login, so share it through a proxy or a tunnel",
        Printable(host));
  }
  try {
    const auto ip = boost::asio::ip::make_address(host.starts_with('[') ? "::1" : host);
    listener_ = std::make_shared<Listener>(
        loop, tcp::endpoint(ip, static_cast<std::uint16_t>(*address.port())), std::move(router));
  } catch (const boost::system::system_error& error) {
    throw Error("cannot listen on {}:{}: {}", host, *address.port(), error.code().message());
  }
  listener_->Accept();
}

HttpServer::~HttpServer() { listener_->Close(); }

std::string HttpServer::url() const {
  const tcp::endpoint address = listener_->address();
  return fmt::format("http://{}:{}/",
                     address.address().is_v6() ? "[::1]" : address.address().to_string(),
                     address.port());
}

}  // namespace volmon
