#include "monitor/delivery/http_client.h"

#include <utility>

#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>
#include <fmt/core.h>
#include <openssl/evp.h>

#include "bus/net/connection.h"

namespace volmon {
namespace {

namespace beast = boost::beast;
namespace http = beast::http;

std::string Base64(const std::string& text) {
  std::string encoded(4 * (text.size() / 3 + 2), 0);
  encoded.resize(EVP_EncodeBlock(reinterpret_cast<unsigned char*>(encoded.data()),
                                 reinterpret_cast<const unsigned char*>(text.data()),
                                 static_cast<int>(text.size())));
  return encoded;
}

}  // namespace

struct HttpClient::Shared {
  EventLoop& loop;
  Url url;
};

class HttpClient::Exchange : public std::enable_shared_from_this<Exchange> {
 public:
  Exchange(const std::shared_ptr<Shared>& client, std::string json,
           std::function<void(const Answer&)> on_answer)
      : client_(client),
        on_answer_(std::move(on_answer)),
        connection_(client->loop, client->url),
        request_(http::verb::post, client->url.target, 11, std::move(json)) {
    request_.set(http::field::host, client->url.Authority());
    request_.set(http::field::user_agent, "volmon");
    request_.set(http::field::content_type, "application/json");
    if (!client->url.login.empty())
      request_.set(http::field::authorization, "Basic " + Base64(client->url.login));
    request_.keep_alive(false);
    request_.prepare_payload();
  }

  void Start() {
    connection_.Open(kPatience, [self = shared_from_this()](const std::string& failure) {
      if (!failure.empty()) return self->Finish(0, failure);
      http::async_write(self->connection_, self->request_,
                        [self](beast::error_code error, std::size_t) {
                          if (error) return self->Finish(0, error.message());
                          self->Read();
                        });
    });
  }

 private:
  void Read() {
    http::async_read_header(
        connection_, buffer_, response_,
        [self = shared_from_this()](beast::error_code error, std::size_t) {
          if (error) return self->Finish(0, error.message());
          const auto status = static_cast<int>(self->response_.get().result_int());
          self->Finish(status, fmt::format("it answers with status {}", status));
        });
  }

  void Finish(int status, const std::string& text) {
    if (const auto client = client_.lock())
      on_answer_({status, fmt::format("{}: {}", client->url.Authority(), text)});
  }

  std::weak_ptr<Shared> client_;
  std::function<void(const Answer&)> on_answer_;
  Connection connection_;
  beast::flat_buffer buffer_;
  http::request<http::string_body> request_;
  http::response_parser<http::string_body> response_;
};

HttpClient::HttpClient(EventLoop& loop, Url url)
    : shared_(std::make_shared<Shared>(Shared{loop, std::move(url)})) {}
HttpClient::~HttpClient() = default;

void HttpClient::Post(std::string json, std::function<void(const Answer&)> on_answer) {
  std::make_shared<Exchange>(shared_, std::move(json), std::move(on_answer))->Start();
}

}  // namespace volmon
