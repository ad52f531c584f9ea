#include "boustro/link/link.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <sstream>
#include <thread>

#include "io/log/bytes.hpp"
#include "io/mavlink_packet.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using detail::bytes_of;
using detail::number_in;
using link::Seconds;
namespace mav = detail::mav;

constexpr Seconds kShortPatience{0.1};

std::string from_hex(const std::string& hex) {
  std::string bytes;
  for (std::size_t i = 0; i < hex.size(); i += 2)
    bytes += static_cast<char>(std::stoi(hex.substr(i, 2), nullptr, 16));
  return bytes;
}

/// All of these were packed by node-mavlink 2.3, for a PX4 VTOL that is system 7.
const std::string kHeartbeat = from_hex("fe090007010000000000160c000303dbbd");
const std::string kPosition =
    from_hex("fd120000010701210000e8030000c0ec4f1c407393fa01000000d4301b21");
const std::string kAtItem5 = from_hex("fd0100000207012a0000058ae5");
const std::string kPeriod =
    from_hex("fd19000003070116000000004841840303004e5046475f504552494f44000000000009fc44");
const std::string kWantsItem0 = from_hex("fd0400000407013300000000ffbe8cf3");
const std::string kAsksForPeriod =
    from_hex("fd0f000000ffbe140000ffff07014e5046475f504552494f447e72");
const std::string kOffersOneItem = from_hex("fd04000001ffbe2c000001000701c7d9");
const std::string kOurItem = from_hex(
    "fd25000002ffbe4900000000803f000000400000404000008040c0ec4f1c407393fa0000a4410000"
    "10000701030101f96b");

/// Gives each answer once it has been sent exactly that packet, and else only its heartbeat.
class Script : public link::Channel {
 public:
  Script(std::string opening, std::map<std::string, std::string>& answers)
      : due_(std::move(opening)), answers_(answers) {}

  void send(std::string_view bytes) override {
    if (const auto answer = answers_.extract(std::string{bytes})) due_ += answer.mapped();
  }
  std::string receive(Seconds /*longest*/) override {
    return due_.empty() ? kHeartbeat : std::exchange(due_, {});
  }

 private:
  std::string due_;
  std::map<std::string, std::string>& answers_;
};

TEST(Link, SpeaksAsAnIndependentCodecDoesThroughNoise) {
  std::map<std::string, std::string> answers{
      {kAsksForPeriod, kPeriod}, {kOffersOneItem, kWantsItem0}, {kOurItem, ""}};
  std::string damaged = kPosition;
  damaged[15] = 'x';
  link::Link aircraft{std::make_unique<Script>(
                          "\xFD\x03noise" + kHeartbeat + kPosition + damaged + kAtItem5, answers),
                      kShortPatience};
  EXPECT_EQ(aircraft.parameters(std::array<std::string, 1>{"NPFG_PERIOD"}).at("NPFG_PERIOD"), 12.5);
  const link::Telemetry now = aircraft.telemetry();
  EXPECT_TRUE(now.is_wing && !now.is_armed && now.autopilot == io::Autopilot::px4);
  EXPECT_NEAR(now.position.value().lon, -9.1, 1e-9);
  EXPECT_NEAR(now.position.value().lat, 47.5, 1e-9);
  EXPECT_EQ(now.height_m, 12.5);
  EXPECT_EQ(now.item, 5U);
  const io::MissionItem item{.frame = 3,
                             .command = 16,
                             .param1 = 1,
                             .param2 = 2,
                             .param3 = 3,
                             .param4 = 4,
                             .x = 475000000,
                             .y = -91000000,
                             .z = 20.5};
  EXPECT_THAT(error_of<link::LinkError>([&] { return aircraft.send({{item}}); }),
              HasSubstr("must not be flown"));
  EXPECT_THAT(answers, ::testing::IsEmpty());
}

/// An ArduCopter that keeps the payloads of its items as they come, and loses packets both ways.
struct StandIn {
  double loss = 0;
  std::size_t room = 100;
  bool is_armed = false;
  bool spoils = false;
  std::array<std::vector<std::string>, 3> lists{};
  std::set<std::uint32_t> heard{};
};

class StandInChannel : public link::Channel {
 public:
  explicit StandInChannel(StandIn& own) : own_(own) {}

  void send(std::string_view bytes) override {
    const mav::Packet packet = mav::packet_in(bytes).value();
    own_.heard.insert(packet.message);
    if (random_.unit() < own_.loss) return;
    std::string payload{packet.payload};
    payload.resize(38);
    const auto first = number_in<std::uint16_t>(payload, 0);
    const std::string us = bytes_of(packet.system, packet.component);
    if (packet.message == mav::kItemCount) {
      list_ = payload[4];
      if ((expected_ = first) > own_.room) return answer(mav::kTransferEnd, us + '\4' + list_);
      held(list_).clear();
    } else if (packet.message == mav::kItem) {
      if (number_in<std::uint16_t>(payload, 28) != held(list_).size())
        return answer(mav::kTransferEnd, us + '\15' + list_);
      if (own_.spoils) ++payload[17];
      held(list_).push_back(payload.replace(32, 2, us));
    } else if (packet.message == mav::kListRequest) {
      return answer(mav::kItemCount, bytes_of(static_cast<std::uint16_t>(held(payload[2]).size())) +
                                         us + payload[2]);
    } else if (packet.message == mav::kItemRequest) {
      return answer(mav::kItem, held(payload[4]).at(first));
    } else {
      return;
    }
    beat(us);
  }

