#include "bus/zmq/keys.h"

#include <filesystem>

#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace volmon {
namespace {

namespace fs = std::filesystem;

TEST(Keygen, WritesAMatchingPairAndNeverOverwrites) {
  const TempFolder folder;
  ASSERT_EQ(Volmon({"keygen", folder.Path("a")}).status, 0);
  const std::string secret = ReadKey(folder.Path("a.secret"), KeyKind::kSecret);
  EXPECT_EQ(PublicKeyOf(secret), ReadKey(folder.Path("a.public"), KeyKind::kPublic));
  EXPECT_EQ(fs::status(folder.Path("a.secret")).permissions(),
            fs::perms::owner_read | fs::perms::owner_write);

  EXPECT_TRUE(Contains(Volmon({"keygen", folder.Path("a")}).err, "a.secret: cannot create it"));
  EXPECT_EQ(ReadKey(folder.Path("a.secret"), KeyKind::kSecret), secret);
  folder.Write("b.public", "mine");
  EXPECT_EQ(Volmon({"keygen", folder.Path("b")}).status, 1);
  EXPECT_FALSE(fs::exists(folder.Path("b.secret")));
}

TEST(Keys, AFileOfVersionOneOpensAndAnyOtherSaysWhyNot) {
  const TempFolder folder;
  const std::string key(40, '1');
  EXPECT_EQ(ReadKey(folder.Write("k", "volmon-public-key 1 " + key + "\r\n"), KeyKind::kPublic),
            key);
  for (const auto& [text, message] :
       {std::pair{"volmon-secret-key 1 " + key, "not a .public file"},
        {"volmon-public-key 2 " + key, "version 2, and this release reads up to version 1"},
        {"volmon-public-key 1 " + key.substr(5), "damaged"},
        {"volmon-public-key 1 " + std::string(40, '"'), "damaged"},
        {"", "not a .public file"}}) {
    const std::string path = folder.Write("k", text);
    EXPECT_TRUE(Contains(ErrorOf([&] { ReadKey(path, KeyKind::kPublic); }), message));
  }
  const std::string shared = folder.Write("s", "volmon-secret-key 1 " + key);
  fs::permissions(shared, fs::perms::others_read, fs::perm_options::add);
  EXPECT_TRUE(Contains(ErrorOf([&] { ReadKey(shared, KeyKind::kSecret); }), "chmod 600"));
}

TEST(Keys, ServicesTakeThemFromTheSettings) {
  const TempFolder folder;
  for (const char* name : {"feed", "desk", "stranger"}) WriteKeyPair(folder.Path(name));
  const Process feed(
      {"feed", "sim", "--bind", "tcp://127.0.0.1:*", "--config",
       folder.Write("feed.toml", "[bus]\nkey = 'feed.secret'\nallowed = ['desk.public']\n")});
  const std::string address = feed.WordAfter("events on ");
  const auto tail_as = [&](const std::string& name) -> std::vector<std::string> {
    return {"tail",
            "--connect",
            address,
            "--count",
            "1",
            "--set",
            "bus.key=" + folder.Path(name + ".secret"),
            "--set",
            "bus.publishers=" + address + "=" + folder.Path("feed.public")};
  };
  const Process stranger(tail_as("stranger"));
  EXPECT_EQ(feed.WordAfter("its key "), ReadKey(folder.Path("stranger.public"), KeyKind::kPublic));
  EXPECT_TRUE(Contains(Volmon(tail_as("desk")).out, R"("underlying":"SIM")"));
  EXPECT_EQ(stranger.out(), "");

  EXPECT_TRUE(Contains(Volmon({"tail", "--connect", address, "--set", "bus.key=x"}).err,
                       "bus.key goes with"));
}

}  // namespace
}  // namespace volmon