  std::string receive(Seconds longest) override {
    if (due_.empty()) {
      std::this_thread::sleep_for(longest / 4);
      answer(mav::kHeartbeat, bytes_of(0, '\2', '\3', own_.is_armed ? '\x80' : '\0'));
      if (expected_ > 0 && expected_ <= own_.room) beat("\xFF\xBE");
    }
    return std::exchange(due_, {});
  }

 private:
  std::vector<std::string>& held(char list) {
    return own_.lists.at(static_cast<std::size_t>(list));
  }
  void answer(std::uint32_t message, const std::string& payload) {
    const bool is_spared = message == mav::kHeartbeat && own_.loss < 1;
    if (is_spared || random_.unit() >= own_.loss) due_ += mav::packed(message, payload, 0, 1, 1);
  }
  void beat(const std::string& us) {
    if (held(list_).size() < expected_)
      return answer(mav::kOldItemRequest,
                    bytes_of(static_cast<std::uint16_t>(held(list_).size())) + us + list_);
    expected_ = 0;
    answer(mav::kTransferEnd, us + '\0' + list_);
  }

  StandIn& own_;
  detail::Random random_{1, 0};
  std::string due_;
  char list_ = 0;
  std::size_t expected_ = 0;
};

io::Mission small_mission() {
  io::Mission mission;
  for (int i = 1; i <= 20; ++i)
    mission.items.push_back(
        {.frame = 3, .command = 16, .param4 = NAN, .x = 1000 * i, .y = 500, .z = 10});
  mission.fence.assign(3, {.command = 5001, .param1 = 3, .x = 7, .y = 9});
  return mission;
}

std::vector<std::string> send_to(StandIn& own) {
  return link::Link{std::make_unique<StandInChannel>(own), Seconds{0.3}}.send(small_mission());
}

TEST(Link, AMissionArrivesWholeOverABadLinkAndNothingElseIsTouched) {
  StandIn own{.loss = 0.25};
  own.lists[2] = {"a rally point"};
  EXPECT_THAT(send_to(own), ::testing::ElementsAre(HasSubstr("keeps the rally points")));
  ASSERT_EQ(own.lists[0].size(), 21U);
  for (std::size_t i = 0; i <= 20; ++i) {
    EXPECT_EQ(number_in<std::uint32_t>(own.lists[0][i], 16), 1000 * i);
    EXPECT_EQ(number_in<float>(own.lists[0][i], 12), 0);
  }
  EXPECT_EQ(own.lists[1].size(), 3U);
  EXPECT_THAT(own.heard, ::testing::ElementsAre(43, 44, 47, 51, 73));
}

TEST(Link, EachFailureIsNamed) {
  const auto failure_of = [](StandIn own) {
    return error_of<link::LinkError>([&] { return send_to(own); });
  };
  EXPECT_THAT(failure_of({.loss = 1}), HasSubstr("no heartbeat"));
  EXPECT_THAT(failure_of({.room = 5}), AllOf(HasSubstr("no room"), HasSubstr("must not be flown")));
  EXPECT_THAT(failure_of({.spoils = true}),
              HasSubstr("item 1 of the mission differs in its position"));
  StandIn armed{.is_armed = true};
  EXPECT_THAT(error_of<link::LinkError>([&] { return send_to(armed); }), HasSubstr("is armed"));
  EXPECT_THAT(armed.heard, ::testing::IsEmpty());
}

TEST(Link, WhatIsHeardOnASerialLineGoesIntoALog) {
  const int line = posix_openpt(O_RDWR | O_NOCTTY);
  ASSERT_EQ(grantpt(line) + unlockpt(line), 0);
  std::unique_ptr<link::Channel> channel =
      link::open_channel(detail::join("serial:", ptsname(line), ":115200"));
  const std::string said = kHeartbeat + kPosition + kAtItem5;
  ASSERT_EQ(write(line, said.data(), said.size()), std::ssize(said));
  std::ostringstream tlog;
  link::Link aircraft{std::move(channel)};
  EXPECT_EQ(aircraft.follow(Seconds{0.05}, &tlog).item, 5U);
  EXPECT_EQ(tlog.str().substr(8, kPosition.size()), kPosition);
  EXPECT_EQ(tlog.str().size(), 16 + kPosition.size() + kAtItem5.size());
  close(line);
  EXPECT_THAT(error_of<link::LinkError>([&] { return aircraft.follow(Seconds{1}); }),
              HasSubstr("has failed"));
}

TEST(Link, ABadAddressIsNamed) {
  for (const char* address :
       {"", "127.0.0.1:5760", "tcp:127.0.0.1", "udp:127.0.0.1:99999", "serial:"})
    EXPECT_THAT(error_of([&] { return link::open_channel(address); }),
                HasSubstr("give tcp:HOST:PORT"))
        << address;
  EXPECT_THAT(error_of<link::LinkError>([] { return link::open_channel("serial:no-such-device"); }),
              HasSubstr("cannot open"));
}

}  // namespace
}  // namespace boustro::test
